using Renkou.Data;
using static Renkou.Tests.Typed;

namespace Renkou.Tests;

/// <summary>Habits of statistical offices that look like something else. All figures are made up.</summary>
public class AwkwardTableTests
{
    private const string Rows = "0-4,1200,1150 / 5-9,1100,1050 / 10+,9000,9500";

    [Theory]
    [InlineData("age,male,female / 1,2,3 / " + Rows)]
    [InlineData("age,male,female / (1),(2),(3) / " + Rows)]
    [InlineData("年龄,男,女,合计 / 甲,1,2,3 / 0-4,1200,1150,2350 / 5-9,1100,1050,2150 / 10+,9000,9500,18500")]
    [InlineData(Wide + " / of which: 65 and over,900,1000")]
    [InlineData(Wide + " / 其中：65岁及以上,900,1000 / 其中：80岁及以上,90,100")]
    [InlineData("sex,Children under the age of 5,Children aged 5 to 9,Persons over the age of 10 / male,1200,1100,9000 / female,1150,1050,9500")]
    [InlineData("Population / sex,0,5,10+,10,15+ / male,1200,1100,9000,..,.. / female,1150,1050,9500,..,..")]
    public void Each_gives_the_same_population(string table) => Assert.Equal(People, Read(table).Show());

    [Theory]
    [InlineData("Name,Kind,Male,Female / Oz,Country,50,60 / Ix,Region,5,6")]
    [InlineData("Area,Kind,Male,Female / Oz,Country,50,60 / Ix,Region,5,6")]
    public void A_first_row_of_data_may_hold_a_headers_word(string table) =>
        Assert.Equal("Oz male 50 / Oz female 60 / Ix male 5 / Ix female 6", Read(table).Show());

    [Theory]
    [InlineData("年度,年齡,人口 / 109,0+,5")]
    [InlineData("民國,年齡,人口 / 109,0+,5")]
    [InlineData("年別,年齡,人口 / 民國109年,0+,5")]
    [InlineData("人口 / 年齡,109年 / 0+,5")]
    public void Taiwans_years_count_from_1912(string table) => Assert.Equal("2020 0+ 5", Read(table).Show());

    [Fact]
    public void A_heading_broken_over_two_rows_is_read_whole() =>
        Assert.Equal("Oz female 20-24 0.1 / Oz female 25-29 0.2",
            Read("Fertility rates / region,20-24,25-29,Total / ,,,fertility rate / Oz,0.1,0.2,1.5").Show());

    [Fact]
    public void A_rate_for_all_ages_does_not_hide_those_by_age() =>
        Assert.Equal("Oz female 20-24 0.1 / Oz female 25-29 0.2", Read("region,20-24,25-29,fertility rate / Oz,0.1,0.2,0.15").Show());

    [Fact]
    public void A_meaning_given_to_a_column_holds_under_a_repeated_header() => Assert.Equal(
        "2015 male 0+ 1 / 2015 female 0+ 2 / 2016 male 0+ 3 / 2016 female 0+ 4",
        Read("2015 / age,n,n / 0+,1,2 / 2016 / age,n,n / 0+,3,4",
            options: new() { Headings = new Dictionary<string, string> { ["B"] = "male", ["C"] = "female" } }).Show());

    [Theory]
    [InlineData(null, 0.1, "completed years")]
    [InlineData("REACH", 0.2, "reached during the year")]
    public void Of_Eurostats_two_ages_the_completed_is_read(string? choice, double rate, string note)
    {
        var where = choice is null ? [] : new Dictionary<string, string> { ["agedef"] = choice };
        var table = ReadFiles(null, new ReadOptions { Where = where, Strict = true },
            ("estat_demo_frate.tsv", "freq,unit,agedef,age,geo\\TIME_PERIOD\t2020 / A,NR,COMPLET,Y20,SE\t0.1 / A,NR,REACH,Y20,SE\t0.2"));
        Assert.Equal(("SE", rate), (Assert.Single(table.Rows).Region, table.Rows[0].Value));
        Assert.Contains(table.Notes, said => said.Contains(note, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("LOCATION,Country")]
    [InlineData("REF_AREA,Reference area")]
    public void The_OECDs_regions_are_chosen_by_code_or_by_name(string headings) => Assert.All((string[])["AUS", "Australia"], region =>
        Assert.Equal("2020 Australia male 0+ 5", Read(
            $"{headings},SEX,Sex,AGE,Age,TIME,Time,Value / AUS,Australia,MEN,Men,0_OVER,0+,2020,2020,5 / AUT,Austria,MEN,Men,0_OVER,0+,2020,2020,6",
            options: new() { Regions = [region] }).Show()));

    [Fact]
    public void A_level_of_fertility_that_is_held_is_noted() => Assert.Contains(
        ReadFiles(null, ("a.csv", "year,tfr / 2020,2"), ("b.csv", "year,age,PASFR / 2020,20-24,100 / 2095,25-29,100")).Notes,
        note => note.Contains("held at that level to 2095", StringComparison.Ordinal));
}
