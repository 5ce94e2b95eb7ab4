using System.Globalization;
using System.Text.RegularExpressions;

namespace Renkou.Data;

internal enum AgeKind : byte
{
    /// <summary>All ages together.</summary>
    Total,

    /// <summary>A lone number: one year of age, or the start of a group.</summary>
    Number,
    Range,

    /// <summary>People whose age was not recorded.</summary>
    Unknown,
}

/// <summary>The ages from one to another, both included.</summary>
internal readonly partial record struct AgeLabel(AgeKind Kind, int From = 0, int To = AgeLabel.Open)
{
    public const int Open = Limits.OldestAge + 1;

    public static readonly AgeLabel Total = new(AgeKind.Total);

    public bool IsOpen => To == Open;

    public bool IsGroup => Kind is AgeKind.Number or AgeKind.Range;

    public AgeGroup Group => new(From, IsOpen ? null : To - From + 1);

    public static AgeLabel? Parse(string label)
    {
        if (label.Length <= 3 && int.TryParse(label, NumberStyles.None, CultureInfo.InvariantCulture, out var age))
        {
            return Between(AgeKind.Number, age, age);
        }

        var key = LabelText.Key(label);
        if (Vocabulary.IsTotal(key) || Unknown().IsMatch(key))
        {
            return Vocabulary.IsTotal(key) ? Total : new(AgeKind.Unknown);
        }

        var text = Padding().Replace(SpacedRange().Replace(key, "-"), "");
        if (text is "infant" or "infants" or "婴儿")
        {
            return Between(AgeKind.Range, 0, 0);
        }

        if (Forms().Match(text) is not { Success: true } match)
        {
            // Some exports write every number as 7.0 or 7.00E+00.
            return NumberText.Parse(new(label)) is { Kind: NumberKind.Number, IsAmbiguous: false, Unit.IsStated: false } number
                && double.MaxNumber(number.WithPoint, number.WithComma) is >= 0 and <= Limits.OldestAge and var whole
                && double.IsInteger(whole)
                ? Between(AgeKind.Number, (int)whole, (int)whole)
                : null;
        }

        return Part("only") is { } only ? Between(AgeKind.Number, only, only)
            : Part("open") is { } open ? (open <= Limits.OldestAge ? new(AgeKind.Range, open) : null)
            : Between(AgeKind.Range, Part("from") ?? 0, Part("to") ?? (Part("below") - 1) ?? 0);

        int? Part(string name) => match.Groups[name].Success ? int.Parse(match.Groups[name].ValueSpan, CultureInfo.InvariantCulture) : null;
    }

    /// <summary>Whether a label is what a spreadsheet makes of 5-9 or 10-14.</summary>
    public static bool LooksLikeDate(Cell cell) => cell.Kind == CellKind.Date || Date().IsMatch(LabelText.Key(cell.Text));

    public override string ToString() => IsGroup ? Group.ToString() : Kind == AgeKind.Total ? "total" : "unknown";

    private static AgeLabel? Between(AgeKind kind, int from, int to) => from <= to && to <= Limits.OldestAge ? new(kind, from, to) : null;

    // What is left of 0_4 in a column's name.
    [GeneratedRegex("(?<=[0-9]) (?=[0-9])")]
    private static partial Regex SpacedRange();

    [GeneratedRegex(
        @"years?( of age| old)?|yrs?\.?|\baged?s?(?![a-z])|^[xy] ?(?=[0-9]|lt|ge)|(?<=[0-9])y\b|周?岁组?|年龄|^其中:?|[ '""()]|^=(?="")")]
    private static partial Regex Padding();

    // "Over 85" and "85岁以上" are read as 85+, as offices mean them; if one means 86+, the overlap with 85 is reported.
    [GeneratedRegex(
        """
        ^( (?<only>[0-9]{1,3})
         | (?<from>[0-9]{1,3})(-{1,2}|to|t|至|到)(?<to>[0-9]{1,3})
         | \[?(?<from>[0-9]{1,3})(tounder|to<|-<)(?<below>[0-9]{1,3}) | \[(?<from>[0-9]{1,3}),(?<below>[0-9]{1,3})
         | (under|lessthan|below|lt|<|不满|未满|不足|小于)(?<below>[0-9]{1,3}) | (?<below>[0-9]{1,3})以下
         | (<=|≤|le)(?<to>[0-9]{1,3}) | (?<to>[0-9]{1,3})((?<=^1[0-9])-|及以下|(and|or)(under|less|younger|below))
         | (?<open>[0-9]{1,3})(\+|plus|p|(?<=[2-9][0-9]|[0-9]{3})-|[及和或]?以上|(and|or|&)(over|older|above|more|up|upwards?|\+))
         | (>=?|≥|ge|over|above)(?<open>[0-9]{1,3}) | \[(?<open>[0-9]{1,3}),inf\]?
        )$
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Forms();

    [GeneratedRegex("^(age |年龄)?(unknown|unk|not stated|not known|unspecified|不详|未知)( age)?$")]
    private static partial Regex Unknown();

    [GeneratedRegex(
        """
        ^( [0-9]{1,2}[-./\ ]+(jan|feb|mar|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-z]*([-/\ ][0-9]+)?
         | (jan|feb|mar|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-z]*[-./\ ]+[0-9]{1,2}
         | ([0-9]{4}年)?[0-9]{1,2}月([0-9]{1,2}日)? | [0-9]{1,4}[-/][0-9]{1,2}[-/][0-9]{1,4}(\ [0-9:]+)? )$
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Date();
}
