using Renkou.Data;
using static Renkou.Tests.Typed;

namespace Renkou.Tests;

/// <summary>A faulty or ambiguous file gets a message with the place and the cause, and an option settles it where one can.</summary>
public class FaultTests
{
    [Theory]
    [InlineData("age,population / 0-4,5 / 5-Sep,6 / 10+,7", "row 3, column A ('age')", "'5-Sep' is a date")]
    [InlineData("age,population / 0-4,5 / 5-9,6 / Oct-14,6 / 15+,7", "row 4", "is a date")]
    [InlineData("年龄,人口 / 0-4,5 / 5月9日,6 / 10+,7", "row 3", "is a date")]
    [InlineData("age,population / 0-4,5 / 45421,6 / 10+,7", "row 3", "is a date")]
    [InlineData("sex,0-4,5-Sep,10+ / male,5,6,7", "row 1, column C", "is a date")]
    [InlineData("age,fertility_rate / Oct-14,0.001 / 15-19,0.01", "row 2", "is a date")]
    [InlineData("age,population / 0,5 / 1,6 / 3+,7", "row 4", "age 2 is missing")]
    [InlineData("age,population / 1,6 / 2+,7", "row 2", "age 0 is missing")]
    [InlineData("age,population / 0-4,18 / 0,5 / 1,6 / 3,3 / 4,4 / 5+,7", "row 5", "age 2 is missing")]
    [InlineData("age,population / 0,5 / 1,6 / 1,6 / 2+,7", "row 4", "age 1 is repeated: row 3")]
    [InlineData("age,male,male / 0,5,5 / 1+,6,6", "column C", "repeated")]
    [InlineData("age,population / 0-5,5 / 5-10,6 / 10+,7", "row 3", "overlap")]
    [InlineData("age,population / 0,5 / 1,6 / 2,7", "row 4", "no open age group")]
    [InlineData("age,death_rate / 0,0.1 / 1-4,0.1", "row 3", "no open age group")]
    [InlineData("age,population / 0,5 / one,6 / 2+,7", "row 3", "'one' is not an age")]
    [InlineData("age,population / 0,5 / 1+,-7", "row 3, column B ('population')", "negative")]
    [InlineData("age,population / 0,5 / 1+,about 7", "row 3, column B", "not a number")]
    [InlineData("age,population / 0,5 / 1+,Infinity", "row 3, column B", "not a number")]
    [InlineData("age,population / 0,5 / 1+,1e400", "row 3, column B", "not a number")]
    [InlineData("age,population / 0,#DIV/0! / 1+,7", "row 2, column B", "not a number")]
    [InlineData("age,population / 0,5 / 1,NaN / 2+,7", "row 3, column B", "missing")]
    [InlineData("age,population / 0, / 1,6 / 2+,7", "row 2, column B", "empty")]
    [InlineData("age,population / 0,5 / 1, / 2+,7 / total,18", "row 5", "Age 1, in row 3, has no value")]
    [InlineData("age,fertility_rate / 15-19, / 20-24,0.1", "row 2, column B", "empty")]
    [InlineData("age,fertility_rate / 20,0.1 / 21,n/a / 22,0.1", "row 3, column B", "missing")]
    [InlineData("age,population / 0,5% / 1+,95%", "row 2", "not a count")]
    [InlineData("age,death_rate / 0,12.5 / 1+,20", "row 2, column B", "per mille")]
    [InlineData("age,fertility_rate / 20-24,69.5 / 25-29,84.1", "row 3, column B", "per mille")]
    [InlineData("age,fertility (‰) / 20-24,0.0695 / 25-29,0.0841", "row 3, column B", "already per person")]
    [InlineData("单位：%、‰ / 年龄,生育率 / 20,5", "row 3", "several units")]
    [InlineData("sex,age,population / male,0,5 / 2,1+,7", "row 3, column A", "'2' is not a sex")]
    [InlineData("year,age,population / 2020,0,5 / soon,1+,7", "row 3, column A", "not a year")]
    [InlineData("region,age,net_migrants,sex / A,0,5,M / A,1,5,M / ,2,7,M / B,0,1,M", "row 4, column A", "label is missing")]
    [InlineData("age,population / 0,50 / 1+,70 / total,125", "row 4, column B", "is 125, but its parts add up to 120")]
    [InlineData("age,total,male,female / 0,10,5,5 / 1+,24,7,7", "row 3, column B", "the sexes add up to 14")]
    [InlineData("地区,0岁人口,1岁及以上人口 / 全国,10,30 / 甲,5,7 / 乙,5,7", "row 2, column C", "the regions add up to 14")]
    [InlineData("age,population / 0,1,234 / 1+,7", "row 2, column C", "under no heading")]
    [InlineData("age male female / 0 5 6 / 1+ 7", "row 3", "2 cells")]
    [InlineData("age;population / 0;1,234.5 / 1;2,345.5 / 2+;7,5", "row 4", "decimal mark")]
    [InlineData("age,fertility_rate,note / 20,0.1,\"a / 21,0.1,b / 22,0.1,c", "row 2", "quotation mark")]
    [InlineData("age,fertility_rate,sex_ratio_at_birth / 20,0.1,1.05 / 21,0.1,1.1", "row 3, column C", "same at every age")]
    [InlineData("sex,age,fertility_rate / male,20,0.1", "row 2", "mother")]
    [InlineData("age,population,death_rate / 0,5,0.1 / 1+,7,0.1", "several measures", "population or death_rate")]
    [InlineData("age,value / 0,0.1 / 1+,0.2", "name no measure", "--as")]
    [InlineData("country_code,age,population / 156,0,1.5 / 156,1+,7.25", "row 2", "thousands")]
    [InlineData("0,5,6 / 1+,7,8", "no table", "header")]
    [InlineData("age,population", "no table", "rows of numbers")]
    [InlineData("<html><table><tr><td>age", "web page", "xlsx")]
    [InlineData("%PDF-1.7", "PDF", "spreadsheet")]
    public void The_message_names_the_place_and_the_cause(string table, string place, string cause) =>
        Refuses(() => Read(table), "table", place, cause);

    [Theory]
    [InlineData("age,population / 0,0.1 / 1+,0.2", Measure.DeathRate)]
    [InlineData("age,lx / 0,1 / 1+,0.9", Measure.DeathRate)]
    [InlineData("Probability of surviving / age,male,female / 0,0.9,0.9 / 1+,0,0", Measure.DeathRate)]
    [InlineData("Deaths by age / age,male,female / 0,5,5 / 1+,7,7", Measure.Population)]
    [InlineData("Population (%) / age,male,female / 0,5,5 / 1+,45,45", Measure.Population)]
    [InlineData("sex,age,immigrants / male,20,5", Measure.NetMigrants)]
    public void One_quantity_is_not_read_as_another(string table, Measure measure) =>
        Refuses(() => Read(table, measure, AsInput), $"holds no {measure.ColumnName()}");

    [Fact]
    public void Options_state_what_the_file_leaves_unsaid()
    {
        var options = new ReadOptions { Regions = ["North"], Years = [2020], Sex = Sex.Female, Unit = "thousands", LastAgeOpen = true };
        Assert.Equal("2020 North female 0 500 / 2020 North female 1+ 7000",
            Read("age,value / 0,0.5 / 1,7", Measure.Population, options).Show());
        Assert.Equal("0 0.0125 / 1+ 0.02", Read("age,death_rate / 0,12.5 / 1+,20", options: new() { Unit = "per-1000" }).Show());
        Assert.Equal("0 50 / 1+ 70", Read("age,population / 0,50 / 1+,70 / total,125", options: new() { IgnoreTotals = true }).Show());
        Refuses(() => Read(Wide, options: new() { Unit = "percent" }), "not a unit of counts");
    }

    [Fact]
    public void Options_choose_and_the_message_lists_the_choices()
    {
        const string Table = "iso3,country,year,0,1+ / UTO,Utopia,2020,1,2 / UTO,Utopia,2025,3,4 / ERE,Erewhon,2020,5,bad";
        Assert.Equal("2025 Utopia 0 3 / 2025 Utopia 1+ 4",
            Read(Table, Measure.Population, new() { Regions = ["uto"], Years = [2025] }).Show());
        Refuses(() => Read(Table, Measure.Population, new() { Regions = ["Oz"] }), "no region 'Oz'", "'Utopia', 'Erewhon'");
        Refuses(() => Read(Table, Measure.Population, new() { Years = [2030] }), "no year 2030", "2020, 2025");
        Assert.Equal("female 0-4 1150 / female 5-9 1050 / female 10+ 9500", Read(Wide, options: new() { Sex = Sex.Female }).Show());
    }

    [Fact]
    public void Variants_in_rows_are_chosen_by_their_column()
    {
        const string Table = "Variant,age,population / Low,0,1 / Low,1+,2 / High,0,3 / High,1+,4";
        Refuses(() => Read(Table), "row 4", "'Variant'", "'Low', 'High'", "--where");
        Assert.Equal("0 3 / 1+ 4", Read(Table, options: new() { Where = new Dictionary<string, string> { ["variant"] = "high" } }).Show());
    }

    [Fact]
    public void Variants_in_columns_are_chosen_by_heading_or_letter()
    {
        const string Table = "region,age,pop_low,pop_high / A,0,1,3 / A,1+,2,4";
        Refuses(() => Read(Table), "'pop_low', 'pop_high'", "--column");
        Assert.Equal("A 0 3 / A 1+ 4", Read(Table, options: new() { Columns = ["pop_high"] }).Show());
        Assert.Equal("A 0 1 / A 1+ 2", Read(Table, options: new() { Columns = ["C"] }).Show());
    }

    [Fact]
    public void A_missing_or_empty_file_or_a_folder_is_named()
    {
        Refuses(() => TidyTable.Read("absent.csv"), "absent.csv", "no such file");
        Refuses(() => TidyTable.Read(AppContext.BaseDirectory), "folder");
        Refuses(() => Read([]), "empty");
    }
}
