namespace Renkou;

/// <summary>
/// A country's past, in five-year periods that are keyed by the year in which they <em>end</em>. Put your own figures
/// in its place with <c>country with { Tfr = mine }</c>.
/// </summary>
public sealed record CountryEstimates
{
    /// <summary>The name that it is asked for by.</summary>
    public required string Name { get; init; }

    /// <summary>The UN's numeric code (M49); 0 for a place that has none.</summary>
    public int Code { get; init; }

    /// <summary>Persons on 1 July, by year. A forecast starts from one of these.</summary>
    public required IReadOnlyDictionary<int, Population> Population { get; init; }

    /// <summary>
    /// Death rates; any not for ages 0, 1-4, 5-9, ..., 100+ are regrouped. A forecast takes its age pattern from them,
    /// but not its level.
    /// </summary>
    public required IReadOnlyDictionary<int, Mortality> Mortality { get; init; }

    /// <summary>
    /// Fertility rates. A forecast takes its age pattern and sex ratio at birth from them, but not its level.
    /// </summary>
    public required IReadOnlyDictionary<int, FertilityRates> Fertility { get; init; }

    /// <summary>Total fertility: children per woman.</summary>
    public required PeriodSeries Tfr { get; init; }

    /// <summary>Women's life expectancy at birth, in years.</summary>
    public required PeriodSeries FemaleE0 { get; init; }

    /// <summary>Men's life expectancy at birth, in years.</summary>
    public required PeriodSeries MaleE0 { get; init; }

    /// <summary>Net migrants a year for every 1,000 people at the start of the period.</summary>
    public required PeriodSeries MigrationRate { get; init; }

    /// <summary>The four series that the Bayesian models are fitted to.</summary>
    public CountryHistory History => new(Named(Tfr), Named(FemaleE0), Named(MaleE0), Named(MigrationRate));

    internal IReadOnlyList<string> OtherNames { get; init; } = [];

    internal string[] Names => Code > 0 ? [Name, .. OtherNames, $"{Code}"] : [Name, .. OtherNames];

    /// <summary>The figures up to a year, and none after it.</summary>
    public CountryEstimates Until(int year) => this with
    {
        Population = Until(Population, year),
        Mortality = Until(Mortality, year),
        Fertility = Until(Fertility, year),
        Tfr = Tfr.Until(year),
        FemaleE0 = FemaleE0.Until(year),
        MaleE0 = MaleE0.Until(year),
        MigrationRate = MigrationRate.Until(year),
    };

    /// <summary>The name and the years: <c>Kenya, 1950 to 2020</c>.</summary>
    public override string ToString() => FormattableString.Invariant($"{Name}, {Tfr.FirstYear} to {Tfr.LastYear}");

    internal T Need<T>(IReadOnlyDictionary<int, T> figures, int year, string what) =>
        figures.TryGetValue(year, out var figure)
            ? figure
            : throw Require.Refusal(
                $"{Name} has no {what} for {year}. Its years are: {string.Join(", ", figures.Keys.Order())}.");

    private static SortedDictionary<int, T> Until<T>(IReadOnlyDictionary<int, T> figures, int year) =>
        new(figures.Where(figure => figure.Key <= year).ToDictionary());

    private PeriodSeries Named(PeriodSeries series) => new(Name, series.FirstYear, series.Values) { Names = Names };
}
