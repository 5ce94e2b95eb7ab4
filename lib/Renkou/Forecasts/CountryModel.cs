namespace Renkou;

/// <summary>One country's fitted models: draws its trajectories, and makes an ensemble of them.</summary>
internal sealed class CountryModel
{
    // The fertility pattern looks ahead to a median in the last period. Fixing both the period and the number of
    // trajectories behind that median keeps a trajectory the same in a shorter or a smaller forecast.
    private const int Horizon = 2100, TrajectoriesForMedian = 200;

    private readonly WorldModel world;
    private readonly ForecastOptions options;
    private readonly CoherentLeeCarter mortality;
    private readonly ConvergingFertilityPattern fertility;
    private readonly FertilityRates[] centralFertility;
    private readonly int horizon;
    private readonly double medianAtHorizon;

    public CountryModel(CountryEstimates estimates, WorldModel world, WorldPatterns patterns, ForecastOptions options)
    {
        (Estimates, this.world, this.options) = (estimates, world, options);
        (mortality, fertility) = (patterns.MortalityOf(estimates), patterns.FertilityOf(estimates));
        var latest =
            ConvergingFertilityPattern.Rates(ConvergingFertilityPattern.SharesOf(estimates.Fertility[world.Origin]));
        centralFertility =
        [
            .. Enumerable.Range(0, Periods)
                .Select(period => latest.WithSexRatioAtBirth(patterns.SexRatioOf(estimates, period))),
        ];
        horizon = options.To + (Math.Max(0, Horizon - options.To) / 5 * 5);
        medianAtHorizon = world.Fertility.Project(estimates.Name, horizon, TrajectoriesForMedian, options.Seed)
            .Band(horizon).Median;
        Openness = Math.Sqrt(0.01 + estimates.MigrationRate.Values.Average(Math.Abs));
        var counted = estimates.Population[world.Origin];
        var openAge = Math.Min(WorldPatterns.OldestAge, counted.Ages.OpenAge / 5 * 5);
        Start = counted.Merged().Regrouped(AgeGrid.FiveYears(openAge)).AsOf(world.Origin);
    }

    public CountryEstimates Estimates { get; }

    /// <summary>The origin's population in five-year groups.</summary>
    public Population Start { get; }

    /// <summary>
    /// Each person's weight in balancing the world's migration. It grows with the country's past rates, so that others'
    /// migration does not swamp that of a large country which has had little.
    /// </summary>
    public double Openness { get; }

    private int Periods => (options.To - world.Origin) / 5;

    /// <summary>Trajectories from an index on, with migration not yet balanced. For one thread at a time.</summary>
    public CountryTrajectories Draw(int first, int count)
    {
        var paths = world.Project(Estimates.Name, horizon, count, options.Seed, first);
        var (patterns, observed) = (new double[count][][], Estimates.Tfr.Values.Count);
        double[] tfr = [.. Estimates.Tfr.Values, .. new double[paths.Tfr.Periods]];
        for (var trajectory = 0; trajectory < count; trajectory++)
        {
            for (var period = 0; period < paths.Tfr.Periods; period++)
            {
                tfr[observed + period] = paths.Tfr[trajectory, period];
            }

            patterns[trajectory] = fertility.Shares(tfr, tfr.Length - observed, medianAtHorizon);
        }

        var migration = UpToEnd(paths.MigrationRate);
        StopCompounding(migration, count);
        return new(UpToEnd(paths.Tfr), UpToEnd(paths.FemaleE0), UpToEnd(paths.MaleE0), migration, patterns);
    }

    /// <summary>An ensemble of the trajectories, whose steps must be as wide as the population's age groups.</summary>
    public Ensemble Prepare(Population start, CountryTrajectories trajectories)
    {
        var central = Estimates.Mortality[world.Origin];
        return new EnsembleModel((_, _) => central, (year, _) => centralFertility[(year - world.Origin) / 5])
        {
            OwnRates = new TrajectoryRates(
                start.Ages, start.Ages.Width == 1 ? mortality.BySingleAges() : mortality, trajectories),
            Shortfall = Shortfall.Limit,
        }.Prepare(start, options.To);
    }

    /// <summary>
    /// A Gulf state's rate, applied to a population that it keeps enlarging, would draw in the whole world. So a drawn
    /// rate is taken to be of the population less what migration has added to it since the origin.
    /// </summary>
    private static void StopCompounding(double[] rates, int count)
    {
        var growth = new double[count];
        Array.Fill(growth, 1);
        for (var i = 0; i < rates.Length; i += count)
        {
            for (var trajectory = 0; trajectory < count; trajectory++)
            {
                rates[i + trajectory] /= Math.Max(1, growth[trajectory]);
                growth[trajectory] *= Math.Max(0, 1 + (5 * rates[i + trajectory] / 1000));
            }
        }
    }

    private double[] UpToEnd(PeriodPaths paths) =>
        paths.Periods == Periods ? paths.Values : paths.Values[..(Periods * paths.Count)];
}
