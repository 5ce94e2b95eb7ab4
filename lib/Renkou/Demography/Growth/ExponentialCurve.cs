using MathNet.Numerics;
using static System.FormattableString;

namespace Renkou;

/// <summary>Growth at a constant rate: x(t) = initial × exp(rate × (t - origin)).</summary>
public sealed record ExponentialCurve
{
    /// <summary>
    /// The curve that has the value <paramref name="initial"/> in the year <paramref name="origin"/>.
    /// </summary>
    /// <param name="rate">The continuous growth rate per year; negative for decline.</param>
    /// <param name="origin">The year from which time is counted.</param>
    /// <param name="initial">The positive value at the origin, in any unit.</param>
    public ExponentialCurve(double rate, int origin, double initial)
    {
        if (!double.IsFinite(rate) || !double.IsFinite(initial) || initial <= 0)
        {
            throw new ArgumentException(
                Invariant(
                    $"An exponential curve needs a finite rate and a positive initial value, not {rate} and {initial}."));
        }

        (Rate, Origin, Initial) = (rate, origin, initial);
    }

    /// <summary>The continuous growth rate per year: 0.01 is 1%.</summary>
    public double Rate { get; }

    /// <summary>The year from which time is counted.</summary>
    public int Origin { get; }

    /// <summary>The value at the origin.</summary>
    public double Initial { get; }

    /// <summary>Years to double: infinite at a zero rate, and minus the halving time in decline.</summary>
    public double DoublingTime => Math.Log(2) / Rate;

    /// <summary>The value in a year.</summary>
    public double At(double year) => Initial * Math.Exp(Rate * (year - Origin));

    /// <summary>
    /// Fits a straight line to the logarithms, which weighs relative errors alike. The origin is the first year.
    /// </summary>
    /// <param name="years">At least two rising years; gaps are allowed.</param>
    /// <param name="values">A positive value for each year.</param>
    public static ExponentialCurve FitLinearised(IEnumerable<int> years, IEnumerable<double> values)
    {
        var series = new ObservedSeries(years, values, fewest: 2, "an exponential fit");
        var (intercept, slope) = Fit.Line(series.Elapsed, [.. series.Values.Select(value => Math.Log(value))]);
        return new(slope, series.Years[0], Math.Exp(intercept));
    }

    /// <summary>
    /// Minimises the squared errors of the values themselves. The estimates are <c>Rate</c> and <c>Initial</c>.
    /// </summary>
    /// <param name="years">At least three rising years; gaps are allowed. The first is the origin.</param>
    /// <param name="values">A positive value for each year.</param>
    public static CurveFit<ExponentialCurve> FitNonlinear(IEnumerable<int> years, IEnumerable<double> values)
    {
        var series = new ObservedSeries(years, values, fewest: 3, "a nonlinear exponential fit");
        var start = FitLinearised(series.Years, series.Values);
        var span = series.Elapsed[^1];
        var best = NonlinearLeastSquares.Minimise(
            series,
            (p, t) => Math.Exp(p[0] * t + p[1]),
            (p, t) => [t * Math.Exp(p[0] * t + p[1]), Math.Exp(p[0] * t + p[1])],
            [start.Rate * span, Math.Log(start.Initial / series.Largest)])
            ?? throw new ArgumentException(
                "The exponential fit does not converge: the series is far from exponential.");
        var curve = new ExponentialCurve(best[0] / span, start.Origin, Math.Exp(best[1]) * series.Largest);
        return new(
            curve, series, curve.At, curve.Gradient, [(nameof(Rate), curve.Rate), (nameof(Initial), curve.Initial)]);
    }

    private double[] Gradient(double year) => [(year - Origin) * At(year), At(year) / Initial];
}
