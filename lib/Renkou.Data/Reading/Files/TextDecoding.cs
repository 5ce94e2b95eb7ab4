using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace Renkou.Data;

/// <summary>Decodes text whose encoding can be known, and refuses to guess between code pages.</summary>
internal static partial class TextDecoding
{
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

        if (Strictly(file, bytes, "GB18030") is { } chinese && (ChineseTableWord().IsMatch(chinese) || !MisreadLetter().IsMatch(chinese)))
        {
            if (!ChineseTableWord().IsMatch(chinese))
            {
                reading.Note(
                    $"the text is not Unicode, and is read as GB18030. If its names look wrong, give its encoding with {EncodingOption}.");
            }

            return chinese.TrimStart('\uFEFF');
        }

        var lossy = Encoding.UTF8.GetString(bytes);
        var line = lossy.AsSpan(0, lossy.IndexOf('\uFFFD', StringComparison.Ordinal)).Count('\n') + 1;
        throw bytes.Contains((byte)0)
            ? new TableException(file, "this is neither a text table nor an Excel workbook.")
            : new TableException(
                $"{file}, row {line}",
                $"the text is not UTF-8, UTF-16 or GB18030. Save it as UTF-8, or name its encoding, such as windows-1252, with {EncodingOption}.");
    }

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
        return Math.Max(even, odd) <= Math.Max(pairs / 4, 4 * Math.Min(even, odd)) ? null : odd > even ? "UTF-16" : "UTF-16BE";

        int Zeros(int offset) => Enumerable.Range(0, pairs).Count(i => bytes[(2 * i) + offset] == 0);
    }

    private static string? Strictly(string file, byte[] bytes, string name)
    {
        try
        {
            var codePage = name.StartsWith("cp125", StringComparison.OrdinalIgnoreCase) ? $"windows-{name[2..]}" : name;
            return Encoding.GetEncoding(codePage, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback).GetString(bytes);
        }
        catch (DecoderFallbackException)
        {
            return null;
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new TableException(file, $"there is no encoding {Wording.Quote(name)}. Try windows-1252, big5 or shift_jis.", error);
        }
    }

    [GeneratedRegex("年\\s*龄|性\\s*别|人口|[0-9]岁|死亡|生育|地\\s*区")]
    private static partial Regex ChineseTableWord();

    // An accented Latin letter and its neighbour also make a valid GB18030 character, but it lands inside a Latin word.
    [GeneratedRegex(
        @"[A-Za-z]\p{IsCJKUnifiedIdeographs}|\p{IsCJKUnifiedIdeographs}[a-z]|[0-9]\p{IsCJKUnifiedIdeographs}[0-9]|[\p{Co}\p{Cs}]")]
    private static partial Regex MisreadLetter();
}
