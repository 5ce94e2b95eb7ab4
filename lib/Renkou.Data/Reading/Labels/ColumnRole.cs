using System.Text.RegularExpressions;

namespace Renkou.Data;

internal enum ColumnRole
{
    Value,
    Age,
    AgeFrom,
    AgeTo,
    Year,
    Sex,
    Region,
    RegionCode,

    /// <summary>Says what each row's values are, as 指标 or "indicator" does.</summary>
    Indicator,
    Unit,

    /// <summary>The unit as a power of ten, as in SDMX's UNIT_MULT.</summary>
    Power,

    /// <summary>Remarks, flags, variants: not read, unless it alone tells two rows apart.</summary>
    Other,

    /// <summary>Numbers under no heading.</summary>
    Unheaded,
}

/// <summary>Recognises the headings of the columns that label rows.</summary>
internal static partial class ColumnNames
{
    private const string Prefix = "column ";

    private static readonly Phrases<Word> Words = new(
        from meaning in Vocabulary.Meanings
        where meaning.StartsWith(Prefix, StringComparison.Ordinal)
        from word in Vocabulary.Words(meaning)
        select (word, Enum.Parse<Word>(meaning[Prefix.Length..], ignoreCase: true)));

    [Flags]
    private enum Word
    {
        Affix = 0,
        Age = 1 << 0,
        Year = 1 << 1,
        Sex = 1 << 2,
        Region = 1 << 3,
        RegionCode = 1 << 4,
        Indicator = 1 << 5,
        Unit = 1 << 6,
        Start = 1 << 7,
        End = 1 << 8,
        Code = 1 << 9,
        Unknown = 1 << 10,
    }

    /// <summary>The role that a heading names beyond doubt. Such a heading marks its row as a header.</summary>
    public static ColumnRole? Certain(string heading)
    {
        if (heading.Length is 0 or > 80 || char.IsAsciiDigit(heading[0]))
        {
            return null;
        }

        // Japan's offices write the word for a code after the name, where a second language would stand.
        var last = heading.EndsWith("コード", StringComparison.Ordinal) ? Word.Code : Word.Affix;
        return Words.Split(Simplify(heading))
            .Aggregate(last, (all, word) => all | (word.Meaning ?? Word.Unknown)) switch
        {
            Word.Age when Heading.Parse(heading).Has(Terms.Subject & ~Terms.Birth & ~Terms.Death) => null,
            Word.Age => ColumnRole.Age,
            Word.Age | Word.Start => ColumnRole.AgeFrom,
            Word.Age | Word.End => ColumnRole.AgeTo,
            Word.Year => ColumnRole.Year,
            Word.Sex => ColumnRole.Sex,
            Word.Region => ColumnRole.Region,
            Word.RegionCode or (Word.Region | Word.Code) => ColumnRole.RegionCode,
            Word.Indicator => ColumnRole.Indicator,
            Word.Unit => ColumnRole.Unit,
            _ => null,
        };
    }

    /// <summary>
    /// The role that a heading suggests, if the column's contents agree: "city" may head names or counts.
    /// </summary>
    public static ColumnRole? Likely(string heading)
    {
        var name = Simplify(heading);
        var words = Words.Split(name);
        name = name.StartsWith("by ", StringComparison.Ordinal) ? name[3..] : name;
        return EndsInRemark(name) || EndsInRemark(heading) || Source().IsMatch(name)
                ? ColumnRole.Other
            : name == "x" || words.Exists(word => word.Meaning == Word.Age) ? ColumnRole.Age
            : words is [.., { Meaning: Word.Year }] || Vocabulary.Is("likely year", name) ? ColumnRole.Year
            : Vocabulary.Is("likely region", name) ? ColumnRole.Region
            : Vocabulary.Is("likely indicator", name) ? ColumnRole.Indicator
            : null;
    }

    private static bool EndsInRemark(string name) =>
        Vocabulary.Finder("remark").Matches(name).Any(word => word.Index + word.Length == name.Length);

    // A bilingual heading is known by its first language.
    private static string Simplify(string heading)
    {
        var words = Separators().Replace(Aside().Replace(LabelText.Plain(heading), " "), " ").Trim().ToLowerInvariant();
        return FirstLanguage().Match(words).Value.Trim();
    }

    [GeneratedRegex(@"[(\[].*?[)\]]|\\.*")]
    private static partial Regex Aside();

    [GeneratedRegex(@"[\W_]+|(?<=[a-z])(?=[A-Z])")]
    private static partial Regex Separators();

    [GeneratedRegex(@"^([\p{IsCJKUnifiedIdeographs}ぁ-ヿ]+|[\p{IsHangulSyllables} ]+|[^\p{IsCJKUnifiedIdeographs}\p{IsHangulSyllables}]*)")]
    private static partial Regex FirstLanguage();

    // What pandas calls a column without a name.
    [GeneratedRegex("^(source( .*)?|unnamed [0-9]+)$")]
    private static partial Regex Source();
}
