namespace Renkou;

/// <summary>
/// Net migrants a year per 1,000 people, in five-year periods: each country swings around its own level, with its own
/// inertia and volatility (Azose and Raftery 2015). Trajectories are not balanced over the world.
/// </summary>
public sealed class MigrationRateModel
{
    private readonly StepFit fit;
    private readonly double lowest, highest;

    internal MigrationRateModel(
        IEnumerable<PeriodSeries> series, BayesianMethod method, Func<HierarchicalModel, Posterior> sample)
    {
        var panel = PeriodSeries.Panel(series, "The net migration rate", -1000, 1000, "a year per 1,000 people").Values;
        (lowest, highest) = (panel.Min(one => one.Values.Min()), panel.Max(one => one.Values.Max()));
        var table = new StepTable(panel, one => StepTable.Of(one));
        var law = ErrorLaws.Migration(method) with { VolatilityMean = Prior.Normal(1, 2) };
        CountryParameter[] own =
        [
            new("level", new("lambda", Prior.Normal(0, 10)), new("tau", Prior.Normal(0, 10, lower: 0))),
            new("inertia", new("inertia_mean", Prior.Fixed(0.5)), new("inertia_spread", Prior.Fixed(1000)), 0, 1),
            .. law.Own,
        ];
        WorldParameter[] shared = [new("sigma", Prior.Fixed(1)), .. law.Shared];
        fit = new(sample(new("migration", table.Names, own, shared, _ => new MeanReversion(table, law))), table, law);
    }

    /// <summary>The draws.</summary>
    public Posterior Posterior => fit.Posterior;

    /// <summary>Fits the model to each country's net migrants a year per 1,000 people.</summary>
    public static MigrationRateModel Fit(
        IEnumerable<PeriodSeries> series, int seed, BayesianMethod method = BayesianMethod.Calibrated,
        SamplerOptions? options = null,
        CancellationToken cancellation = default) =>
            new(series, method, Sampler.InTurn(seed, options, cancellation, 1));

    /// <summary>
    /// A country's rate in each period up to <paramref name="to"/>, within the range seen in any country.
    /// </summary>
    public PeriodPaths Project(string country, int to, int trajectories, int seed) =>
        Project(country, to, trajectories, seed, first: 0);

    internal PeriodPaths Project(string country, int to, int trajectories, int seed, int first)
    {
        var (index, past) = fit.Find(country);
        var paths = new PeriodPaths("Net migrants a year per 1,000", past, to, trajectories, first);
        var errors = new FutureErrors(seed, "migration", past.Country);
        for (var trajectory = 0; trajectory < trajectories; trajectory++)
        {
            var (draw, rate) = (Posterior.DrawFor(first + trajectory), past.Values[^1]);
            var own = Posterior.OwnAt(draw, index);
            errors.Restart(first + trajectory);
            errors.Follow(fit, draw, own);
            for (var period = 0; period < paths.Periods; period++)
            {
                rate = paths[trajectory, period] =
                    errors.Next(MeanReversion.Expected(own, rate), Posterior.SharedAt(draw)[0], lowest, highest);
            }
        }

        return paths;
    }
}
