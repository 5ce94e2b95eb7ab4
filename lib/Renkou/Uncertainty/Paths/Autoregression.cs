using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Renkou;

/// <summary>
/// x(t + 1) = c + u + φ x(t) + ε(t), fitted to one series or pooled over several, such as countries.
/// The shock ε is new in each period; u is drawn once, since a series may keep apart from the rest for good.
/// </summary>
public sealed record Autoregression
{
    private Autoregression()
    {
    }

    /// <summary>c: the constant for one period; a random walk's drift.</summary>
    public double Intercept { get; init; }

    /// <summary>φ: the share of a departure from the long-run mean that is left a period later; 1 for a random walk.</summary>
    public double Persistence { get; init; }

    /// <summary>The standard deviation of ε.</summary>
    public double ShockDeviation { get; init; }

    /// <summary>The standard deviation of u: lasting differences between series, and the sampling error of c.</summary>
    public double InterceptDeviation { get; init; }

    /// <summary>Fits by pooled least squares. Each series is evenly spaced in time; one with a single value adds nothing.</summary>
    /// <param name="series">The series.</param>
    /// <param name="persistence">Fixes φ instead of estimating it: 1 gives a random walk with drift.</param>
    public static Autoregression Fit(IEnumerable<IEnumerable<double>> series, double? persistence = null)
    {
        (double Before, double After)[][] moves =
            [.. series.Select(values => values.ToArray()).Select(values => values.Zip(values.Skip(1)).ToArray())];
        var all = moves.SelectMany(move => move).ToArray();
        if (all.Length < 3 || all.Any(move => !double.IsFinite(move.Before + move.After)))
        {
            throw Require.Refusal($"An autoregression needs at least 3 changes between finite values; there are {all.Length} changes.");
        }

        var slope = persistence ?? MathNet.Numerics.Fit.Line([.. all.Select(move => move.Before)], [.. all.Select(move => move.After)]).B;
        if (!double.IsFinite(slope))
        {
            throw Require.Refusal($"The series never changes, so its persistence cannot be estimated.");
        }

        var intercept = all.Select(move => move.After - (slope * move.Before)).Mean();
        double[][] residuals = [.. moves.Select(move => move.Select(pair => pair.After - intercept - (slope * pair.Before)).ToArray())];
        var variance = residuals.Sum(SumOfSquares) / (all.Length - (persistence is null ? 2 : 1));

        // The variance of u is the covariance between two residuals of one series.
        var pairs = residuals.Sum(errors => errors.Length * (errors.Length - 1.0));
        var lasting = pairs == 0
            ? 0
            : Math.Clamp(residuals.Sum(errors => Math.Pow(errors.Sum(), 2) - SumOfSquares(errors)) / pairs, 0, variance);
        return new()
        {
            Intercept = intercept,
            Persistence = slope,
            ShockDeviation = Math.Sqrt(variance - lasting),
            InterceptDeviation = Math.Sqrt(lasting + (variance / all.Length)),
        };

        static double SumOfSquares(double[] values) => values.Sum(value => value * value);
    }

    /// <summary>The distribution of the value some periods after the last one known.</summary>
    public Normal Forecast(double last, int periods)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(periods);
        var carried = GeometricSum(Persistence, periods);
        var variance = (ShockDeviation * ShockDeviation * GeometricSum(Persistence * Persistence, periods))
            + Math.Pow(InterceptDeviation * carried, 2);
        return new((Intercept * carried) + (Math.Pow(Persistence, periods) * last), Math.Sqrt(variance));
    }

    /// <summary>Random paths whose first value is one step after <paramref name="last"/>.</summary>
    /// <param name="last">The last value known.</param>
    /// <param name="stepsPerPeriod">
    /// 5 draws yearly values from a fit to five-year periods. At whole periods they follow <see cref="Forecast"/> exactly.
    /// </param>
    public RandomPath Path(double last, int stepsPerPeriod = 1)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(stepsPerPeriod);
        if (Persistence < 0 && stepsPerPeriod > 1)
        {
            throw Require.Refusal($"The persistence is {Persistence}; a series that swings each period has no path within one.");
        }

        var persistence = Math.Pow(Persistence, 1.0 / stepsPerPeriod);
        var carried = GeometricSum(persistence, stepsPerPeriod);
        var shock = Require.NotNegative(ShockDeviation,
            "The shocks' deviation") / Math.Sqrt(GeometricSum(persistence * persistence, stepsPerPeriod));
        return new((_, random, byStep) =>
        {
            var (value, intercept) = (last, Normal.Sample(random, Intercept, InterceptDeviation) / carried);
            foreach (ref var next in byStep)
            {
                next = value = intercept + (persistence * value) + Normal.Sample(random, 0, shock);
            }
        });
    }

    private static double GeometricSum(double ratio, int terms) => Enumerable.Range(0, terms).Sum(power => Math.Pow(ratio, power));
}
