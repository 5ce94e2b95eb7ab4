using System.Text.RegularExpressions;

namespace Renkou.Data;

/// <summary>The words around the numbers of an age, in every language of the vocabulary.</summary>
internal static partial class AgeWords
{
    private static readonly Dictionary<string, string> Symbols = new (string Meaning, string Symbol)[]
    {
        ("age", ""), ("age years", ""), ("age to", "~"), ("age and", "&"),
        ("age under", "<"), ("age at most", "≤"), ("age over", ">"), ("age upwards", "+"),
    }.SelectMany(entry => Vocabulary.Words(entry.Meaning).Select(word => (Word: Squeezed(word), entry.Symbol)))
        .DistinctBy(entry => entry.Word).ToDictionary();

    private static readonly int LongestWord = Symbols.Keys.Max(word => word.Length);

    private static readonly Regex InText = new(
        $"""
        ({Of("age")}\ ?)? (({Of("age under", "age over")}|<)\ ?)?
        (?<![0-9.])[0-9]{"{1,3}"} (\ ?(-|_|{Of("age to")})\ ?({Of("age under")}\ )?[0-9]{"{1,3}"})? (?![0-9]|\.[0-9])
        (\ ?{Of("age years")}(\ {Of("age")})?)?
        (\ ?({Of("age and")}\ ?)?(\+|{Of("age upwards", "age over", "age under")})(\ {Of("age years")})?)?
        """,
        Vocabulary.AnyCase | RegexOptions.IgnorePatternWhitespace);

    /// <summary>
    /// A label's key with signs for its words: "5 bis unter 10 Jahre" is 5~&lt;10, and "85 y más" is 85&amp;+.
    /// </summary>
    public static string ToSymbols(string key)
    {
        var start =
            key.IndexOf(' ', StringComparison.Ordinal) is > 0 and var space
                && Vocabulary.Is("age from", key[..space]) ? space : 0;
        var text = Squeezed(Padding().Replace(SpacedRange().Replace(key[start..], "-"), ""));
        var (symbols, words) = (new System.Text.StringBuilder(), Symbols.GetAlternateLookup<ReadOnlySpan<char>>());
        for (int i = 0, length; i < text.Length; i += Math.Max(length, 1))
        {
            string? symbol = null;
            length = char.IsAsciiDigit(text[i]) ? 0 : Math.Min(LongestWord, text.Length - i);
            while (length > 0 && !words.TryGetValue(text.AsSpan(i, length), out symbol))
            {
                length--;
            }

            symbols.Append(symbol ?? text[i..(i + 1)]);
        }

        return symbols.ToString();
    }

    /// <summary>The part of a longer text that is likeliest to be an age.</summary>
    public static Match? Find(string text) => text.AsSpan().ContainsAnyInRange('0', '9')
        ? InText.Matches(text)
            .MinBy(match => !IsWorded(match) ? 2 : AgeLabel.Parse(match.Value) is { Kind: AgeKind.Range } ? 0 : 1)
        : null;

    /// <summary>Whether more than digits and dashes shows a match to be an age, and not a table's number.</summary>
    public static bool IsWorded(Match match) => match.Value.Any(c => char.IsLetter(c) || c is '+' or '<');

    public static bool AreIn(string text) => Vocabulary.Mentions(text, "age", "age years", "column age");

    private static string Of(params string[] meanings) => Vocabulary.Pattern(meanings);

    private static string Squeezed(string text) =>
        string.Concat(LabelText.Unaccented(text).Where(c => c is not (' ' or '\'' or '’')));

    // What is left of 0_4 in a column's name.
    [GeneratedRegex("(?<=[0-9]) (?=[0-9])")]
    private static partial Regex SpacedRange();

    // The letters of codes such as Y_GE85, and the wrapping of Excel's ="5-9".
    [GeneratedRegex(@"^[xy] ?(?=[0-9]|lt|le|ge)|(?<=[0-9])y\b|[""()]|^=(?="")")]
    private static partial Regex Padding();
}
