using System.Text;
using System.Text.RegularExpressions;

namespace Renkou.Data;

internal enum Quantity
{
    Unstated,
    Population,
    DeathRate,
    FertilityRate,
    NetMigrants,
    Deaths,
    Births,
    SexRatioAtBirth,

    /// <summary>A rate, of deaths or of births.</summary>
    SomeRate,
    Other,
}

/// <summary>What a heading, a title or a row's description says: 男性人口(万人) is males, population, in ten thousands.</summary>
internal sealed partial record Heading
{
    public static readonly Heading Empty = new();

    public Terms Terms { get; init; }

    public Sex? Sex { get; init; }

    public AgeLabel? Age { get; init; }

    public int? Year { get; init; }

    public Unit Unit { get; init; }

    /// <summary>The words that are not understood: a region's name, or a qualifier such as "low".</summary>
    public string Rest { get; init; } = "";

    public bool SaysAnything => Terms != Terms.None || Age is not null || Year is not null || Unit.IsStated;

    public Quantity Quantity
    {
        get
        {
            var isRate = Has(Terms.Rate) || (Unit.Rate is not null && Unit.Count is null);
            return Has(Terms.SexRatioAtBirth) ? Quantity.SexRatioAtBirth
                : Has(Terms.Summary | Terms.Lookalike) ? Quantity.Other
                : Has(Terms.Death) ? (isRate ? Quantity.DeathRate : Quantity.Deaths)
                : Has(Terms.Birth) ? (isRate ? Quantity.FertilityRate : Quantity.Births)
                : Has(Terms.Migration) ? (isRate ? Quantity.Other : Quantity.NetMigrants)
                : Has(Terms.Population) ? (isRate ? Quantity.Other : Quantity.Population)
                : isRate ? Quantity.SomeRate
                : Quantity.Unstated;
        }
    }

    public bool Has(Terms any) => (Terms & any) != 0;

    public static Heading Parse(string label)
    {
        if (AgeLabel.Parse(label) is { Kind: not AgeKind.Total } whole)
        {
            return new() { Age = whole };
        }

        if (Vocabulary.IsTotal(LabelText.Key(label)))
        {
            return new() { Terms = Terms.Total };
        }

        var text = WordJoint().Replace(LabelText.Plain(label), " ");
        var unit = Unit.Take(ref text);
        var year = YearLabel.Take(ref text);
        var heading = Words(text) with { Unit = unit, Year = year };

        // A bare number is an age in "male 7", but not in "Zone 7".
        if (AgeInText().Match(text) is { Success: true } match && AgeLabel.Parse(match.Value) is { } age
            && Words(text.Remove(match.Index, match.Length).Insert(match.Index, " ")) is var others
            && (others.Rest == "" || !match.Value.Trim().All(char.IsAsciiDigit)))
        {
            heading = others with { Unit = unit, Year = year, Age = age };
        }

        // A name stays whole, though parts of it may be common words: Isle of Wight, 人和.
        return heading.SaysAnything || heading.Rest == "" ? heading : new() { Rest = LabelText.Name(label) };
    }

    /// <summary>This heading with a narrower one beneath it, which wins where they differ.</summary>
    public Heading Over(Heading lower) => new()
    {
        Terms = Terms | lower.Terms,
        Sex = lower.Sex ?? Sex,
        Age = lower.Age ?? Age,
        Year = lower.Year ?? Year,
        Unit = lower.Unit.Or(Unit),
        Rest = LabelText.Name($"{Rest} {lower.Rest}"),
    };

    private static Heading Words(string text)
    {
        string[] words = [.. Word().Matches(text).Select(word => word.Value)];
        var (terms, initials, rest) = (Terms.None, Terms.None, new StringBuilder());
        for (int i = 0, length; i < words.Length; i += Math.Max(length, 1))
        {
            var found = Terms.None;
            length = Math.Min(Vocabulary.LongestPhrase, words.Length - i);
            while (length > 0 && !Vocabulary.TryFind(string.Join(' ', words, i, length).ToLowerInvariant(), out found))
            {
                length--;
            }

            var isInitial = length == 1 && words[i] is "m" or "M" or "f" or "F";
            (terms, initials) = isInitial ? (terms, initials | found) : (terms | found, initials);
            rest.Append(length == 0 ? $"{words[i]} " : "");
        }

        // M and F are sexes in "pop_f", but not in "File F01" or "Frankfurt a. M.".
        terms |= rest.Length == 0 ? initials : Terms.None;
        Sex? sex =
            (terms & (Terms.Male | Terms.Female)) switch { Terms.Male => Renkou.Sex.Male, Terms.Female => Renkou.Sex.Female, _ => null };
        return new() { Terms = terms, Sex = sex, Rest = LabelText.Name(rest.ToString()) };
    }

    // pop_male, PopMale and m0_4 are split into words; 0_4 is a range.
    [GeneratedRegex("(?<![0-9])_|_(?![0-9])|(?<=[a-z])(?=[A-Z])")]
    private static partial Regex WordJoint();

    [GeneratedRegex(@"\p{IsCJKUnifiedIdeographs}|[\p{L}\p{M}-[\p{IsCJKUnifiedIdeographs}]]+|[0-9]+")]
    private static partial Regex Word();

    [GeneratedRegex(
        """
        (\baged?\ ?)? (\bunder\ |<\ ?|不满)? (?<![0-9.])[0-9]{1,3}(\ ?(-|_|to|至)\ ?[0-9]{1,3})?(?![0-9.])
        (\ ?(周?岁|years?\b))? (\ ?(\+|plus\b|(and|or)\ (over|older|above|more)\b|及?以[上下]))?
        """,
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex AgeInText();
}
