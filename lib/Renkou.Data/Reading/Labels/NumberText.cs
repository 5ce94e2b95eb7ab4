using System.Globalization;
using System.Text.RegularExpressions;

namespace Renkou.Data;

internal enum NumberKind : byte
{
    Number,
    Blank,

    /// <summary>A dash, the printed sign for "none".</summary>
    Nil,

    /// <summary>NA, "..", and the like.</summary>
    Unavailable,
    Text,
}

/// <summary>
/// A cell as a number, read with each decimal mark. A reading is NaN where that mark makes no sense of the text.
/// </summary>
internal readonly partial record struct NumberText(
    NumberKind Kind, double WithPoint = double.NaN, double WithComma = double.NaN, Unit Unit = default)
{
    private const int Longest = 64;

    /// <summary>Whether the two marks give two different numbers, as for 1.234.</summary>
    public bool IsAmbiguous => !double.IsNaN(WithPoint) && !double.IsNaN(WithComma) && WithPoint != WithComma;

    public static bool IsNumber(Cell cell) => Parse(cell).Kind == NumberKind.Number;

    public static NumberText Parse(Cell cell)
    {
        if (cell.IsBlank || cell.Kind == CellKind.Date || cell.Text.Length > Longest)
        {
            return new(cell.IsBlank ? NumberKind.Blank : NumberKind.Text);
        }

        if (cell.Kind != CellKind.Text || !cell.Text.AsSpan().ContainsAnyExceptInRange('0', '9'))
        {
            var value = Finite(cell.Text);
            return Either(value, value, cell.Kind == CellKind.Percentage ? new(Rate: 0) : default);
        }

        if (PlainDecimal().IsMatch(cell.Text))
        {
            return Either(Finite(cell.Text), double.NaN, default);
        }

        var text = LabelText.Key(cell.Text) is ""
            ? cell.Text.Replace('…', '.')
            : LabelText.Plain(cell.Text).ToLowerInvariant();
        if (Shape().Match(text) is not { Success: true } match
            || match.Groups["open"].Success != match.Groups["close"].Success)
        {
            return new(Dashes().IsMatch(text)
                ? NumberKind.Nil
                : NotAvailable().IsMatch(text) ? NumberKind.Unavailable : NumberKind.Text);
        }

        var sign = match.Groups["open"].Success ? "-" : match.Groups["sign"].Value;
        var (digits, exponent) = (match.Groups["digits"].Value, match.Groups["exponent"].Value);
        return Either(Reading('.', ','), Reading(',', '.'), Unit.OfSuffix(match.Groups["unit"].Value));

        double Reading(char mark, char grouping)
        {
            var parts = digits.Split(mark);
            var whole = parts[0].Replace(grouping, ' ');
            return parts.Length <= 2 && WholePart().IsMatch(whole)
                && parts[1..].All(fraction => fraction.All(char.IsAsciiDigit))
                && !(exponent.Length > 0 && whole.Contains(' '))
                ? Finite(
                    $"{sign}{string.Concat(whole.Where(char.IsAsciiDigit))}.{parts.ElementAtOrDefault(1)}{exponent}")
                : double.NaN;
        }
    }

    /// <summary>Multiplies by a power of ten in decimal, so that 166076.751 thousand is exactly 166,076,751.</summary>
    public static double Shift(double value, int power)
    {
        if (power == 0 || value == 0)
        {
            return value == 0 ? 0 : value;
        }

        var parts = value.ToString("R", CultureInfo.InvariantCulture).Split('E');
        var exponent = power + (parts.Length > 1 ? int.Parse(parts[1], CultureInfo.InvariantCulture) : 0);
        return double.Parse(FormattableString.Invariant($"{parts[0]}E{exponent}"), CultureInfo.InvariantCulture);
    }

    private static NumberText Either(double withPoint, double withComma, Unit unit) =>
        double.IsNaN(withPoint) && double.IsNaN(withComma)
            ? new(NumberKind.Text)
            : new(NumberKind.Number, withPoint, withComma, unit);

    private static double Finite(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? value
            : double.NaN;

    // The common case, which no thousands point can explain.
    [GeneratedRegex(@"^-?(0\.[0-9]+|[0-9]{4,}\.[0-9]+|[0-9]+\.([0-9]{1,2}|[0-9]{4,}))$")]
    private static partial Regex PlainDecimal();

    // Brackets mean a negative number in accounts; the lone letters are Eurostat's flags.
    [GeneratedRegex(
        @"^((?<open>\()|(?<sign>[-+]) ?)?(?<digits>[.,]?[0-9]([0-9.,'’ ]*[0-9])?[.,]?)(?<exponent>e[-+]?[0-9]+)?(?<close>\))? ?(?<unit>[%‰]|[千万亿]?人?)( [bep]{1,3})?$")]
    private static partial Regex Shape();

    // Ungrouped, in threes, or in the Indian manner.
    [GeneratedRegex("^([0-9]*|[1-9][0-9]{0,2}([ '’][0-9]{3})+|[1-9][0-9]?( [0-9]{2})+ [0-9]{3})$")]
    private static partial Regex WholePart();

    [GeneratedRegex("^-{1,2}$")]
    private static partial Regex Dashes();

    [GeneratedRegex(@"^(\.+|:( [a-z]+)?|n[./]?a\.?|nan|null|none|缺失?)$")]
    private static partial Regex NotAvailable();
}
