using System.Text.RegularExpressions;

namespace Renkou.Data;

/// <summary>
/// What a heading or a row's description says: 男性人口(万人) is males, population, in ten thousands. A publisher's
/// format or the user states the meaning outright, with no words.
/// </summary>
internal sealed record Heading : Meaning
{
    public static readonly Heading Empty = new();

    public Terms Terms { get; init; }

    /// <summary>What messages call the thing that it names, if that is none of the measures.</summary>
    public string? Thing { get; init; }

    /// <summary>The words that are not understood: a region's name, or a qualifier such as "low".</summary>
    public string Rest { get; init; } = "";

    public bool SaysAnything =>
        (Terms & ~Terms.Net) != Terms.None || Age is not null || Year is not null || Unit.IsStated;

    // A row's own indicator or unit may set it apart from the rest of a publisher's data set.
    public Quantity Quantity => Holds == Quantity.Unstated || Has(Terms.Thing) ? Quantities.Of(Terms, Unit)
        : Holds.IsCount() && Unit is { Rate: not null, Count: null } ? Quantity.Shares
        : Holds == Quantity.Exposure ? Quantity.Population
        : Holds;

    public bool Has(Terms any) => (Terms & any) != 0;

    public static Sex? SexOf(Terms terms) =>
        (terms & Terms.Sexes) switch { Terms.Male => Renkou.Sex.Male, Terms.Female => Renkou.Sex.Female, _ => null };

    public static Heading Parse(string label)
    {
        // ('000) and (x100) are no ages.
        if (AgeLabel.Parse(label) is { Kind: not AgeKind.Total } whole
            && !(label[0] is '(' or '\'' or '’' && Unit.OfSuffix(label).IsStated))
        {
            return new() { Age = whole };
        }

        if (Vocabulary.IsTotal(LabelText.Key(label)))
        {
            return new() { Terms = Terms.Total };
        }

        var text = LabelText.Parted(label);
        var unit = Unit.Take(ref text);
        var years = label.Equals("net_migrants", StringComparison.OrdinalIgnoreCase) ? OneStep : YearLabel.Length(text);
        var year = YearLabel.Take(ref text);
        var heading = Words(text, hasAge: false);

        // A bare number is an age in "male 7", but not in "Zone 7".
        if (AgeWords.Find(text) is Match match && AgeLabel.Parse(match.Value) is { } age
            && Words(text.Remove(match.Index, match.Length).Insert(match.Index, " "),
                hasAge: AgeWords.IsWorded(match) || age.Kind == AgeKind.Range) is var others
            && (others.Rest == "" || !match.Value.Trim().All(char.IsAsciiDigit)))
        {
            heading = others with { Age = age };
        }

        heading = heading with { Unit = unit, Year = year, Years = years };

        // A name stays whole, though parts of it may be common words: Isle of Wight, 人和.
        return heading.SaysAnything || heading.Rest == ""
            ? heading
            : new() { Terms = heading.Terms, Rest = LabelText.Name(label) };
    }

    /// <summary>This heading with a narrower one beneath it, which wins where they differ.</summary>
    public Heading Over(Heading lower) => new()
    {
        Terms = Terms | lower.Terms,
        Holds = lower.Holds == Quantity.Unstated ? Holds : lower.Holds,
        MayBePerMille = lower.MayBePerMille,
        Region = lower.Region ?? Region,
        Years = lower.Years ?? Years,
        Sex = lower.Sex ?? Sex,
        Age = lower.Age ?? Age,
        Year = lower.Year ?? Year,
        Unit = lower.Unit.Or(Unit),
        Thing = Thing ?? lower.Thing,
        Rest = Rest == "" ? lower.Rest : lower.Rest == "" ? Rest : LabelText.Name($"{Rest} {lower.Rest}"),
    };

    private static Heading Words(string text, bool hasAge)
    {
        var words = Vocabulary.Subjects.Split(text);
        var isUnderstood = words.TrueForAll(word => word.Meaning is not null);
        var (terms, thing, rest) = (Terms.None, (string?)null, new List<string>());
        foreach (var (i, (word, meaning, _)) in words.Index())
        {
            var (said, name) =
                hasAge && meaning?.Terms.HasFlag(Terms.Aged) == true ? default : meaning.GetValueOrDefault();
            if (isUnderstood || !said.HasFlag(Terms.Alone))
            {
                (terms, thing) = (terms | (said & ~(Terms.Alone | Terms.Link)), thing ?? name);
            }

            // "Married" and "households" also tell a column from its neighbours, and "La" belongs to "La Rioja".
            if (meaning is null || (said & (Terms.Other | Terms.Part)) != 0
                || (said == Terms.Link && !isUnderstood
                    && (char.IsUpper(word[0]) || (IsUnknown(i - 1) && IsUnknown(i + 1)))))
            {
                rest.Add(word);
            }
        }

        return new()
        {
            Terms = terms,
            Sex = SexOf(terms),
            Thing = thing,
            Rest = LabelText.Name(string.Join(' ', rest)),
        };

        bool IsUnknown(int i) => i >= 0 && i < words.Count && words[i].Meaning is null or { Terms: Terms.Link };
    }
}
