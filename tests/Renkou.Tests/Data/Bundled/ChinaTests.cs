using Renkou.Data;

namespace Renkou.Tests;

public class ChinaTests
{
    [Theory]
    [InlineData(2000, 1_242_612_226, 292_632_692, 166_138_291, 783_841_243)]
    [InlineData(2010, 1_332_810_869, 403_760_040, 266_245_506, 662_805_323)]
    [InlineData(2020, 1_409_778_724, 575_170_855, 324_820_307, 509_787_562)]
    public void Each_census_has_its_published_totals(int year, double nation, double city, double town, double rural)
    {
        Near.Equal(nation, China.Census(year).Total, absolute: 1e-3);
        Assert.Equal([city, town, rural], China.CityTownRural.Select(region => China.CensusAgeGroups(year, region).Total));
        Assert.Equal(city + town, China.CensusAgeGroups(year, "urban").Total);
    }

    [Theory]
    [InlineData(2000)]
    [InlineData(2010)]
    [InlineData(2020)]
    public void Single_ages_groups_and_provinces_agree_in_every_cell(int year)
    {
        var groups = China.CensusAgeGroups(year);
        Assert.Equal(31, China.Provinces.Count);
        foreach (var other in new[] { China.Census(year).Regrouped(groups.Ages), China.CensusAgeGroups(year, China.Provinces) })
        {
            Near.Equal([.. groups.Males, .. groups.Females], [.. other.Males, .. other.Females], absolute: 1e-3);
        }
    }

    [Fact]
    public void The_single_ages_of_2020_are_the_published_ones()
    {
        // Table 3-1. Those aged 59 were born in the famine's last year, a notch that no split of the five-year groups finds.
        var census = China.Census(2020);
        Assert.Equal((5_172_895, 5_386_152), (census[Sex.Male, 59], census[Sex.Female, 59]));
        Assert.Equal((721_416_394, 688_362_330), (census.Males.Sum(), census.Females.Sum()));
        Assert.Equal(census.Males, China.Table("census-population", 2020, "nation").Numbers("male"));
    }

    [Theory]
    [InlineData(2000)]
    [InlineData(2010)]
    [InlineData(2020)]
    public void City_town_and_rural_add_up_to_the_nation_at_every_age_and_to_their_own_groups(int year)
    {
        Near.Equal(Cells(China.Census(year)), Cells(China.Census(year, China.CityTownRural)), relative: 1e-12);
        foreach (var region in China.CityTownRural.Append("urban"))
        {
            var groups = China.CensusAgeGroups(year, region);
            Near.Equal(Cells(groups), Cells(China.Census(year, region).Regrouped(groups.Ages)), relative: 1e-12);
            Assert.Equal([region], China.Census(year, region).Regions);
        }
    }

    [Fact]
    public void The_fit_of_the_regions_misplaces_under_half_a_percent_where_the_truth_is_known()
    {
        var (counted, fitted) = (China.Census(2010, China.CityTownRural), RegionalAges.Fit(2010));
        var misplaced = 0.0;
        foreach (var region in counted.Regions)
        {
            var (truth, estimate) = (counted.Region(region), fitted.Region(region));
            misplaced += Cells(truth).Zip(Cells(estimate), (a, b) => Math.Abs(a - b)).Sum();
            Near.Equal(truth.Males.Take(90), estimate.Males.Take(90), relative: 0.03);
            Near.Equal(truth.Females.Take(90), estimate.Females.Take(90), relative: 0.03);
        }

        Near.Equal(0.0041, misplaced / counted.Total, absolute: 0.0001);
    }

    [Theory]
    [InlineData(2000, 7_313_081)]
    [InlineData(2010, 7_421_990)]
    [InlineData(2020, 7_965_772)]
    public void Deaths_by_age_and_by_province_have_the_published_total(int year, double deaths)
    {
        foreach (var table in new[] { China.Table("census-deaths", year, "nation"), China.Table("province-ages", year) })
        {
            Assert.Equal(deaths, table.Numbers("male_deaths").Sum() + table.Numbers("female_deaths").Sum());
        }
    }

    [Fact]
    public void Death_rates_are_the_published_ones() => Near.Equal(0.02256, China.Mortality(2000).Male[0], absolute: 5e-6);

    [Theory]
    [InlineData(2010, "nation", 1.18787, 1.2121)]
    [InlineData(2010, "city", 0.88717, 1.1833)]
    [InlineData(2010, "rural", 1.44446, 1.2209)]
    [InlineData(2010, "Beijing", 0.7067, 1.1215)]
    [InlineData(2020, "nation", 1.29628, 1.1228)]
    public void Fertility_adds_up_to_the_published_rates(int year, string region, double total, double sexRatioAtBirth)
    {
        var fertility = China.Fertility(year, region);
        Near.Equal(total, fertility.Total, absolute: 1e-4);
        Near.Equal(sexRatioAtBirth, fertility.SexRatioAtBirth, absolute: 1e-4);
    }

    [Theory]
    [InlineData(2010, "urban")]
    [InlineData(2020, "nation")]
    public void Birth_orders_add_up_to_all_births(int year, string region) => Near.Equal(
        China.Fertility(year, region).Total, Enumerable.Range(1, 3)
            .Sum(order => China.Fertility(year, region, order).Total), relative: 1e-12);

    [Theory]
    [InlineData("city")]
    [InlineData("town")]
    [InlineData("rural")]
    public void Estimated_regional_fertility_is_near_the_published_where_both_exist(string region) =>
        Near.Equal(China.Fertility(2010, region).Total, new CensusRegion(2010, region).EstimatedFertility(null).Sum(), relative: 0.03);

    [Fact]
    public void Every_region_of_the_last_two_censuses_can_be_projected()
    {
        foreach (var year in new[] { 2010, 2020 })
        {
            var model = new ProjectionModel(step => China.Mortality(year, step.Region), step => China.Fertility(year, step.Region));
            foreach (var start in new[] { China.Census(year, China.CityTownRural), China.Census(year, China.Provinces) })
            {
                Near.Equal(start.Total, model.Project(start, year + 5).End.Total, relative: 0.03);
            }
        }
    }

    [Fact]
    public void The_surveys_keep_their_printed_rates()
    {
        Near.Equal(1.25871, China.SurveyFertility(2014).Total, absolute: 1e-9);
        Near.Equal(0.62982, China.SurveyFertility(2014, 2).Total / China.SurveyFertility(2014, 1).Total, absolute: 5e-6);
        Near.Equal(1.04729, China.SurveyFertility(2015).Total, absolute: 1e-9);
        Assert.Equal(
            Enumerable.Range(1999, 21).Except([2000, 2010]),
            China.Table("survey-fertility").Numbers("year").Distinct().Select(y => (int)y));
    }

    [Fact]
    public void The_contest_annex_keeps_its_faults()
    {
        var annex = China.Table("contest-ages");
        Assert.Equal(246, annex.Numbers("male_death_rate").Concat(annex.Numbers("female_death_rate")).Count(rate => rate == 0));
        Assert.InRange(RuralFertility(2004) / RuralFertility(2003), 9, 11);

        static double RuralFertility(int year) =>
            China.Table("contest-ages", year, "rural").Numbers("fertility_rate").Where(double.IsFinite).Sum();
    }

    [Fact]
    public void Migrants_have_the_published_totals()
    {
        var migrants = China.Table("census-migrants", 2010, "nation");
        Assert.Equal(85_876_337, migrants.Numbers("male_interprovincial").Sum() + migrants.Numbers("female_interprovincial").Sum());
        Assert.Equal(5_499_391, China.Table("province-migration", 2010).Numbers("sample_movers").Sum());
    }

    [Fact]
    public void The_vintages_part_after_2010()
    {
        var (newest, older) = (China.Series("population"), China.Series("population", vintage: Vintage.Before2020Census));
        Assert.Equal((1_340_910_000, 1_340_910_000), (newest[2010], older[2010]));
        Assert.Equal((1_410_080_000, 1_400_050_000), (newest[2019], older[2019]));
        Assert.Equal([2013, 2014], China.Series("house_price", from: 2013).Keys);
    }

    [Fact]
    public void The_yearly_frame_holds_persons_and_plain_rates()
    {
        var yearly = China.Yearly();
        Assert.Equal(Enumerable.Range(1949, 77), yearly.RowKeys);
        Assert.Equal(0.00852, yearly["birth_rate"][2020]);
        Assert.Equal(yearly["population"][2020], (yearly["urban"] + yearly["rural"])[2020]);
        Assert.False(yearly["gdp"].TryGet(1977).HasValue);
    }

    [Theory]
    [InlineData(2022, 65.22, 14.9)]
    [InlineData(2023, 66.16, 15.4)]
    [InlineData(2024, 67.00, 15.6)]
    [InlineData(2025, 67.89, 15.9)]
    public void The_latest_years_add_up_and_give_the_announced_shares(int year, double urbanPercent, double oldPercent)
    {
        var row = China.Yearly().GetRow<double>(year);
        var total = row["population"];
        Assert.Equal(total, row["male"] + row["female"]);
        Assert.Equal(total, row["urban"] + row["rural"]);
        Assert.Equal(total, row["age_0_14"] + row["age_15_64"] + row["age_65_plus"]);
        Near.Equal(urbanPercent, 100 * row["urban"] / total, absolute: 0.005);
        Near.Equal(oldPercent, 100 * row["age_65_plus"] / total, absolute: 0.05);
    }

    [Fact]
    public void Every_table_loads_as_a_copy_with_exact_counts()
    {
        Assert.All(China.Tables, name => Assert.True(China.Table(name).Rows.Count > 0));
        China.Table("yearly", 2020)["population"][0] = 0.0;
        Assert.Equal([1_412_120_000], China.Table("yearly", 2020).Numbers("population"));
    }

    [Fact]
    public void Asking_for_what_is_absent_lists_what_exists()
    {
        Lists("2000, 2010, 2020", () => China.Census(2015));
        Lists("nation, city, town, rural, urban, Beijing", () => China.Mortality(2010, "Peking"));
        Lists("It has: nation", () => China.Table("census-population", 2020, "city"));
        Lists("2010, 2020", () => China.Fertility(2000));
        Lists("1, 2, 3", () => China.Fertility(2020, "city", 4));
        Lists("not by birth order", () => China.Fertility(2020, "Tibet", 1));
        Lists("2009, 2011", () => China.SurveyFertility(2010));
        Lists("2017 is not by birth order. These are: 2003, 2004", () => China.SurveyFertility(2017, order: 2));
        Lists("census-deaths", () => China.Table("deaths"));
        Lists("birth_rate", () => China.Series("cbr"));
        Lists("from 1990 to 2025", () => China.Series("births", to: 1980));

        static void Lists(string expected, Func<object> call) => Assert.Contains(expected, Assert.Throws<ArgumentException>(call).Message);
    }

    private static double[] Cells(Population population) => [.. population.Males, .. population.Females];
}
