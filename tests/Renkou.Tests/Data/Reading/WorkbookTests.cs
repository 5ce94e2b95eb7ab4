using System.IO.Compression;
using ClosedXML.Excel;
using Renkou.Data;
using static Renkou.Tests.Typed;

namespace Renkou.Tests;

public class WorkbookTests
{
    [Fact]
    public void A_sheet_of_notes_is_passed_over() =>
        Assert.Equal(People, Read(Workbook([("Notes", "About these figures / Year,2020 / Tables,1"), ("Data", $" /  / {Wide}")])).Show());

    [Fact]
    public void Sheets_named_for_the_sexes_are_joined() => Assert.Equal(People, Read(Workbook(
    [
        ("Both sexes", "age,population / 0-4,2350 / 5-9,2150 / 10+,18500"),
        ("男", "age,population / 0-4,1200 / 5-9,1100 / 10+,9000"),
        ("Female", "age,population / 0-4,1150 / 5-9,1050 / 10+,9500"),
    ])).Show());

    [Fact]
    public void Other_sheets_are_chosen_by_name()
    {
        var book = Workbook([("North", Wide), ("South", Wide)]);
        Refuses(() => Read(book), "'North', 'South'", "--sheet");
        Refuses(() => Read(book, options: new() { Sheets = ["East"] }), "no sheet 'East'", "'North', 'South'");
        Assert.Equal(People, Read(book, options: new() { Sheets = ["south"] }).Show());
        Assert.Equal(PeopleIn("North", "South"), Read(book, options: new() { Sheets = ["North", "South"] }).Show());
    }

    [Theory]
    [InlineData("2015-2017", "2016-2018")]
    [InlineData("2015年", "2016年")]
    [InlineData("Utopia 2015", "Utopia 2016")]
    public void A_sheet_named_for_its_year_keeps_it_when_chosen(string one, string other) =>
        Assert.Equal(PeopleIn("2015"), Read(Workbook([(other, Wide), (one, Wide)]), options: new() { Sheets = [one] }).Show());

    [Theory]
    [InlineData(31)]
    [InlineData(57)]
    public void A_year_may_be_in_a_built_in_Chinese_date_format(int format) => Assert.Equal("2020 0 5 / 2020 1+ 7", Read(Workbook(
        [("Data", "年份,年龄,人口 / 44136,0,5 / 44136,1+,7")], sheet => sheet.Range("A2:A3").Style.NumberFormat.NumberFormatId = format)).Show());

    [Fact]
    public void An_OpenDocument_file_is_called_one()
    {
        using var stream = new MemoryStream();
        using (var zip = new ZipArchive(stream, ZipArchiveMode.Create))
        {
            zip.CreateEntry("mimetype");
            zip.CreateEntry("content.xml");
        }

        Refuses(() => Read(stream.ToArray()), "OpenDocument", "xlsx");
    }

    [Fact]
    public void Deaths_and_exposure_may_have_a_sheet_each() => Assert.Equal(
        "0 0.01 / 1+ 0.02",
        Read(Workbook([("Deaths", "age,total / 0,1 / 1+,4"), ("Exposure", "age,total / 0,100 / 1+,200")]), Measure.DeathRate).Show());

    [Fact]
    public void The_measure_chooses_its_sheet()
    {
        var book =
            Workbook([("Population", Wide), ("Mortality", "age,male,female / 0,0.02,0.01 / 1+,0.04,0.03"), ("生育率", "年龄,‰ / 25,100")]);
        Refuses(() => Read(book), "population or death_rate or fertility_rate");
        Assert.Equal(People, Read(book, Measure.Population).Show());
        Assert.Equal("male 0 0.02 / male 1+ 0.04 / female 0 0.01 / female 1+ 0.03", Read(book, Measure.DeathRate).Show());
        Assert.Equal("female 25 0.1", Read(book, Measure.FertilityRate).Show());
    }

    [Fact]
    public void A_hidden_sheet_is_read_only_on_request()
    {
        var book = Workbook([("Data", Wide), ("Old", "age,population / 0,1 / 1+,2")],
            sheet => sheet.Visibility = sheet.Name == "Old" ? XLWorksheetVisibility.Hidden : default);
        Assert.Equal(People, Read(book).Show());
        Assert.Equal("0 1 / 1+ 2", Read(book, options: new() { Sheets = ["Old"] }).Show());
    }

    [Fact]
    public void An_age_group_stored_as_a_date_is_refused() => Refuses(
        () => Read(Workbook([("Data", Wide)], sheet => sheet.Cell("A3").Value = new DateTime(2024, 5, 9))),
        "sheet 'Data', row 3, column A", "is a date");

    [Fact]
    public void A_cell_formatted_as_a_percentage_is_not_divided_twice() => Assert.Equal(
        "0 0.0125 / 1+ 0.02",
        Read(Workbook([("Data", "age,death rate (%) / 0,0.0125 / 1+,0.02")],
            sheet => sheet.Range("B2:B3").Style.NumberFormat.Format = "0.00%")).Show());

    [Fact]
    public void Numbers_stored_as_text_are_read() =>
        Assert.Equal(People, Read(Workbook([("Data", Wide)], sheet => sheet.Cell("B2").Value = " 1,200")).Show());

    [Fact]
    public void An_error_cell_is_not_zero() =>
        Refuses(
            () => Read(Workbook([("Data", Wide)], sheet => sheet.Cell("B2").Value = XLError.DivisionByZero)), "row 2, column B", "missing");

    [Fact]
    public void A_workbook_cut_short_is_refused() => Refuses(() => Read(Workbook([("Data", Wide)])[..^100]), "damaged");
}
