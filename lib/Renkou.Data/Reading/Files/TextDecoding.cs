using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace Renkou.Data;

/// <summary>Decodes text whose encoding can be known, and refuses to guess between code pages.</summary>
internal static partial class TextDecoding
{
    private const string Chinese = "GB18030";
    private const int SampleBytes = 100_000;

    private static readonly (string Name, string[] Languages)[] CodePages =
    [
        (Chinese, ["zh"]), ("shift_jis", ["ja", "zh"]), ("cp949", ["ko"]), ("big5", ["zh"]),
        ("windows-1252", ["de", "es", "fr"]),
    ];

    private static readonly string EncodingOption = Wording.Option("--encoding", nameof(ReadOptions.Encoding));

    public static void RegisterCodePages() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static string Decode(Reading reading, byte[] bytes)
    {
        var (file, stated) = (reading.File, reading.Options.Encoding);
        RegisterCodePages();
        if ((Marked(bytes) ?? stated ?? UnmarkedUtf16(bytes)) is { } name)
        {
            return Strictly(file, bytes, name)?.TrimStart('\uFEFF')
                ?? throw new TableException(file, $"the file is not valid {name} text.");
        }

        if (Utf8.IsValid(bytes))
        {
            return Encoding.UTF8.GetString(bytes);
        }

        if (ByItsWords(file, bytes) is var (evident, text))
        {
            if (evident != Chinese)
            {
                reading.Note(
                    $"the text is not Unicode, and its words show it to be {evident}. Another can be named with {EncodingOption}.");
            }

            return text.TrimStart('\uFEFF');
        }

        if (Strictly(file, bytes, Chinese) is { } chinese && !MisreadLetter().IsMatch(chinese) && IsEveryday(bytes)
            && !MayBeKorean(chinese, Strictly(file, bytes, "cp949")))
        {
            reading.Note(
                $"the text is not Unicode, and is read as {Chinese}. If its names look wrong, give its encoding with {EncodingOption}.");
            return chinese.TrimStart('\uFEFF');
        }

        var lossy = Encoding.UTF8.GetString(bytes);
        var line = lossy.AsSpan(0, lossy.IndexOf('\uFFFD', StringComparison.Ordinal)).Count('\n') + 1;
        throw bytes.Contains((byte)0)
            ? new TableException(file, "this is neither a text table nor an Excel workbook.")
            : new TableException(
                $"{file}, row {line}",
                $"the text is not Unicode. Save it as UTF-8, or name its encoding, such as windows-1252, GB18030 or cp949, "
                + $"with {EncodingOption}.");
    }

    /// <summary>The code page in which most of the vocabulary's words appear: in a wrong one, none does.</summary>
    private static (string Name, string Text)? ByItsWords(string file, byte[] bytes)
    {
        foreach (var (name, _) in CodePages.Select(page => (page.Name, Words: WordsFound(page.Name, page.Languages)))
            .Where(page => page.Words > 0).OrderByDescending(page => page.Words))
        {
            if (Strictly(file, bytes, name) is { } text)
            {
                return (name, text);
            }
        }

        return null;

        int WordsFound(string name, string[] languages)
        {
            var decoded = Named(name, DecoderFallback.ReplacementFallback)
                .GetString(bytes, 0, Math.Min(bytes.Length, SampleBytes));
            var sample =
                decoded.Replace(" ", "", StringComparison.Ordinal).Replace("\u3000", "", StringComparison.Ordinal)
                    .ToLowerInvariant();
            return languages.SelectMany(Vocabulary.WordsIn).Distinct()
                .Count(
                    word => word.Length > 1 && !Ascii.IsValid(word) && sample.Contains(word, StringComparison.Ordinal))
                + (name == Chinese && ChineseAge().IsMatch(sample) ? 1 : 0);
        }
    }

    /// <summary>
    /// Whether most characters are among the 3,755 commonest, which other code pages hit only by chance.
    /// </summary>
    private static bool IsEveryday(byte[] bytes)
    {
        var (common, rare) = (0, 0);
        for (var i = 0; i + 1 < bytes.Length; i += bytes[i] < 0x80 ? 1 : 2)
        {
            var isCommon = bytes[i] is >= 0xA1 and <= 0xD7 && bytes[i + 1] >= 0xA1;
            (common, rare) = (common + (isCommon ? 1 : 0), rare + (bytes[i] >= 0x80 && !isCommon ? 1 : 0));
        }

        return common >= rare;
    }

    /// <summary>
    /// Every Korean syllable has the bytes of a common Chinese character, so only the look of the names can decide.
    /// </summary>
    private static bool MayBeKorean(string chinese, string? korean)
    {
        // A third of the common characters are no Korean syllable, so a longer Chinese text seldom lacks them all.
        return korean is not null && korean.All(c => c is < '\u0080' or (>= '가' and <= '힣'))
            && Usual(korean) + (korean.Distinct().Count(c => c >= '가') >= 5 ? 1 : 0) > Usual(chinese);

        static int Usual(string text) =>
            text.Intersect(Vocabulary.Words("letters of names").SelectMany(letters => letters)).Count();
    }

    /// <summary>Also takes the names that Python, R and Windows use.</summary>
    private static Encoding Named(string name, DecoderFallback fallback) => name.ToLowerInvariant()
        .Replace('_', '-') switch
    {
        var numbered when CodePageNumber().Match(numbered) is { Success: true } match =>
            Numbered(int.Parse(match.Groups["number"].ValueSpan, CultureInfo.InvariantCulture), fallback),
        "sjis" or "shiftjis" or "shift-jis" or "windows-31j" => Numbered(932, fallback),

        // Files said to be in these often hold the further characters of Windows' code page.
        "euc-kr" or "euckr" or "uhc" => Numbered(949, fallback),
        "latin1" or "latin-1" or "iso-8859-1" => Numbered(1252, fallback),
        "latin9" or "latin-9" => Numbered(28605, fallback),
        "eucjp" or "euc-jp" => Numbered(51932, fallback),
        "utf8" or "utf-8-sig" or "utf-8-bom" => Numbered(65001, fallback),
        _ => Encoding.GetEncoding(name, EncoderFallback.ExceptionFallback, fallback),
    };

    private static Encoding Numbered(int page, DecoderFallback fallback) =>
        Encoding.GetEncoding(page, EncoderFallback.ExceptionFallback, fallback);

    private static string? Marked(byte[] bytes) => bytes switch
    {
        [0xEF, 0xBB, 0xBF, ..] => "UTF-8",
        [0xFF, 0xFE, 0, 0, ..] => "UTF-32",
        [0xFF, 0xFE, ..] => "UTF-16",
        [0xFE, 0xFF, ..] => "UTF-16BE",
        _ => null,
    };

    // Digits and separators fill any table, and in UTF-16 every second byte of theirs is zero.
    private static string? UnmarkedUtf16(byte[] bytes)
    {
        var pairs = Math.Min(bytes.Length / 2, 2000);
        var (even, odd) = (Zeros(0), Zeros(1));
        return Math.Max(even, odd) <= Math.Max(pairs / 4, 4 * Math.Min(even, odd))
            ? null
            : odd > even ? "UTF-16" : "UTF-16BE";

        int Zeros(int offset) => Enumerable.Range(0, pairs).Count(i => bytes[(2 * i) + offset] == 0);
    }

    private static string? Strictly(string file, byte[] bytes, string name)
    {
        try
        {
            return Named(name, DecoderFallback.ExceptionFallback).GetString(bytes);
        }
        catch (DecoderFallbackException)
        {
            return null;
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new TableException(file,
                $"there is no encoding {Wording.Quote(name)}. Try windows-1252, shift_jis, cp949 or big5.", error);
        }
    }

    [GeneratedRegex("[0-9]岁")]
    private static partial Regex ChineseAge();

    [GeneratedRegex("^(cp|ms|windows)?-?(?<number>[1-9][0-9]{2,4})$")]
    private static partial Regex CodePageNumber();

    // An accented Latin letter and its neighbour also make a valid GB18030 character, but it lands inside a Latin word.
    [GeneratedRegex(
        @"[A-Za-z]\p{IsCJKUnifiedIdeographs}|\p{IsCJKUnifiedIdeographs}[a-z]|[0-9]\p{IsCJKUnifiedIdeographs}[0-9]|[\p{Co}\p{Cs}]")]
    private static partial Regex MisreadLetter();
}
