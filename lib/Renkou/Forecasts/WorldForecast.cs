namespace Renkou;

/// <summary>
/// A forecast of every country, in which trajectory i is one future of the whole world. It keeps little: a country is
/// projected each time it is asked for, in a fraction of a second.
/// </summary>
public sealed class WorldForecast
{
    private readonly WorldPatterns patterns;
    private readonly ForecastOptions options;
    private readonly double[] migrationSurplus;

    internal WorldForecast(
        WorldEstimates countries, WorldModel model, WorldPatterns patterns, ForecastOptions options,
        CancellationToken cancellation)
    {
        (Countries, Model, this.patterns, this.options) = (countries, model, patterns, options);
        var models = new CountryModel[countries.Count];
        InParallel.For(
            models.Length, options.Threads, c => models[c] = new(countries[c], model, patterns, options), cancellation);
        var steps = (options.To - model.Origin) / 5;
        var balance = new MigrationBalance(models, steps, options, cancellation);
        migrationSurplus = balance.Surplus;
        Population =
            new(Indicator.Total.ToString(), Enumerable.Range(0, steps + 1).Select(step => model.Origin + (5 * step)),
                models.Sum(country => country.Start.Total), balance.WorldTotal, options.Trajectories, options.Threads);
    }

    /// <summary>The countries, with the figures that the forecast was made from.</summary>
    public WorldEstimates Countries { get; }

    /// <summary>The fitted models, with their chains and any warning that they have not converged.</summary>
    public WorldModel Model { get; }

    /// <summary>All these countries' people on 1 July.</summary>
    public IndicatorPaths Population { get; }

    /// <summary>One country, by its name or code.</summary>
    public CountryForecast this[string country] => Of(Countries[country], options.Threads);

    /// <summary>
    /// A function of every country's forecast, in the order of <see cref="Countries"/>, worked out on several threads.
    /// </summary>
    public IReadOnlyList<T> ForEach<T>(Func<CountryForecast, T> summary, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(summary);
        var results = new T[Countries.Count];
        InParallel.For(
            results.Length, options.Threads, c => results[c] = summary(Of(Countries[c], threads: 1)), cancellation);
        return results;
    }

    /// <summary>
    /// Every country's <see cref="CountryForecast.Outcomes"/> by indicator, for a <see cref="BandScore"/>.
    /// </summary>
    /// <param name="later">What happened. Countries and years that it lacks are left out.</param>
    /// <param name="cancellation">Stops the work.</param>
    public ILookup<string, ForecastOutcome> Outcomes(WorldEstimates later, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(later);
        var happened = later.ToDictionary(country => country.Name);
        return ForEach(
            one => happened.TryGetValue(one.Country.Name, out var country) ? one.Outcomes(country) : null, cancellation)
            .SelectMany(country => country?.AsEnumerable() ?? [])
            .SelectMany(indicator => indicator.Select(outcome => (indicator.Key, Outcome: outcome)))
            .ToLookup(pair => pair.Key, pair => pair.Outcome);
    }

    private CountryForecast Of(CountryEstimates country, int threads)
    {
        var model = new CountryModel(country, Model, patterns, options);
        var paths = model.Draw(0, options.Trajectories);
        for (var i = 0; i < migrationSurplus.Length; i++)
        {
            paths.MigrationRate[i] -= migrationSurplus[i] * model.Openness;
        }

        return new(this, model, model.Start, paths, threads);
    }
}
