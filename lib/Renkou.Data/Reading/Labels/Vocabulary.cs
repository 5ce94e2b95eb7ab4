using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using CsvHelper;

namespace Renkou.Data;

/// <summary>
/// The words of demographic tables, from data/reading/words.csv. A row's meaning is a list of <see cref="Terms"/>,
/// perhaps with the name that messages give the thing after a colon, or else the name of a list that the code asks for.
/// </summary>
internal static class Vocabulary
{
    public const RegexOptions AnyCase =
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;

    private static readonly (string Meaning, string Language, string Word)[] Entries = Load();
    private static readonly ILookup<string, string> ByMeaning =
        Entries.ToLookup(entry => entry.Meaning, entry => entry.Word);
    private static readonly ConcurrentDictionary<string, HashSet<string>> Sets = [];
    private static readonly ConcurrentDictionary<string, Regex> Finders = [];

    /// <summary>The words that say what is measured, and of whom.</summary>
    public static Phrases<(Terms Terms, string? Thing)> Subjects { get; } = new(
        from words in ByMeaning
        let parts = words.Key.Split(": ")
        let terms = TermsOf(parts[0])
        where terms is not null
        from word in words
        select (word, (terms.Value, parts.ElementAtOrDefault(1))));

    // Those, and the words that only lay a table out.
    private static readonly Phrases<Terms> Understood = new(
        from words in ByMeaning
        let terms = TermsOf(words.Key.Split(": ")[0])
        where terms is not null || words.Key.Split(' ')[0] is "column" or "likely" or "age" or "by" or "month"
            or "nation" or "plain" or "per" or "persons" or "census" or "footnote" or "remark"
        orderby terms is null
        from word in words.Except(ByMeaning["place"])
        select (word, terms ?? Terms.None));

    public static IEnumerable<string> Meanings => ByMeaning.Select(words => words.Key);

    public static IEnumerable<string> Words(string meaning) =>
        ByMeaning.Contains(meaning)
            ? ByMeaning[meaning]
            : throw new KeyNotFoundException($"No words mean '{meaning}'.");

    public static IEnumerable<string> WordsIn(string language) =>
        Entries.Where(entry => entry.Language == language).Select(entry => entry.Word);

    /// <summary>
    /// Whether a whole label has a meaning. The argument here and below is a <see cref="LabelText.Key"/>.
    /// </summary>
    public static bool Is(string meaning, string key) =>
        Sets.GetOrAdd(meaning, name => [.. Words(name).Select(LabelText.Unaccented)])
            .Contains(LabelText.Unaccented(key));

    // A bilingual table says 合计 Total.
    public static bool IsTotal(string key) =>
        key == "t" || Is("total", key) || (key.EndsWith(" total", StringComparison.Ordinal) && Is("total", key[..^6]));

    /// <summary>Whether a region's name means all the regions together.</summary>
    public static bool IsAllRegions(string key) => (key != "t" && IsTotal(key)) || Is("nation", key);

    /// <summary>Also knows a pivot table's "North Total".</summary>
    public static bool NamesTotal(string label) =>
        label != "" && (IsAllRegions(LabelText.Key(label)) || OwnerOfTotal(label) is not null);

    public static string? OwnerOfTotal(string label) =>
        label.EndsWith(" total", StringComparison.OrdinalIgnoreCase) && !IsAllRegions(LabelText.Key(label))
            ? label[..^6]
        : label.Length > 2 && label.EndsWith("汇总", StringComparison.Ordinal) ? label[..^2].TrimEnd()
        : null;

    /// <summary>
    /// The stretches of a text whose words are unknown, or have a meaning that the reading made no use of. A few known
    /// words between two of them do not break a stretch.
    /// </summary>
    public static IEnumerable<string> Unknown(string label, Terms unused = Terms.None)
    {
        var text = LabelText.Parted(label);
        Unit.Take(ref text);
        YearLabel.Take(ref text);
        var (stretches, gap) = (new List<Range>(), int.MaxValue / 2);
        foreach (var (word, terms, place) in Understood.Split(text))
        {
            // A lone letter near the start only numbers the table.
            var isNumber = char.IsAsciiDigit(word[0])
                || (word is [< 'À'] && place.End.Value < 10 && text[..place.Start].TrimEnd() is not [.., '(' or ':']);
            if (terms is null ? isNumber : (terms & unused) == 0)
            {
                gap++;
            }
            else
            {
                var joins = gap <= 2 && place.End.Value - stretches[^1].Start.Value < 50;
                stretches = joins ? [.. stretches[..^1], stretches[^1].Start..place.End] : [.. stretches, place];
                gap = 0;
            }
        }

        // One character says little without its neighbours.
        return stretches.Select(stretch => LabelText.Name(text[stretch].Length > 1
            ? text[stretch]
            : text[Math.Max(0, stretch.Start.Value - 1)..Math.Min(text.Length, stretch.End.Value + 1)]));
    }

    /// <summary>Whether a text names kinds of people, such as levels of schooling, and not places.</summary>
    public static bool NamesCategory(string text) =>
        Mentions(text, "category") && !Mentions(text, "column region", "likely region");

    /// <summary>Whether half of several labels name kinds of people.</summary>
    public static bool NameCategories(IEnumerable<string> labels) =>
        labels.Where(label => label != "" && !IsTotal(LabelText.Key(label))).Distinct()
            .ToList() is { Count: > 1 } all
        && 2 * all.Count(NamesCategory) >= all.Count;

    public static bool IsPlace(string key) => Is("place", key) || Is("nation", key);

    /// <summary>Whether a label has, anywhere in it, a word of some meaning.</summary>
    public static bool Mentions(string label, params string[] meanings) =>
        LabelText.Parted(label) is var text && meanings.Any(meaning => Finder(meaning).IsMatch(text));

    public static Regex Finder(string meaning) => Finders.GetOrAdd(meaning, name => new(Pattern(name), AnyCase));

    /// <summary>A pattern for any whole word of some meanings, with or without its accents.</summary>
    public static string Pattern(params string[] meanings) =>
        $"({string.Join('|', meanings.SelectMany(Words).OrderByDescending(word => word.Length).Select(WordPattern))})";

    public static string WordPattern(string word)
    {
        var letters = word.Select(
            c => LabelText.Unaccented($"{c}") is [var bare] && bare != c ? $"[{c}{bare}]" : Regex.Escape($"{c}"));
        return $"{(IsLatin(word[0]) ? "(?<![a-zà-ÿ])" : "")}{string.Concat(letters)}{(IsLatin(word[^1]) ? "(?![a-zà-ÿ])" : "")}";

        static bool IsLatin(char c) => char.IsLetter(c) && c <= 'ÿ';
    }

    public static Terms? TermsOf(string meaning) =>
        meaning == "filler" ? Terms.None
        : meaning == "total word" ? Terms.Total
        : Enum.TryParse<Terms>(meaning.Replace(' ', ','), ignoreCase: true, out var terms) ? terms
        : null;

    private static (string, string, string)[] Load()
    {
        using var stream = typeof(Vocabulary).Assembly.GetManifestResourceStream("reading/words.csv")!;
        using var reader = CsvReader.Create(stream);
        var entries = new List<(string, string, string)>();
        while (reader.Read())
        {
            entries.AddRange(
                reader.GetString(2).Split('|').Select(word => (reader.GetString(0), reader.GetString(1), word)));
        }

        return [.. entries];
    }
}
