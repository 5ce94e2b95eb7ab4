using static System.FormattableString;

namespace Renkou;

/// <summary>
/// The grey model GM(1,1): dX/dt + a X = b, fitted to the running sum X of a yearly series.
/// From the second year on, its values are a geometric sequence with ratio exp(-a).
/// </summary>
public sealed class GreyModel
{
    private readonly double first;

    private GreyModel(ObservedSeries series)
    {
        var values = series.Scaled;
        var background = new double[values.Length - 1];
        var sum = values[0];
        for (var k = 1; k < values.Length; k++)
        {
            background[k - 1] = sum + values[k] / 2;
            sum += values[k];
        }

        var (intercept, slope) = MathNet.Numerics.Fit.Line(background, values[1..]);
        (A, B, FirstYear, first) = (-slope, intercept * series.Largest, series.Years[0], series.Values[0]);
        if (!(B - A * first > 0))
        {
            throw new ArgumentException(
                "GM(1,1) fits this series with values that are not positive: it is far from geometric.");
        }

        Fitted = [.. series.Years.Select(At)];
        Checks = new GreyChecks(series.Values, Fitted);
    }

    /// <summary>The development coefficient a, per year. It is positive when the series falls.</summary>
    public double A { get; }

    /// <summary>
    /// The grey input b, in the unit of the series. When a is positive, the running sum tends to b / a.
    /// </summary>
    public double B { get; }

    /// <summary>The year of the first observation.</summary>
    public int FirstYear { get; }

    /// <summary>The model's value for each observation. The first is the observation itself.</summary>
    public IReadOnlyList<double> Fitted { get; }

    /// <summary>The customary tests of the series and of the fit.</summary>
    public GreyChecks Checks { get; }

    /// <summary>
    /// Fits the model. A series that fails the customary tests is still fitted: see <see cref="Checks"/>.
    /// </summary>
    /// <param name="values">At least four positive values, one a year, not all equal.</param>
    /// <param name="firstYear">The year of the first value.</param>
    public static GreyModel Fit(IEnumerable<double> values, int firstYear = 1)
    {
        ArgumentNullException.ThrowIfNull(values);
        double[] observed = [.. values];
        var series = new ObservedSeries(Enumerable.Range(firstYear, observed.Length), observed, fewest: 4, "GM(1,1)");
        return observed.Min() < series.Largest
            ? new(series)
            : throw new ArgumentException(
                "The series is constant, so GM(1,1) has no trend to fit and no variance to test against.");
    }

    /// <summary>The fitted or forecast value in a year, from <see cref="FirstYear"/> on.</summary>
    public double At(int year)
    {
        var steps = StepsTo(year);
        return steps == 0 ? first : (B - A * first) * Discounted(1) * Math.Exp(-A * (steps - 1));
    }

    /// <summary>The sum of the model's values from <see cref="FirstYear"/> to a year, both included.</summary>
    public double Accumulated(int year) => first + (B - A * first) * Discounted(StepsTo(year));

    /// <summary>The values for the given number of years after the last observation.</summary>
    public IReadOnlyList<double> Forecast(int years)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(years);
        return [.. Enumerable.Range(FirstYear + Fitted.Count, years).Select(At)];
    }

    // (1 - exp(-a t)) / a, in a form that keeps its digits as a nears zero. MathNet's Expm1 keeps only eight.
    private double Discounted(double steps) =>
        A == 0 ? steps : Math.Tanh(A * steps / 2) * (1 + Math.Exp(-A * steps)) / A;

    private double StepsTo(int year) => year >= FirstYear
        ? (double)year - FirstYear
        : throw new ArgumentOutOfRangeException(
            nameof(year), Invariant($"The model starts in {FirstYear}, after {year}."));
}
