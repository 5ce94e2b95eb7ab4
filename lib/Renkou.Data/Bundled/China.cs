using Deedle;
using Microsoft.Data.Analysis;

namespace Renkou.Data;

/// <summary>
/// The National Bureau of Statistics' figures for mainland China, in persons and plain rates, with their known faults
/// left in. A region is <c>nation</c>, <c>city</c>, <c>town</c>, <c>rural</c>, <c>urban</c> (city and town) or one of
/// the <see cref="Provinces"/>.
/// </summary>
public static class China
{
    private const string Nation = CensusRegion.Nation;
    private static readonly string[] OneVintageTables = ["yearly-economy", "yearly-enrolment", "yearly-pensions"];

    /// <summary>The three kinds of place that add up to the nation.</summary>
    public static IReadOnlyList<string> CityTownRural { get; } = ["city", "town", "rural"];

    /// <summary>The 31 provinces, in the census's order.</summary>
    public static IReadOnlyList<string> Provinces { get; } = [.. Open("province-births").Distinct("province")];

    /// <summary>The names that <see cref="Table"/> takes.</summary>
    public static IReadOnlyList<string> Tables { get; } = BundledTable.Names("china");

    /// <summary>
    /// A table, or its rows for one year or region. The <c>census-</c> tables also add up to <c>nation</c> and
    /// <c>urban</c>.
    /// </summary>
    public static DataFrame Table(string name, int? year = null, string? region = null)
    {
        var table = Open(name).In(year);
        return (region is not null && name.StartsWith("census-", StringComparison.Ordinal)
            ? CensusRegion.Rows(table, region)
            : table.Where(table.Has("province") ? "province" : "region", region)).ToDataFrame();
    }

    /// <summary>
    /// Every yearly series, keyed by year. Populations are at 31 December. The economy, students and pensions have one
    /// vintage only.
    /// </summary>
    public static Frame<int, string> Yearly(Vintage vintage = Vintage.Newest) =>
        YearlyTables(vintage).Select(table => table.ToYearlyFrame())
            .Aggregate((all, next) => all.Join(next, JoinKind.Left));

    /// <summary>One column of <see cref="Yearly"/>, for the years from one to another that have a value.</summary>
    public static IReadOnlyDictionary<int, double> Series(
        string name, int? from = null, int? to = null, Vintage vintage = Vintage.Newest)
    {
        var tables = YearlyTables(vintage);
        var holder = tables.FirstOrDefault(table => table.Measures.Contains(name)) ?? throw new ArgumentException(
            $"There is no series '{name}'. The series are: {string.Join(", ", tables.SelectMany(table => table.Measures))}.");
        return holder.Series(name, from, to);
    }

    /// <summary>
    /// The count on 1 November 2000, 2010 or 2020, by single years of age to 100+; provinces come in five-year groups.
    /// For city, town and rural, the single ages of 2000 and 2020 are estimates, which add up to the nation's published
    /// single ages and to each region's published groups.
    /// </summary>
    /// <param name="year">2000, 2010 or 2020.</param>
    /// <param name="regions">The regions, each kept apart. By default the nation.</param>
    public static Population Census(int year, params IEnumerable<string> regions) =>
        Population.Combine(
            regions.DefaultIfEmpty(Nation).Select(region => new CensusRegion(year, region).Population()));

    /// <summary>
    /// The count of 2000, 2010 or 2020 in the published groups 0, 1-4, 5-9, ..., 100+. By default for the nation.
    /// </summary>
    public static Population CensusAgeGroups(int year, params IEnumerable<string> regions) =>
        Population.Combine(regions.DefaultIfEmpty(Nation).Select(region => new CensusRegion(year, region).AgeGroups()));

    /// <summary>
    /// Death rates in the year before the census of 2000, 2010 or 2020, by single ages. They are too low: deaths are
    /// under-reported. A province's rates are abridged, and divide by the count, since its mean population is not at
    /// hand.
    /// </summary>
    public static Mortality Mortality(int year, string region = Nation) => new CensusRegion(year, region).Mortality();

    /// <summary>
    /// Fertility in the year before the census of 2010 or 2020, with the sex ratio at birth of all orders, from the
    /// long form. Below the nation, the 2020 rates of city, town and rural are estimates from each one's share of the
    /// births and of the women.
    /// </summary>
    /// <param name="year">2010 or 2020.</param>
    /// <param name="region">A province's rates are in five-year groups, and not by birth order.</param>
    /// <param name="order">1, 2, or 3 for third and later births. By default all.</param>
    public static FertilityRates Fertility(int year, string region = Nation, int? order = null) =>
        new CensusRegion(year, region).Fertility(order);

    /// <summary>
    /// The nation's fertility in the yearly sample surveys of 1999 to 2019. There is none in a census year.
    /// </summary>
    /// <param name="year">The year of the survey.</param>
    /// <param name="order">1, 2, or 3 for third and later births, in 2003 to 2014 only. By default all.</param>
    /// <param name="sexRatioAtBirth">
    /// Boys per girl, which these tables do not give. China's was far above the default.
    /// </param>
    public static FertilityRates SurveyFertility(int year, int? order = null, double sexRatioAtBirth = 1.05)
    {
        var column = order is { } one ? CensusRegion.OrderName(one) + "_rate" : "rate";
        var surveys = Open("survey-fertility");
        var rates = surveys.In(year).Numbers(column);
        if (rates.Any(double.IsNaN))
        {
            var byOrder = surveys.Labels("year").Zip(surveys.Numbers(column)).Where(row => !double.IsNaN(row.Second));
            var years = string.Join(", ", byOrder.Select(row => row.First).Distinct());
            throw new ArgumentException(
                FormattableString.Invariant($"The survey of {year} is not by birth order. These are: {years}."));
        }

        return FertilityRates.FromAge(CensusRegion.YoungestMother, rates, 1, sexRatioAtBirth);
    }

    internal static BundledTable Open(string name) => BundledTable.Open("china", name);

    private static BundledTable[] YearlyTables(Vintage vintage) =>
        [Open(vintage == Vintage.Newest ? "yearly" : "yearly-before-2020-census"), .. OneVintageTables.Select(Open)];
}
