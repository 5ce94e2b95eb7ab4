using Renkou.Data;
using static Renkou.Tests.Typed;

namespace Renkou.Tests;

/// <summary>What is not understood is quoted and the table is read, unless the reading is strict. All figures are made up.</summary>
public class DoubtTests
{
    [Theory]
    [InlineData("Library loans by age and sex / " + Wide, "'Library loans'")]
    [InlineData("Households by age and sex of head / " + Wide, "'Households")]
    [InlineData("Household survey: persons by age / " + Wide, "'Household'")]
    [InlineData("International migrant stock by age and sex / " + Wide, "migrant stock'")]
    [InlineData("Refugee population by age / " + Wide, "'Refugee'")]
    [InlineData("Population (M) / " + Wide, "'(M)'")]
    [InlineData("City population / " + Wide, "'City'")]
    [InlineData("Population / " + Wide + " / Source: Census Office; a sample of foreign residents", "sample of foreign")]
    [InlineData("Urban population / " + Wide, "'Urban'")]
    [InlineData("Resident population (including foreign workers) / " + Wide, "foreign workers'")]
    [InlineData("全市侨眷人口 / " + Wide, "'侨眷'")]
    [InlineData("2015年1%人口抽样调查 / " + Wide, "抽样")]
    [InlineData("Population / " + Wide + " / Note: a one in ten sample", "sample")]
    [InlineData("Population / " + Wide + " / Note: all figures are thousands", "thousands")]
    [InlineData("Population by income / ,male,female / 0-4,1200,1150 / 5-9,1100,1050 / 10+,9000,9500", "'income'")]
    [InlineData("Years of residence,male,female / 0-4,1200,1150 / 5-9,1100,1050 / 10+,9000,9500", "'Years of residence'")]
    [InlineData("Population / Band,male,female / 0-4,1200,1150 / 5-9,1100,1050 / 10+,9000,9500", "'Band'")]
    [InlineData("Ikä,male,female / 0-4 vuotta,1200,1150 / 5-9 vuotta,1100,1050 / 10+ vuotta,9000,9500", "'vuotta'")]
    [InlineData("age,male voters,female voters / 0-4,1200,1150 / 5-9,1100,1050 / 10+,9000,9500", "'voters'")]
    [InlineData("age,male,female,Sami / 0-4,1200,1150,1 / 5-9,1100,1050,2 / 10+,9000,9500,3", "left out: 'Sami'")]
    [InlineData("age,male,female,In households / 0-4,1200,1150,1 / 5-9,1100,1050,2 / 10+,9000,9500,3", "left out: 'In households'")]
    [InlineData("faith,age,male,female / Sikh,0-4,1200,1150 / Sikh,5-9,1100,1050 / Sikh,10+,9000,9500", "'faith: Sikh'")]
    public void The_words_are_quoted_and_the_table_is_read(string table, string words) => Assert.Equal(People, Doubts(table, words).Show());

    [Theory]
    [InlineData("Drowning death rates per 100000 / age,male,female / 0-4,2,1 / 5+,1,1", "'Drowning'")]
    [InlineData("cause,age,death_rate / stroke,0-4,0.001 / stroke,5+,0.002", "'cause: stroke'")]
    [InlineData("age,Mannen,Vrouwen / 0,5,6 / 1+,7,8", "regions: 'Mannen', 'Vrouwen'")]
    [InlineData("age,female,male adjusted / 0,5,6 / 1+,7,8", "left out: 'male adjusted'")]
    [InlineData("region,Total,0-4 vuotta,5-9 vuotta,10+ vuotta / North,6,1,2,3", "left out: '0-4 vuotta'")]
    [InlineData("Stratum,age,population / Total,0,3 / Total,1+,3 / X,0,1 / X,1+,2", "left out: 'Stratum'")]
    [InlineData("Farms by number of cows / region,0-4,5-9,10+ / North,5,6,7", "'Farms', 'cows'")]
    [InlineData("age,population / 0-4,10 / 5-9,11 / 5-14,12 / 15+,90", "5-9 is only a part of 5-14")]
    [InlineData("region,value / North,5 / South,6", "names no measure")]
    [InlineData("age,male,female / 0-4,90,80 / 5-9,10,8 / 10-79,28000,21000 / 80+,9000,9900", "look like deaths")]
    [InlineData("Migration / age,male,female / 20-24,5,6", "nothing in it is negative")]
    [InlineData("year,age,population / 2563,0,5 / 2563,1+,7", "2563 may be of another calendar")]
    [InlineData("Country,Area,age,population / Oz,Rural,0,5 / Oz,Rural,1+,7", "'Area: Rural'")]
    [InlineData("ICD code,age,death_rate / I21,0,0.001 / I21,1+,0.002", "'ICD code: I21'")]
    [InlineData("unit,citizen,sex,age,geo\\time\t2020 / NR,FOR,M,Y_LT5,AT\t5 / NR,FOR,M,Y_GE5,AT\t7", "'citizen: FOR'")]
    [InlineData("region,age,fertility_rate / North see below,15-19,0.01 / North,20-24,0.1 / North,25-29,0.1 / North,30-34,0.1 / "
        + "North,35-39,0.1", "slips: 'North see below'")]
    public void Other_guesses_are_declared(string table, string words) => Assert.NotEmpty(Doubts(table, words).Rows);

    [Theory]
    [InlineData(Wide)]
    [InlineData("Table 3. Population of France by age and sex on 1 January 2020 (persons) / " + Wide)]
    [InlineData("Population / " + Wide + " / Source: Statistics Oz")]
    [InlineData("表3-1 四川省分年龄、性别的人口 / 单位：人 / " + Wide)]
    [InlineData("北京市人口 / " + Wide + " / 资料来源：国家统计局")]
    [InlineData("Bevölkerung nach Alter und Geschlecht / " + Wide)]
    [InlineData("age,male,female,Total,%,Sex ratio / 0-4,1200,1150,2350,10.2,104 / 5-9,1100,1050,2150,9.3,105 / 10+,9000,9500,18500,80.4,95")]
    [InlineData("age,male,female,notes / 0-4,1200,1150,undercounted / 5-9,1100,1050, / 10+,9000,9500,")]
    public void A_plain_table_passes_a_strict_reading(string table) => Assert.Equal(People, Read(table, options: new() { Strict = true }).Show());

    [Theory]
    [InlineData("deaths_2020.csv")]
    [InlineData("household_survey.csv")]
    [InlineData("migrant workers.csv")]
    [InlineData("生育率.csv")]
    public void A_files_name_causes_no_refusal(string name) =>
        Assert.Equal(People, ReadFiles(null, new ReadOptions { Strict = true }, (name, Wide)).Show());

    [Theory]
    [InlineData("Deaths by age", Measure.Population, "counts of deaths")]
    [InlineData("Population change", Measure.Population, "changes of a population")]
    [InlineData("迁移人口", Measure.NetMigrants, "nothing in it is negative")]
    [InlineData("Immigrants", Measure.NetMigrants, "arrivals or departures alone")]
    public void A_measure_that_the_user_names_wins(string title, Measure measure, string words)
    {
        var table = Doubts($"{title} / {Wide}", words, measure);
        Assert.Equal((measure, People), (table.Measure, table.Show()));
    }

    [Fact]
    public void A_sex_that_the_user_names_wins_over_the_title() =>
        Assert.Equal("male 0+ 5", Read("Female population / age,n / 0+,5", options: new() { Sex = Sex.Male }).Show());

    [Fact]
    public void It_still_chooses_among_sheets_whose_titles_name_each_sex() => Assert.Equal("B female 0+ 6", Read(
        Workbook([("A", "Male population / age,n / 0+,5"), ("B", "Female population / age,n / 0+,6")]),
        options: new() { Sheets = ["A", "B"], Sex = Sex.Female }).Show());

    [Fact]
    public void A_sheet_that_is_not_read_raises_no_doubt() => Assert.Equal(People, Read(
        Workbook([("People", $"Population / {Wide}"), ("Rates", "age,death_rate / 0,0.1 / 1+,0.2 / Note: thousands died")]),
        Measure.Population, new() { Strict = true }).Show());

    [Fact]
    public void A_refusal_names_the_guess_that_may_have_caused_it() =>
        Refuses(() => Read("Life expectancy / age,male,female / 0,70,75 / 1+,69,74", Measure.DeathRate), "seems to hold life expectancy");
}
