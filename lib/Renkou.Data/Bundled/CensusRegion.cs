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
            ?? throw new ArgumentException($"There is no region '{region}'. The regions are: {string.Join(", ", Names)}.");
    }

    private bool IsProvince => China.Provinces.Contains(region);

    /// <summary>A region's rows in a table of counts, which stores a total only where its parts are not published.</summary>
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

    public Population AgeGroups() => Rows(IsProvince ? "province-ages" : "census-age-groups").ToPopulation(year, region);

    public Population Population()
    {
        // Read first, so that a year without a census is answered with all three censuses.
        var groups = AgeGroups();
        return IsProvince ? groups.Regrouped(AgeGrid.FiveYears())
            : China.Open("census-population").WholeNumbers("year").Contains(year) ? Rows("census-population").ToPopulation(year, region)
            : SplitByMeanPopulation();
    }

    /// <summary>Single ages that add up to the published groups, and regions that add up to the nation at every age.</summary>
    public Population SplitByMeanPopulation()
    {
        if (region is Nation or Urban)
        {
            var parts = China.CityTownRural.Where(part => region == Nation || part != "rural");
            return Renkou.Population.Combine(parts.Select(part => new CensusRegion(year, part).SplitByMeanPopulation())).Merged(region);
        }

        var (groups, means) = (AgeGroups(), Rows("census-deaths"));
        return new(year, AgeGrid.SingleYears(), Split(groups.Males, "male_exposure"), Split(groups.Females, "female_exposure"), region);

        IEnumerable<double> Split(IReadOnlyList<double> counts, string column)
        {
            // Those aged x on census day spent the year before it partly at x - 1 and partly at x.
            var mean = means.Numbers(column);
            return groups.Ages.Zip(counts).SelectMany(group =>
            {
                double[] weights =
                    [.. Enumerable.Range(group.First.Start, group.First.Width ?? 1).Select(x => mean[Math.Max(0, x - 1)] + mean[x])];
                return weights.Select(weight => group.Second * weight / weights.Sum());
            });
        }
    }

    public Mortality Mortality()
    {
        var rows = Rows(IsProvince ? "province-ages" : "census-deaths");
        return new(Rates(Sex.Male, "male"), Rates(Sex.Female, "female"));

        DeathRates Rates(Sex sex, string word) =>
            DeathRates.FromCounts(sex, rows.Ages(), rows.Numbers(word + "_deaths"), rows.Numbers(IsProvince ? word : word + "_exposure"));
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

        var published = region == Nation || China.Open("census-fertility").In(year).Distinct("region").Length > 1;
        return FertilityRates.FromAge(YoungestMother, published ? PublishedFertility(order) : EstimatedFertility(order), 1, sexRatio);
    }

    /// <summary>The nation's rates, times the region's share of the births over its share of the women, at each age.</summary>
    public double[] EstimatedFertility(int? order)
    {
        var nation = new CensusRegion(year, Nation);
        var rates = nation.PublishedFertility(order);
        var (births, allBirths) = (BirthsByMothersAge(order), nation.BirthsByMothersAge(order));
        var (women, allWomen) = (Women(this), Women(nation));
        return [.. rates.Select((rate, i) => allBirths[i] == 0 ? rate : rate * (births[i] / allBirths[i]) / (women[i] / allWomen[i]))];

        static double[] Women(CensusRegion place) => place.Rows("census-deaths").Numbers("female_exposure")[YoungestMother..];
    }

    private double[] PublishedFertility(int? order)
    {
        var rows = Rows("census-fertility");
        double[][] births =
            [.. (order is { } one ? [one] : Enumerable.Range(1, 3)).Select(each => rows.Numbers(OrderName(each) + "_births"))];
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
