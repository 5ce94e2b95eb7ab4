using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Renkou;

/// <summary>
/// x(t + 1) = c + u + φ x(t) + ε(t), fitted to one series or pooled over several, such as countries.
/// The shock ε is new in each period; u is drawn once, since a series may keep apart from the rest for good.
/// Where φ is estimated, each path draws its own too.
/// </summary>
public sealed record Autoregression
{
    private Autoregression()
    {
    }

    /// <summary>c: the constant for one period; a random walk's drift.</summary>
    public double Intercept { get; init; }

    /// <summary>
    /// φ: the share of a departure from the long-run mean that is left a period later; 1 for a random walk. Setting it
    /// fixes it, so that it has no error.
    /// </summary>
    public double Persistence
    {
        get;
        init => (field, Regressor) = (value, null);
    }

    /// <summary>The standard error of φ; 0 where it is fixed.</summary>
    public double PersistenceDeviation => Regressor is { } known ? ShockDeviation / Math.Sqrt(known.SumOfSquares) : 0;

    /// <summary>The standard deviation of ε.</summary>
    public double ShockDeviation { get; init; }

    /// <summary>The standard deviation of u: lasting differences between series, and the sampling error of c.</summary>
    public double InterceptDeviation { get; init; }

    /// <summary>
    /// The values from which φ was estimated: their number, their mean, and their sum of squares about it.
    /// </summary>
    private (int Count, double Mean, double SumOfSquares)? Regressor { get; init; }

    /// <summary>
    /// Fits by pooled least squares. Each series is evenly spaced in time; one with a single value adds nothing.
    /// </summary>
    /// <param name="series">The series.</param>
    /// <param name="persistence">Fixes φ instead of estimating it: 1 gives a random walk with drift.</param>
    public static Autoregression Fit(IEnumerable<IEnumerable<double>> series, double? persistence = null)
    {
        (double Before, double After)[][] moves =
            [.. series.Select(values => values.ToArray()).Select(values => values.Zip(values.Skip(1)).ToArray())];
        var all = moves.SelectMany(move => move).ToArray();
        if (all.Length < 3 || all.Any(move => !double.IsFinite(move.Before + move.After)))
        {
            throw Require.Refusal(
                $"An autoregression needs at least 3 changes between finite values; there are {all.Length} changes.");
        }

        double[] before = [.. all.Select(move => move.Before)];
        var slope = persistence ?? MathNet.Numerics.Fit.Line(before, [.. all.Select(move => move.After)]).B;
        if (!double.IsFinite(slope))
        {
            throw Require.Refusal($"The series never changes, so its persistence cannot be estimated.");
        }

        var intercept = all.Select(move => move.After - (slope * move.Before)).Mean();
        double[][] residuals =
            [.. moves.Select(move => move.Select(pair => pair.After - intercept - (slope * pair.Before)).ToArray())];
        var variance = residuals.Sum(SumOfSquares) / (all.Length - (persistence is null ? 2 : 1));

        // The variance of u is the covariance between two residuals of one series.
        var pairs = residuals.Sum(errors => errors.Length * (errors.Length - 1.0));
        var lasting = pairs == 0
            ? 0
            : Math.Clamp(
                residuals.Sum(errors => Math.Pow(errors.Sum(), 2) - SumOfSquares(errors)) / pairs, 0, variance);
        return new()
        {
            Intercept = intercept,
            Persistence = slope,
            ShockDeviation = Math.Sqrt(variance - lasting),
            InterceptDeviation = Math.Sqrt(lasting + (variance / all.Length)),
            Regressor = persistence is null
                ? (all.Length, before.Mean(), before.PopulationVariance() * all.Length)
                : null,
        };

        static double SumOfSquares(double[] values) => values.Sum(value => value * value);
    }

    /// <summary>
    /// The distribution of the value some periods after the last one known. Where φ is estimated, it is the normal one
    /// with the paths' mean and variance.
    /// </summary>
    public Normal Forecast(double last, int periods)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(periods);
        var points = Regressor is null ? 1 : 400;
        var given = Enumerable.Range(0, points).Select(point =>
        {
            var (intercept, persistence, widening) = Given(Normal.InvCDF(0, 1, (point + 0.5) / points));
            var carried = GeometricSum(persistence, periods);
            var variance = (ShockDeviation * ShockDeviation * GeometricSum(persistence * persistence, periods))
                + Math.Pow(InterceptDeviation * carried, 2);
            return (Mean: (intercept * carried) + (Math.Pow(persistence, periods) * last),
                Variance: variance * widening * widening);
        }).ToArray();
        var mean = given.Average(one => one.Mean);
        return new(mean, Math.Sqrt(given.Average(one => one.Variance + Math.Pow(one.Mean - mean, 2))));
    }

    /// <summary>Random paths whose first value is one step after <paramref name="last"/>.</summary>
    /// <param name="last">The last value known.</param>
    /// <param name="stepsPerPeriod">
    /// 5 draws yearly values from a fit to five-year periods. At whole periods they have the mean and variance of
    /// <see cref="Forecast"/>. For a yearly fit in five-year steps, leave this at 1 and add
    /// <see cref="RandomPath.Every"/>.
    /// </param>
    public RandomPath Path(double last, int stepsPerPeriod = 1)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(stepsPerPeriod);
        if (Persistence < 0 && stepsPerPeriod > 1)
        {
            throw Require.Refusal(
                $"The persistence is {Persistence}; a series that swings each period has no path within one.");
        }

        Require.NotNegative(ShockDeviation, "The shocks' deviation");
        return new((_, random, byStep) =>
        {
            var (constant, perPeriod, widening) = Given(Regressor is null ? 0 : Normal.Sample(random, 0, 1));
            var persistence = Math.Pow(perPeriod, 1.0 / stepsPerPeriod);
            var shock = widening * ShockDeviation / Math.Sqrt(GeometricSum(persistence * persistence, stepsPerPeriod));
            var intercept =
                Normal.Sample(random, constant, widening * InterceptDeviation)
                    / GeometricSum(persistence, stepsPerPeriod);
            var value = last;
            foreach (ref var next in byStep)
            {
                next = value = intercept + (persistence * value) + Normal.Sample(random, 0, shock);
            }
        });
    }

    private static double GeometricSum(double ratio, int terms)
    {
        var sum = 0.0;
        for (var power = 0; power < terms; power++)
        {
            sum += Math.Pow(ratio, power);
        }

        return sum;
    }

    /// <summary>
    /// The parameters where φ is so many standard errors from its centre, and a factor for the error in the deviations.
    /// </summary>
    private (double Intercept, double Persistence, double Widening) Given(double errors)
    {
        if (Regressor is not var (count, mean, _))
        {
            return (Intercept, Persistence, 1);
        }

        // Least squares falls short of φ by about (1 + 3φ) / n (Kendall, 1954), which is up to 1.5 standard errors. A
        // series that starts far from its mean has a much smaller error, and as small a bias.
        var divisor = Math.Max(count - 3, count / 2.0);
        var error = PersistenceDeviation * count / divisor;
        var bias = Math.Clamp((1 + (3 * Persistence)) / divisor, -1.5 * error, 1.5 * error);

        // The error alone makes no path explode, or swing from period to period.
        var drawn = Math.Clamp(
            Persistence + bias + (errors * error), Persistence < 0 ? Math.Min(-1, Persistence) : 0,
            Math.Max(1, Persistence));

        // The line turns about the mean. Student's t has about 1 + 2 / (n - 2) times the normal's variance.
        return (Intercept + ((Persistence - drawn) * mean), drawn, Math.Sqrt(count / (count - 2.0)));
    }
}
