using System.Collections;

namespace Renkou;

/// <summary>The countries that a forecast learns from and balances migration over.</summary>
public sealed class WorldEstimates : IReadOnlyList<CountryEstimates>
{
    private const double SmallestCountry = 1e6;

    // Four periods show a trend in every series; centuries ahead, the models say nothing.
    private const int ShortestHistory = 20, LatestYear = 2200;

    private readonly CountryEstimates[] countries;
    private readonly string[] keptAtAnySize;

    /// <summary>
    /// A world of your own countries, whose series all end in the same year. A forecast leaves out those of a million
    /// people or fewer, unless they were added by <see cref="With"/>.
    /// </summary>
    public WorldEstimates(IEnumerable<CountryEstimates> countries)
        : this([.. countries ?? throw new ArgumentNullException(nameof(countries))], [], null)
    {
    }

    internal WorldEstimates(CountryEstimates[] countries, string[] keptAtAnySize, FitStore? store)
    {
        (this.countries, this.keptAtAnySize, Store) = (countries, keptAtAnySize, store);
        if (countries.Length == 0)
        {
            throw Require.Refusal($"A world needs at least one country above a million people.");
        }

        if (countries.CountBy(country => country.Name).FirstOrDefault(name => name.Value > 1).Key is { } repeated)
        {
            throw Require.Refusal($"Two countries are named {repeated}.");
        }
    }

    /// <summary>
    /// Gives the fit of these inputs, from where it was kept or else by running <paramref name="fit"/>.
    /// </summary>
    internal delegate WorldModel FitStore(
        IReadOnlyList<CountryHistory> histories, ForecastOptions options, Func<WorldModel> fit);

    /// <summary>The number of countries.</summary>
    public int Count => countries.Length;

    /// <summary>The year in which most countries' estimates end.</summary>
    public int LastYear => countries.CountBy(country => country.Tfr.LastYear).MaxBy(year => year.Value).Key;

    /// <summary>Every country's series, to fit a <see cref="WorldModel"/> to.</summary>
    public IReadOnlyList<CountryHistory> Histories => [.. countries.Select(country => country.History)];

    internal FitStore? Store { get; }

    /// <summary>The country at a position (not with a code: pass that as text).</summary>
    public CountryEstimates this[int index] => countries[index];

    /// <summary>
    /// A country by its name, a common short name or its code. A mistyped name gets the nearest ones in the error.
    /// </summary>
    public CountryEstimates this[string country] => countries[CountryNames.IndexOf(
        [.. countries.Select(one => one.Names)], country, $"This world of {Count} countries above a million people")];

    /// <summary>What was so by a year: the countries then above a million people, without any later figure.</summary>
    public WorldEstimates Until(int year)
    {
        var (first, last) = (countries.Min(country => country.Tfr.FirstYear) + ShortestHistory, LastYear);
        if (Array.Find(countries, country => (last - country.Tfr.FirstYear) % 5 != 0) is { } odd)
        {
            throw Require.Refusal(
                $"The periods of {odd} are not the other countries', which end every five years up to {last}.");
        }

        if (year < first || year > last || (year - first) % 5 != 0)
        {
            throw Require.Refusal(
                $"The estimates cannot end in {year}. Choose one of {first}, {first + 5}, ..., {last}.");
        }

        var kept = countries.Where(country =>
            country.Need(country.Population, year, "population").Total > SmallestCountry
                || keptAtAnySize.Contains(country.Name));
        return new([.. kept.Select(country => country.Until(year))], keptAtAnySize, Store);
    }

    /// <summary>
    /// This world with a country of any size in the place of the one with its code or name, or else added.
    /// </summary>
    public WorldEstimates With(CountryEstimates country)
    {
        ArgumentNullException.ThrowIfNull(country);
        var place = Array.FindIndex(
            countries, other => other.Name == country.Name || (other.Code == country.Code && other.Code != 0));
        return new(
            place < 0 ? [.. countries, country] : [.. countries[..place], country, .. countries[(place + 1)..]],
            [.. keptAtAnySize, country.Name], Store);
    }

    /// <summary>
    /// Fits the models to the figures up to <see cref="ForecastOptions.From"/>, and forecasts every country.
    /// </summary>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public WorldForecast Forecast(ForecastOptions? options = null, CancellationToken cancellation = default)
    {
        const double FitsShareOfWork = 0.9;
        options ??= new();
        var from = options.From ?? LastYear;
        var known = Until(from);
        if (options.To <= from || options.To > LatestYear || (options.To - from) % 5 != 0)
        {
            throw Require.Refusal(
                $"A forecast from {from} cannot end in {options.To}. Choose one of {from + 5}, {from + 10}, ..., {LatestYear}.");
        }

        if (options.Trajectories is < 1 or > ForecastOptions.MostTrajectories)
        {
            throw Require.Refusal(
                $"A forecast takes 1 to {ForecastOptions.MostTrajectories:N0} trajectories, not {options.Trajectories:N0}.");
        }

        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.Threads);
        var patterns = new WorldPatterns(known, from); // refuses bad figures before the long wait for a fit
        var histories = known.Histories;
        var sampler = options.Sampler with { Threads = options.Threads, Progress = options.Progress };
        WorldModel Fit() =>
            WorldModel.Fit(
                histories, ForecastOptions.FitSeed, options.Method, sampler.Part(0, FitsShareOfWork), cancellation);
        var model = Store is null ? Fit() : Store(histories, options, Fit);
        return new(
            known, model, patterns, options with { Progress = sampler.Part(FitsShareOfWork, 1).Progress },
            cancellation);
    }

    /// <inheritdoc/>
    public IEnumerator<CountryEstimates> GetEnumerator() => countries.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
