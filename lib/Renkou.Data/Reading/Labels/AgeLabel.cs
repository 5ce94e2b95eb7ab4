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

    /// <summary>Everyone older than the other groups, as Eurostat's "open-ended age class" is.</summary>
    Rest,

    /// <summary>People whose age was not recorded.</summary>
    Unknown,
}

/// <summary>The ages from one to another, both included.</summary>
internal readonly partial record struct AgeLabel(AgeKind Kind, int From = 0, int To = AgeLabel.Open)
{
    public const int Oldest = 130, Open = Oldest + 1;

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
        if (!key.AsSpan().ContainsAnyInRange('0', '9'))
        {
            return Vocabulary.IsTotal(key) ? Total
                : Vocabulary.Is("age unknown", key) ? new(AgeKind.Unknown)
                : Vocabulary.Is("age rest", key) ? new(AgeKind.Rest)
                : Vocabulary.Is("age infant", key) ? Between(AgeKind.Range, 0, 0)
                : null;
        }

        if (Forms().Match(AgeWords.ToSymbols(key)) is not { Success: true } match)
        {
            // Some exports write every number as 7.0 or 7.00E+00.
            return NumberText.Parse(
                new(label)) is { Kind: NumberKind.Number, IsAmbiguous: false, Unit.IsStated: false } number
                && double.MaxNumber(number.WithPoint, number.WithComma) is >= 0 and <= Oldest and var whole
                && double.IsInteger(whole)
                ? Between(AgeKind.Number, (int)whole, (int)whole)
                : null;
        }

        return Part("only") is { } only ? Between(AgeKind.Number, only, only)
            : Part("open") is { } open ? (open <= Oldest ? new(AgeKind.Range, open) : null)
            : Part("next") is { } next ? (next == Part("from") + 1 ? Between(AgeKind.Range, next - 1, next) : null)
            : Between(AgeKind.Range, Part("from") ?? 0, Part("to") ?? (Part("below") - 1) ?? 0);

        int? Part(string name) =>
            match.Groups[name].Success ? int.Parse(match.Groups[name].ValueSpan, CultureInfo.InvariantCulture) : null;
    }

    /// <summary>Whether a label is what a spreadsheet makes of 5-9 or 10-14.</summary>
    public static bool LooksLikeDate(Cell cell) =>
        cell.Kind == CellKind.Date || Date().IsMatch(LabelText.Key(cell.Text));

    public override string ToString() =>
        IsGroup ? Group.ToString() : Kind == AgeKind.Rest ? "open-ended" : Kind.ToString().ToLowerInvariant();

    private static AgeLabel? Between(AgeKind kind, int from, int to) =>
        from <= to && to <= Oldest ? new(kind, from, to) : null;

    // "Over 85" and "85岁以上" are read as 85+, as offices mean them; if one means 86+, the overlap with 85 is reported.
    [GeneratedRegex(
        """
        ^( (?<only>[0-9]{1,3})
         | (?<from>[0-9]{1,3})(-{1,2}|~)(?<to>[0-9]{1,3}) | (?<from>[0-9]{1,3})&(?<next>[0-9]{1,3})
         | \[?(?<from>[0-9]{1,3})[-~]<(?<below>[0-9]{1,3}) | \[(?<from>[0-9]{1,3}),(?<below>[0-9]{1,3})
         | ~?<(?<below>[0-9]{1,3}) | (?<below>[0-9]{1,3})<
         | (<=|≤)(?<to>[0-9]{1,3}) | (?<to>[0-9]{1,3})((?<=^1[0-9])-|&<|≤)
         | (?<open>[0-9]{1,3})(&?[+>]|(?<=[2-9][0-9]|[0-9]{3})-)
         | (>=?|≥)(?<open>[0-9]{1,3}) | \[(?<open>[0-9]{1,3}),inf\]?
        )$
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Forms();

    [GeneratedRegex(
        """
        ^( [0-9]{1,2}[-./\ ]+(jan|feb|mar|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-z]*([-/\ ][0-9]+)?
         | (jan|feb|mar|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-z]*[-./\ ]+[0-9]{1,2}
         | ([0-9]{4}年)?[0-9]{1,2}月([0-9]{1,2}日)? | [0-9]{1,4}[-/][0-9]{1,2}[-/][0-9]{1,4}(\ [0-9:]+)? )$
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Date();
}
