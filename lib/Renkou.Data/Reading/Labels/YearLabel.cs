using System.Globalization;
using System.Text.RegularExpressions;

namespace Renkou.Data;

/// <summary>
/// Reads 2020, 2020年, 2020-07-01 and 2020-2025, all as 2020: a period's rates hold from its first year.
/// </summary>
internal static partial class YearLabel
{
    /// <summary>Taiwan's year 109 is 2020.</summary>
    public const int TaiwansEpoch = 1911;

    /// <summary>A label under a year heading, where a model's year 0 is possible too.</summary>
    public static int? Parse(string label)
    {
        if (NumberText.Parse(new(label)) is { Kind: NumberKind.Number } number)
        {
            // A year is whole, which settles 2,020 and 2.020; a half marks the middle of a year.
            return new[] { number.WithPoint, number.WithComma }
                .Where(value => value is >= 0 and <= 9999
                    && (double.IsInteger(value) || (value > 1000 && double.IsInteger(2 * value))))
                .Max(value => (int?)value);
        }

        var text = LabelText.Plain(label);
        return Take(ref text) is { } year && !text.Contains(':', StringComparison.Ordinal)
            && (text.Trim().Length <= 10 || Vocabulary.Finder("month").Replace(text, "").Trim().Length <= 10)
            ? year
            : null;
    }

    /// <summary>
    /// The years of a period. Both 2010-2015, from one July to another, and 2010-2014 have five; 2009-2010 has one.
    /// </summary>
    public static int? Length(string label)
    {
        var ends = Period().Match(LabelText.Plain(label)).Groups;
        var apart = ends[0].Success ? Number(ends[2]) - (Number(ends[1]) % (ends[2].Length == 2 ? 100 : 10_000)) : 0;
        return apart <= 0 ? null : apart == 1 || apart % 5 == 0 ? apart : apart + 1;
    }

    public static bool IsCalendarYear(string label) => Parse(label) is >= 1700 and <= 2399;

    /// <summary>The first calendar year in a label, and the label without its dates.</summary>
    public static int? Take(ref string label)
    {
        int? first = null;
        label = Date().Replace(label, match =>
        {
            first ??= Number(match.Groups["year"]) is var year && year < 1000 ? year + TaiwansEpoch : year;
            return " ";
        });
        return first;
    }

    private static int Number(Group digits) => int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture);

    // 2005-10 may be a month.
    [GeneratedRegex("([0-9]{4})年? ?(?:[-/至]|to) ?([0-9]{4}|1[3-9]|[2-9][0-9])(?![-/0-9])")]
    private static partial Regex Period();

    [GeneratedRegex(
        """
        民[國国]\ ?(?<year>[0-9]{1,3})(?![0-9])年? | (?<![0-9])(?<year>1[0-3][0-9])年 |
        (?<![0-9]) ([0-9]{1,2}[-./][0-9]{1,2}[-./]
          | ([0-9]{1,2}(st)?\ )?(jan(uary)?|july?|dec(ember)?)\ ([0-9]{1,2},?\ )?)?
        (?<year>1[7-9][0-9]{2}|2[0-3][0-9]{2})
        ([-./][0-9]{1,2}[-./][0-9]{1,2}([T\ ][0-9:]{5,8})? | \ ?[-/]\ ?([0-9]{4}|[0-9]{2}) | \.0+)? (?![0-9])
        ([年년](\ ?[0-9]{1,2}[月월]([0-9]{1,2}[日일])?)?)?
        """,
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace
            | RegexOptions.ExplicitCapture)]
    private static partial Regex Date();
}
