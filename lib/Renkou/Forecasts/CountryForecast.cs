namespace Renkou;

/// <summary>
/// One country's trajectories. Each rate is that of the step which <em>ends</em> in a year, so the first year has none.
/// </summary>
public sealed class CountryForecast
{
    private readonly CountryModel model;
    private readonly CountryTrajectories paths;
    private readonly Ensemble ensemble;
    private readonly Lazy<IndicatorPaths> population;
    private readonly int threads;

    internal CountryForecast(
        WorldForecast world, CountryModel model, Population start, CountryTrajectories paths, int threads)
    {
        (World, this.model, this.paths, this.threads) = (world, model, paths, threads);
        ensemble = model.Prepare(start, paths);
        population = new(() => Run(new() { Threads = threads }).Total);
    }

    /// <summary>The figures that the forecast was made from.</summary>
    public CountryEstimates Country => model.Estimates;

    /// <summary>The forecast of all countries that this is a part of, with the fitted models.</summary>
    public WorldForecast World { get; }

    /// <summary>The population that every trajectory starts from.</summary>
    public Population Start => ensemble.Start;

    /// <summary>All persons.</summary>
    public IndicatorPaths Population => population.Value;

    /// <summary>Total fertility: children per woman.</summary>
    public IndicatorPaths Tfr => Paths("Total fertility", paths.Tfr);

    /// <summary>Women's life expectancy at birth, in years.</summary>
    public IndicatorPaths FemaleE0 => Paths("Female life expectancy", paths.FemaleE0);

    /// <summary>Men's life expectancy at birth, in years.</summary>
    public IndicatorPaths MaleE0 => Paths("Male life expectancy", paths.MaleE0);

    /// <summary>Net migrants a year for every 1,000 people at the start of the step, balanced over the world.</summary>
    public IndicatorPaths MigrationRate => Paths("Net migrants a year per 1,000", paths.MigrationRate);

    /// <summary>
    /// The five above, as <c>population</c>, <c>tfr</c>, <c>e0_female</c>, <c>e0_male</c> and
    /// <c>net_migration_rate</c>.
    /// </summary>
    public IReadOnlyDictionary<string, IndicatorPaths> Indicators => new OrderedDictionary<string, IndicatorPaths>
    {
        ["population"] = Population,
        ["tfr"] = Tfr,
        ["e0_female"] = FemaleE0,
        ["e0_male"] = MaleE0,
        ["net_migration_rate"] = MigrationRate,
    };

    /// <summary>
    /// Projects the same trajectories again, keeping the indicators and age quantiles that the options ask for.
    /// </summary>
    public EnsembleResult Run(EnsembleOptions? options = null, CancellationToken cancellation = default) =>
        ensemble.Run(paths.Count, seed: 0, options, cancellation);

    /// <summary>One trajectory in full, with every age and account.</summary>
    public Projection Trajectory(int index)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(index, paths.Count);
        return ensemble.Trajectory(index, seed: 0);
    }

    /// <summary>
    /// The same trajectories from another population of the same year, such as a census. With single ages they run in
    /// one-year steps, in which fertility and life expectancy follow straight lines between the middles of the periods.
    /// Regions are added up.
    /// </summary>
    public CountryForecast From(Population start)
    {
        ArgumentNullException.ThrowIfNull(start);
        var (width, ages) = (Start.Ages.StepYears, start.Ages);
        if (start.Year != Start.Year)
        {
            throw Require.Refusal($"The forecast starts in {Start.Year}, but this population is of {start.Year}.");
        }

        if ((ages.Width != 1 && ages.Width != width) || ages.OpenAge is < 50 or > WorldPatterns.OldestAge)
        {
            throw Require.Refusal(
                $"The forecast needs single ages or groups like {Start.Ages}, open from 50 to 130, not {ages}.");
        }

        var whole = start.Regions.Count == 1 ? start : start.Merged();
        return new(World, model, whole, ages.Width == width ? paths : paths.Yearly(Country.History), threads);
    }

    /// <summary>
    /// The same trajectories with other total fertility, given the year in which a step ends and the drawn value.
    /// </summary>
    public CountryForecast WithTfr(Func<int, double, double> change) => WithTfr(ForEveryTrajectory(change));

    /// <summary>Likewise, given first the trajectory's index, so that each can follow a path of your own.</summary>
    public CountryForecast WithTfr(Func<int, int, double, double> change) =>
        new(World, model, Start, paths with { Tfr = Changed(paths.Tfr, change, "Total fertility", 0, 15) }, threads);

    /// <summary>Likewise with other net migration rates. Other countries do not make up the difference.</summary>
    public CountryForecast WithMigrationRate(Func<int, double, double> change)
    {
        var rates = Changed(paths.MigrationRate, ForEveryTrajectory(change), "The migration rate", -1000, 1000);
        return new(World, model, Start, paths with { MigrationRate = rates }, threads);
    }

    /// <summary>
    /// The bands beside what happened, under the names of the <see cref="Indicators"/>. Populations are in per cent of
    /// the outcome, so that countries of any size can be scored together.
    /// </summary>
    public ILookup<string, ForecastOutcome> Outcomes(CountryEstimates later)
    {
        ArgumentNullException.ThrowIfNull(later);
        if (Start.Ages.Width != 5)
        {
            throw Require.Refusal(
                $"Outcomes are known by five-year periods, but this forecast runs in one-year steps.");
        }

        var people =
            from year in ensemble.Years.Skip(1).Intersect(later.Population.Keys)
            let band = Population.Band(year).Map(persons => 100 * persons / later.Population[year].Total)
            select new ForecastOutcome(year - Start.Year, band, 100);
        var rates = Indicators.Values.Skip(1).Zip(later.History.All, ForecastOutcome.Of);
        return Indicators.Keys.Zip(
            rates.Prepend(people), (name, outcomes) => outcomes.Select(outcome => (name, outcome)))
            .SelectMany(pairs => pairs).ToLookup(pair => pair.name, pair => pair.outcome);
    }

    /// <summary>
    /// The country, the years, the last year's population with its 80% band, and any warning about the fit.
    /// </summary>
    public override string ToString()
    {
        var (to, persons) = (ensemble.Years[^1], Population.Band(ensemble.Years[^1]));
        var (unit, word) = persons.Median >= 1e6 ? (1e6, "million") : (1e3, "thousand");
        var band = persons.Map(count => count / unit);
        var summary = FormattableString.Invariant(
            $"{Country.Name} from {Start.Year}: {band.Median:N1} {word} in {to} (80% band: {band.Lower80:N1} to {band.Upper80:N1}).");
        return string.Join(' ', World.Model.Warnings.Prepend(summary));
    }

    private static Func<int, int, double, double> ForEveryTrajectory(Func<int, double, double> change)
    {
        ArgumentNullException.ThrowIfNull(change);
        return (_, year, drawn) => change(year, drawn);
    }

    private IndicatorPaths Paths(string name, double[] values) =>
        new($"{name} in the step that ends in each year", ensemble.Years, null, values, paths.Count, threads);

    private double[] Changed(
        double[] values, Func<int, int, double, double> change, string what, double least, double most)
    {
        ArgumentNullException.ThrowIfNull(change);
        int[] years = [.. ensemble.Years.Skip(1)];
        return [.. values.Select((drawn, i) =>
            change(i % paths.Count, years[i / paths.Count], drawn) is var value && value >= least && value <= most
                ? value
                : throw Require.Refusal(
                    $"{what} in {years[i / paths.Count]} is {value}; it must be between {least} and {most}."))];
    }
}
