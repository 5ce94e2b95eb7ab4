namespace Renkou.Data;

/// <summary>What one census says of one region, as the library's types.</summary>
internal sealed class CensusRegion
{
    public const string Nation = "nation";
    public const int YoungestMother = 15;

    private const string Urban = "urban";
    private static readonly string[] Names = [Nation, .. China.CityTownRural, Urban, .. China.Provinces];

    private readonly int year;
    private readonly string region;

    public CensusRegion(int year, string region)
    {
        this.year = year;
        this.region = Names.FirstOrDefault(name => name.Equals(region, StringComparison.OrdinalIgnoreCase))
            ?? throw new ArgumentException(
                $"There is no region '{region}'. The regions are: {string.Join(", ", Names)}.");
    }

    private bool IsProvince => China.Provinces.Contains(region);

    /// <summary>
    /// A region's rows in a table of counts, which stores a total only where its parts are not published.
    /// </summary>
    public static BundledTable Rows(BundledTable counts, string region) => region.ToLowerInvariant() switch
    {
        Nation => counts.SumOver("region", Nation),
        Urban => counts.Where("region", "city").Concat(counts.Where("region", "town")).SumOver("region", Urban),
        _ => counts.Where("region", region),
    };

    public static string OrderName(int order) => order switch
    {
        1 => "first",
        2 => "second",
        3 => "third_plus",
        _ => throw new ArgumentException(
            FormattableString.Invariant($"There is no birth order {order}. The orders are: 1, 2, 3 (and later).")),
    };

    public Population AgeGroups() =>
        Rows(IsProvince ? "province-ages" : "census-age-groups").ToPopulation(year, region);

    public Population Population()
    {
        // Read first, so that a year without a census is answered with all three censuses.
        var groups = AgeGroups();
        if (IsProvince)
        {
            return groups.Regrouped(AgeGrid.FiveYears());
        }

        return IsPublishedIn("census-population")
            ? Rows("census-population").ToPopulation(year, region)
            : FittedPopulation();
    }

    /// <summary>The estimate of the single ages that stands in where only the nation's are published.</summary>
    public Population FittedPopulation()
    {
        var fitted = RegionalAges.Fit(year);
        return region == Urban
            ? Renkou.Population.Combine(fitted.Region("city"), fitted.Region("town")).Merged(Urban)
            : fitted.Region(region);
    }

    /// <summary>The mean population of the year before the census, by single ages.</summary>
    public double[] MeanPopulation(Sex sex) =>
        Rows("census-deaths").Numbers(sex == Sex.Male ? "male_exposure" : "female_exposure");

    public Mortality Mortality()
    {
        var rows = Rows(IsProvince ? "province-ages" : "census-deaths");
        return new(Rates(Sex.Male, "male"), Rates(Sex.Female, "female"));

        DeathRates Rates(Sex sex, string word) =>
            DeathRates.FromCounts(
                sex, rows.Ages(), rows.Numbers(word + "_deaths"), rows.Numbers(IsProvince ? word : word + "_exposure"));
    }

    public FertilityRates Fertility(int? order)
    {
        var births = Rows(IsProvince ? "province-births" : "census-birth-orders");
        var sexRatio = births.Numbers("boys").Sum() / births.Numbers("girls").Sum();
        if (IsProvince)
        {
            return order is null
                ? FertilityRates.FromAge(YoungestMother, Rows("province-fertility").Numbers("rate"), 5, sexRatio)
                : throw new ArgumentException(
                    $"The fertility rates of {region} are not by birth order. Those of the nation, city, town and rural are.");
        }

        var rates = IsPublishedIn("census-fertility") ? PublishedFertility(order) : EstimatedFertility(order);
        return FertilityRates.FromAge(YoungestMother, rates, 1, sexRatio);
    }

    /// <summary>
    /// The nation's rates, times the region's share of the births over its share of the women, at each age.
    /// </summary>
    public double[] EstimatedFertility(int? order)
    {
        var nation = new CensusRegion(year, Nation);
        var rates = nation.PublishedFertility(order);
        var (births, allBirths) = (BirthsByMothersAge(order), nation.BirthsByMothersAge(order));
        var (women, allWomen) = (Women(this), Women(nation));
        return
        [
            .. rates.Select(
                (rate, i) => allBirths[i] == 0 ? rate : rate * (births[i] / allBirths[i]) / (women[i] / allWomen[i])),
        ];

        static double[] Women(CensusRegion place) => place.MeanPopulation(Sex.Female)[YoungestMother..];
    }

    private bool IsPublishedIn(string name) =>
        region == Nation || China.Open(name).In(year).Distinct("region").Length > 1;

    private double[] PublishedFertility(int? order)
    {
        var rows = Rows("census-fertility");
        double[][] births =
        [
            .. (order is { } one ? [one] : Enumerable.Range(1, 3))
                .Select(each => rows.Numbers(OrderName(each) + "_births")),
        ];
        return [.. rows.Numbers("women").Select((women, i) => births.Sum(byAge => byAge[i]) / women)];
    }

    private double[] BirthsByMothersAge(int? order)
    {
        var rows = Rows("census-births").Where("order", order).SumOver("order", "0");
        return [.. rows.Numbers("boys").Zip(rows.Numbers("girls"), (boys, girls) => boys + girls)];
    }

    private BundledTable Rows(string name) =>
        IsProvince ? China.Open(name).In(year).Where("province", region) : Rows(China.Open(name).In(year), region);
}
