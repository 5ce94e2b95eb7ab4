using System.Globalization;

namespace Renkou.Data;

/// <summary>
/// A number as a text prints it. Its tolerance is half a unit of its last digit, so nobody can widen it.
/// </summary>
internal sealed record PrintedNumber
{
    private readonly int decimals;
    private readonly int exponent;

    /// <exception cref="FormatException">
    /// The text is not a number such as <c>13.149</c>, <c>1,410</c> or <c>6.58e8</c>.
    /// </exception>
    public PrintedNumber(string text)
    {
        Text = text;
        Value = double.TryParse(
            text.Replace('−', '-'), NumberStyles.Float | NumberStyles.AllowThousands, CultureInfo.InvariantCulture,
            out var value)
            && double.IsFinite(value)
            ? value
            : throw new FormatException($"'{text}' is not a number such as 13.149 or 6.58e8.");
        var parts = text.Trim().Split('e', 'E');
        decimals = parts[0].Split('.') is [_, var fraction] ? fraction.Length : 0;
        exponent = parts.Length > 1 ? int.Parse(parts[1], CultureInfo.InvariantCulture) : 0;
    }

    public string Text { get; }

    public double Value { get; }

    public double Tolerance => 0.5 * Math.Pow(10, exponent - decimals);

    // The slack is for binary rounding alone: 0.125 may be printed as 0.13.
    public bool Matches(double computed) => Math.Abs(computed - Value) <= Tolerance * (1 + 1e-9);

    /// <summary>
    /// Another value written in this one's style with one more digit, so that the two compare at a glance.
    /// </summary>
    public string Alike(double other) =>
        (other / Math.Pow(10, exponent)).ToString($"F{decimals + 1}", CultureInfo.InvariantCulture)
        + (exponent == 0 ? "" : FormattableString.Invariant($"e{exponent}"));
}
