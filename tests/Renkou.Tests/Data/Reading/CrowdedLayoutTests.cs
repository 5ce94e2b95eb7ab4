using Renkou.Data;
using static Renkou.Tests.Typed;

namespace Renkou.Tests;

/// <summary>Layouts in which one thing could be taken for another. All figures are made up.</summary>
public class CrowdedLayoutTests
{
    private const string Regions = "North 0-4 1 / North 5+ 2 / South 0-4 3 / South 5+ 4";

    [Theory]
    [InlineData("By district,By age (5-year group)")]
    [InlineData("By administrative divisions,Age groups")]
    [InlineData("Province of usual residence,Age of person")]
    [InlineData("Bundesland,Altersgruppen")]
    [InlineData("행정구역(시군구)별,연령별")]
    public void Regions_and_ages_are_not_dropped_for_their_totals(string headings) => Assert.Equal(Regions, Read(
        $"{headings},Population / Total,Total,10 / Total,0-4 Years old,4 / Total,5 Years old & over,6 / North,Total,3 / "
            + "North,0-4 Years old,1 / "
        + "North,5 Years old & over,2 / South,Total,7 / South,0-4 Years old,3 / South,5 Years old & over,4").Show());

    [Theory]
    [InlineData("age,Place of registration,, / ,Total,North,South / 0-4,4,1,3 / 5+,6,2,4")]
    [InlineData("age,All of Oz,North,South / 0-4,4,1,3 / 5+,6,2,4")]
    [InlineData("age,Registered,, / ,Total,North,South / ,Total,Subtotal,Subtotal / 0-4,4,1,3 / 5+,6,2,4")]
    public void A_total_column_is_no_region(string table) => Assert.Equal(Regions, Read(table, Measure.Population).Show());

    [Theory]
    [InlineData("Code,Name,Kind,All ages,0,1,2,3,4,5+ / E1,North,Country,3,1,0,0,0,0,2 / E2,South,Region,7,3,0,0,0,0,4")]
    [InlineData("Name,Level,0,1,2,3,4,5+ / North,State,1,0,0,0,0,2 / South,County,3,0,0,0,0,4")]
    public void A_row_of_data_may_hold_the_name_of_a_column(string table) =>
        Assert.Equal([("North", 3.0), ("South", 7.0)],
            Read(table).Rows.GroupBy(row => row.Region!).Select(rows => (rows.Key, rows.Sum(row => row.Value))));

    [Theory]
    [InlineData("Dataset: residents / Sex,,,Males,Females / Citizenship,Age,,, / Native,0-4,,1200,1150 / ,5-9,,1100,1050 / "
        + ",10+,,9000,9500")]
    [InlineData("Gender,Male,Female / 0-4,1200,1150 / 5-9,1100,1050 / 10+,9000,9500")]
    [InlineData("Age,0-4,5-9,10+ / Male,1200,1100,9000 / Female,1150,1050,9500")]
    [InlineData("Item,0-4,5-9,10+ / Population (Person),2350,2150,18500 / Male (Person),1200,1100,9000 / Female (Person),1150,1050,9500")]
    [InlineData(
        "Items,0-4,5-9,10+ / Total population,2350,2150,18500 / Men,1200,1100,9000 / Women,1150,1050,9500 / Sex ratio,104.3,104.8,94.7")]
    [InlineData("Sex,0-4,5-9,10+ / Population,2350,2150,18500 / Male,1200,1100,9000 / Female,1150,1050,9500")]
    [InlineData("SEX,Sex,AGE,Age,Persons / 1,Males,A04,0-4,1200 / 1,Males,A59,5-9,1100 / 1,Males,A99,10+,9000 / "
        + "2,Females,A04,0-4,1150 / 2,Females,A59,5-9,1050 / 2,Females,A99,10+,9500")]
    [InlineData("sex,0-4,5+,5-9,10+ / male,1200,…,1100,9000 / female,1150,…,1050,9500")]
    [InlineData("age,male,female / 0-4,1200,1150 / 5-9,1100,1050 / 10-14,:,: / Open-ended age class,9000,9500")]
    [InlineData("Census of Oz by age / and by sex / age male female / 0-4 1200 1150 / 5-9 1100 1050 / 10+ 9000 9500")]
    public void Each_gives_the_same_population(string table) => Assert.Equal(People, Read(table).Show());

    [Theory]
    [InlineData("Census round,Boys per 100 girls in towns,In villages / 1990,110.5,112.5 / 2000,111.5,113.5")]
    [InlineData("Other figures / Indicator,2019,2020 / Sex ratio,104,105")]
    [InlineData("Household size,Households,Share / 1,50,20 / 2,200,80")]
    public void An_unrelated_table_beneath_is_left_out_with_a_note(string beneath)
    {
        var table = Read($"Population / {Wide} /  / {beneath}");
        Assert.Equal(People, table.Show());
        Assert.Contains(table.Notes, note => note.Contains("left out", StringComparison.Ordinal));
    }

    [Fact]
    public void The_people_beside_a_rate_are_no_part_of_it()
    {
        Assert.Equal("female 20-24 0.1", Read("age,women,rate_per_1000 / 20-24,2000,100", Measure.FertilityRate).Show());
        Assert.Equal("0+ 0.02", Read("age,male,female,rate / 0+,0.5,0.5,0.02", Measure.DeathRate).Show());
    }

    [Theory]
    [InlineData(",male,female,Remarks", "年")]
    [InlineData(",male,female,备注", "")]
    public void Remarks_may_stand_beside_a_long_run_of_empty_years(string header, string suffix)
    {
        var empty = Enumerable.Range(1960, 45).Select(year => $"{year}{suffix},,,not surveyed");
        Assert.Equal("2005 male 5 / 2005 female 6",
            Read($"{header} / {string.Join(" / ", empty)} / 2005{suffix},5,6,checked", Measure.Population).Show());
    }
}
