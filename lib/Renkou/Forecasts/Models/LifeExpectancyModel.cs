using MathNet.Numerics;

namespace Renkou;

/// <summary>
/// Female life expectancy at birth in five-year periods, learned from all countries at once: its gains quicken and then
/// settle, along a double logistic curve. After Raftery and others (2013), with the UN's priors, which were set with
/// recent data in view.
/// </summary>
public sealed class LifeExpectancyModel
{
    internal const double Least = 5, LeastProjected = 15, Most = 120;

    private const double LeastUsualGain = -5, MostUsualGain = 10;

    private readonly Func<double, double> errorScale;
    private readonly StepFit fit;

    internal LifeExpectancyModel(
        IEnumerable<PeriodSeries> series, BayesianMethod method, Func<HierarchicalModel, Posterior> sample,
        Func<double, double>? errorScale = null)
    {
        var panel = PeriodSeries.Panel(series, "Female life expectancy", Least, Most, "years").Values;
        var law = ErrorLaws.LifeExpectancy(method);
        var usual = Table(step => step.To - step.From is >= LeastUsualGain and <= MostUsualGain);
        this.errorScale = errorScale ?? FitErrorScale(usual);

        // Normal errors cannot hold wars and famines, so the UN leaves them out; heavy tails can.
        fit = LifeExpectancyGain.Fit(law.Tails is null ? usual : Table(_ => true), law, this.errorScale, sample);

        StepTable Table(Func<ObservedStep, bool> kept) => new(panel, one => StepTable.Of(one).Where(kept));
    }

    /// <summary>
    /// The draws. The world's Delta1 and Delta2 have two modes, so convergence is judged on the other parameters.
    /// </summary>
    public Posterior Posterior => fit.Posterior;

    /// <summary>Fits the model to each country's female life expectancy, in years.</summary>
    public static LifeExpectancyModel Fit(
        IEnumerable<PeriodSeries> series, int seed, BayesianMethod method = BayesianMethod.Calibrated,
        SamplerOptions? options = null,
        CancellationToken cancellation = default) =>
            new(series, method, Sampler.InTurn(seed, options, cancellation, 1));

    /// <summary>
    /// The expected gain in five years from a life expectancy. Beyond the first delta, gains climb towards
    /// <paramref name="k"/> over the second, stay there over the third, and settle to <paramref name="z"/> over the
    /// fourth. All are in years.
    /// </summary>
    public static double Gain(
        double e0, double delta1, double delta2, double delta3, double delta4, double k, double z) =>
        delta2 > 0 && delta4 > 0 && double.IsFinite(e0 + delta1 + delta2 + delta3 + delta4 + k + z)
            ? (k * DoubleLogistic.Rise(e0, delta1 + (delta2 / 2), delta2))
                + ((z - k) * DoubleLogistic.Rise(e0, delta1 + delta2 + delta3 + (delta4 / 2), delta4))
            : throw Require.Refusal(
                $"The curve needs finite numbers, and positive widths delta2 and delta4, here {delta2} and {delta4}.");

    /// <summary>
    /// A country's expected gain in five years from this life expectancy, in each draw from the posterior.
    /// </summary>
    public double[] ExpectedGain(string country, double e0)
    {
        var index = Posterior.IndexOf(country);
        return [.. Enumerable.Range(0, Posterior.Count).Select(draw => CurveOf(Posterior.OwnAt(draw, index)).At(e0))];
    }

    /// <summary>
    /// A country's female life expectancy in each period up to the one that ends in <paramref name="to"/>.
    /// </summary>
    public PeriodPaths Project(string country, int to, int trajectories, int seed) =>
        Project(country, to, trajectories, seed, first: 0);

    internal PeriodPaths Project(string country, int to, int trajectories, int seed, int first)
    {
        var (index, past) = fit.Find(country);
        var paths = new PeriodPaths("Female life expectancy", past, to, trajectories, first);
        var errors = new FutureErrors(seed, "life expectancy", past.Country);
        for (var trajectory = 0; trajectory < trajectories; trajectory++)
        {
            var draw = Posterior.DrawFor(first + trajectory);
            var (curve, omega, e0) =
                (CurveOf(Posterior.OwnAt(draw, index)), Posterior.SharedAt(draw)[0], past.Values[^1]);
            errors.Restart(first + trajectory);
            errors.Follow(fit, draw, Posterior.OwnAt(draw, index));
            errors.Departure = e0 - Expected(past.Values[^2]);
            for (var period = 0; period < paths.Periods; period++)
            {
                e0 = paths[trajectory, period] =
                    errors.Next(Expected(e0), omega * errorScale(e0), LeastProjected, Most);
            }

            double Expected(double from) => from + curve.At(from);
        }

        return paths;
    }

    private static DoubleLogistic CurveOf(ReadOnlySpan<double> own) =>
        LifeExpectancyGain.Curve([own[0], own[1], own[2], own[3], own[4], own[5]]);

    /// <summary>
    /// How errors shrink as life expectancy rises: a local mean of the absolute errors of a short fit with one scale.
    /// </summary>
    private static Func<double, double> FitErrorScale(StepTable table)
    {
        const int Knots = 16;
        const double LeastScale = 0.05;
        var brief = new SamplerOptions { Chains = 1, Warmup = 200, Draws = 16, Thin = 8, Extensions = 0, Threads = 1 };
        var errors = LifeExpectancyGain.Fit(table, new(), _ => 1, model => model.Sample(seed: 0, brief))
            .Errors().ToArray();
        double[] levels = [.. errors.Select(error => error.Step.From)];
        if (levels.Distinct().Count() < Knots)
        {
            return _ => 1;
        }

        var knots = Generate.LinearSpaced(Knots, levels.Min(), levels.Max());
        var line = Interpolate.Linear(knots, knots.Select(LocalMean));
        return e0 => line.Interpolate(Math.Clamp(e0, knots[0], knots[^1]));

        // Cleveland's local line through the nearest two thirds of the points, with tricube weights.
        double LocalMean(double at)
        {
            var reach = 1e-9 + levels.Select(level => Math.Abs(level - at)).Order().ElementAt(2 * levels.Length / 3);
            double[] weights =
                [.. levels.Select(level => Math.Pow(Math.Max(1e-3, 1 - Math.Pow(Math.Abs(level - at) / reach, 3)), 3))];
            var (mean, offset) = (Average(i => Math.Abs(errors[i].Value)), Average(i => levels[i] - at));
            var slope = Average(i => (levels[i] - at - offset) * Math.Abs(errors[i].Value))
                / Average(i => Math.Pow(levels[i] - at - offset, 2));
            return Math.Max(LeastScale, mean - (slope * offset));

            double Average(Func<int, double> value) =>
                weights.Select((weight, i) => weight * value(i)).Sum() / weights.Sum();
        }
    }
}
