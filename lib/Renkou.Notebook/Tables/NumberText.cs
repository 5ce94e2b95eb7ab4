using System.Globalization;

namespace Renkou.Notebook;

/// <summary>Writes numbers for people: about five significant digits, and no separator in a year.</summary>
internal static class NumberText
{
    private const double FirstSeparated = 10_000;

    public static double? AsNumber(object? value) =>
        value is double or float or decimal or int or long or short or byte or uint or ulong or ushort or sbyte
            ? Convert.ToDouble(value, CultureInfo.InvariantCulture)
            : null;

    public static (double Size, string Word) UnitFor(double count) =>
        Math.Abs(count) switch
        {
            >= 999.5e9 => (1e12, "trillion"),
            >= 999.5e6 => (1e9, "billion"),
            _ => (1e6, "million"),
        };

    public static string Single(double value)
    {
        var size = Math.Abs(value);
        if (!double.IsFinite(value))
        {
            return double.IsNaN(value) ? "NaN" : value > 0 ? "∞" : "-∞";
        }

        return size is (> 0 and < 1e-6) or >= 1e15
            ? Scientific(value)
            : Fixed(value, Needed([value], Decimals(size)), size >= FirstSeparated);
    }

    /// <summary>
    /// A format that lines up a column's decimal points, unless its values differ too much in size for that.
    /// </summary>
    public static Func<double, string> ForColumn(IEnumerable<double> column)
    {
        double[] sizes = [.. column.Where(value => double.IsFinite(value) && value != 0).Select(Math.Abs)];
        if (sizes.Length == 0)
        {
            return Single;
        }

        var (min, max) = (sizes.Min(), sizes.Max());
        var decimals = Needed(sizes, Math.Max(Decimals(max), Math.Min(15, 1 - Magnitude(min))));
        var mayBeYears = min >= 1000 && max < 3000;
        return (decimals > 0 && decimals + Math.Max(0, Magnitude(max)) > 7) || max >= 1e15 || min < 1e-6
            ? Single
            : value => double.IsFinite(value) ? Fixed(value, decimals, separated: !mayBeYears) : Single(value);
    }

    public static string Fixed(double value, int decimals, bool separated)
    {
        var text = value.ToString((separated ? "N" : "F") + decimals.ToString(CultureInfo.InvariantCulture),
            CultureInfo.InvariantCulture);
        return text.AsSpan().ContainsAnyInRange('1', '9') ? text : text.TrimStart('-');
    }

    public static int Magnitude(double size) => size == 0 ? 0 : (int)Math.Floor(Math.Log10(size));

    private static int Decimals(double size) => Math.Clamp((size < 1 ? 3 : 4) - Magnitude(size), 0, 15);

    // Values that were typed or rounded keep their own length.
    private static int Needed(double[] values, int most) => Enumerable.Range(0, most)
        .FirstOrDefault(decimals =>
            values.All(value => Math.Abs(Math.Round(value, decimals) - value) <= 1e-12 * Math.Abs(value)), most);

    private static string Scientific(double value)
    {
        var parts = value.ToString("0.##e0", CultureInfo.InvariantCulture).Split('e');
        return $"{parts[0]} × 10{string.Concat(parts[1].Select(digit => digit == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit - '0']))}";
    }
}
