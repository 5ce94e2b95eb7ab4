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

    [Theory]
    [InlineData(2010)]
    [InlineData(2020)]
    public void City_town_and_rural_add_up_to_the_nation_at_every_age(int year) =>
        Near.Equal(China.Census(year).Females, China.Census(year, China.CityTownRural).Females, relative: 1e-12);

    [Fact]
    public void The_split_into_single_ages_misplaces_under_three_percent_where_the_truth_is_known()
    {
        var (counted, split) = (China.Census(2010), new CensusRegion(2010, "nation").SplitByMeanPopulation());
        var error = counted.Males.Concat(counted.Females).Zip(split.Males.Concat(split.Females), (a, b) => Math.Abs(a - b)).Sum();
        Near.Equal(0.027, error / counted.Total, absolute: 0.001);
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
        Lists("It has: nation", () => China.Census(2000, "city"));
        Lists("2010, 2020", () => China.Fertility(2000));
        Lists("1, 2, 3", () => China.Fertility(2020, "city", 4));
        Lists("not by birth order", () => China.Fertility(2020, "Tibet", 1));
        Lists("2009, 2011", () => China.SurveyFertility(2010));
        Lists("census-deaths", () => China.Table("deaths"));
        Lists("birth_rate", () => China.Series("cbr"));
        Lists("from 1990 to 2025", () => China.Series("births", to: 1980));

        static void Lists(string expected, Func<object> call) => Assert.Contains(expected, Assert.Throws<ArgumentException>(call).Message);
    }
}
