using Deedle;
using Microsoft.Data.Analysis;

namespace Renkou.Data;

/// <summary>
/// The UN's World Population Prospects, revisions 2024 and 2019, in persons and plain rates. The figures are China's,
/// except in <see cref="World"/> and the <c>countries</c> tables. Revision 2024 holds estimates to 2023 and the medium
/// projection after; revision 2019, to 2020.
/// </summary>
public static class UnitedNations
{
    private const string YearlyTable = "wpp2024-china-yearly";

    private static readonly Lazy<WorldEstimates> Countries = new(BundledWorld.Read);

    /// <summary>The names that <see cref="Table"/> takes.</summary>
    public static IReadOnlyList<string> Tables { get; } = BundledTable.Names("un");

    /// <summary>
    /// The estimates of 1950 to 2020 for the 161 countries above a million people. Fits to them are cached on disk.
    /// </summary>
    public static WorldEstimates World => Countries.Value;

    /// <summary>
    /// A country's population and rates, by its name or its code: <c>Country("Kenya")</c>, <c>Country("404")</c>.
    /// </summary>
    public static CountryEstimates Country(string country) => World[country];

#pragma warning disable RS0026 // A name and a country are never taken for each other, so no call is ambiguous.
    /// <summary>
    /// A country's forecast, by its name or its code. The first call takes a while, to fit all countries.
    /// </summary>
    public static CountryForecast Forecast(
        string country, ForecastOptions? options = null, CancellationToken cancellation = default) =>
        Forecast(Country(country), options, cancellation);

    /// <summary>
    /// The forecast of a country whose figures may be your own. They take the place of the UN's in the fit as well.
    /// </summary>
    public static CountryForecast Forecast(
        CountryEstimates country, ForecastOptions? options = null, CancellationToken cancellation = default) =>
        World.With(country).Forecast(options, cancellation)[country.Name];
#pragma warning restore RS0026

    /// <summary>
    /// A table, or its rows for one year or country. A five-year period is listed under the year in which it starts.
    /// </summary>
    public static DataFrame Table(string name, int? year = null, string? country = null) =>
        Open(name).In(year).Where("country", country).ToDataFrame();

    /// <summary>
    /// A table that has one row a year or period, keyed by year. The <c>countries</c> tables need a country.
    /// </summary>
    public static Frame<int, string> Yearly(string table = YearlyTable, string? country = null) =>
        Open(table).Where("country", country).ToYearlyFrame();

    /// <summary>One column of <see cref="Yearly"/>, for the years from one to another that have a value.</summary>
    public static IReadOnlyDictionary<int, double> Series(
        string name, int? from = null, int? to = null, string table = YearlyTable, string? country = null) =>
        Open(table).Where("country", country).Series(name, from, to);

    /// <summary>
    /// China on 1 July: by single ages in revision 2024 (every tenth year, 2005, 2015, 2025), by five-year groups in
    /// 2019.
    /// </summary>
    public static Population Population(int year, int revision = 2024) => revision is 2019 or 2024
        ? Open(FormattableString.Invariant($"wpp{revision}-china-population")).In(year)
            .ToPopulation(year, CensusRegion.Nation)
        : throw new ArgumentException(
            FormattableString.Invariant($"There is no revision {revision}. The revisions are: 2019, 2024."));

    /// <summary>
    /// China's abridged death rates in the five-year period (July to July) that holds a year from 1950 to 2100.
    /// </summary>
    public static Mortality Mortality(int year)
    {
        var rows = Open("wpp2024-china-mortality").InForce(year, last: 2100);
        return new(
            new(Sex.Male, rows.Ages(), rows.Numbers("male")), new(Sex.Female, rows.Ages(), rows.Numbers("female")));
    }

    /// <summary>
    /// China's fertility in five-year groups from age 10 to 54, with the sex ratio at birth, in a year from 1950 to
    /// 2100.
    /// </summary>
    public static FertilityRates Fertility(int year)
    {
        var (level, pattern) = (Open(YearlyTable).In(year), Open("wpp2024-china-fertility").In(year));
        var rates = pattern.Numbers("share").Select(share => share / 5);
        return FertilityRates.FromAge(pattern.WholeNumbers("age")[0], rates, 5, level.Numbers("sex_ratio_at_birth")[0])
            .WithTotal(level.Numbers("tfr")[0]);
    }

    /// <summary>
    /// China's net migrants in one year from 2023 to 2100, by single ages. The total is that year's; the age pattern is
    /// that of the latest year listed in <c>wpp2024-china-migration</c>.
    /// </summary>
    public static NetMigrants NetMigrants(int year)
    {
        var rows = Open("wpp2024-china-migration").InForce(year, last: 2100);
        var pattern = new NetMigrants(rows.Ages(), rows.Numbers("male"), rows.Numbers("female"));
        return pattern.Scaled(Open(YearlyTable).In(year).Numbers("net_migrants")[0] / pattern.Total);
    }

    private static BundledTable Open(string name) => BundledTable.Open("un", name);
}
