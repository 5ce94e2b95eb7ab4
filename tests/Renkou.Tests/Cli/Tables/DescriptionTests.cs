using Renkou.Cli;
using Renkou.Data;
using static Renkou.Tests.Commands;
using static Renkou.Tests.Typed;

namespace Renkou.Tests;

/// <summary>A description is printed, edited, saved and used; and each file can have its own options. All figures are made up.</summary>
public sealed class DescriptionTests : IDisposable
{
    private const string Dutch = "Bevolking van Oz / age,Mannen,Vrouwen / 0-4,1.2,1.15 / 5-9,1.1,1.05 / 10+,9,9.5";

    private readonly TableFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void An_edited_description_beside_the_file_is_used_and_nothing_is_in_doubt()
    {
        var file = Described(Dutch, "--as", "population");
        Edit(file, "\"region\": \"Mannen\"", "\"sex\": \"male\", \"unit\": \"thousands\"");
        Edit(file, "\"region\": \"Vrouwen\"", "\"sex\": \"female\", \"unit\": \"thousands\" /* checked */,");
        var table = TidyTable.Read(file, options: new() { Strict = true });
        Assert.Equal(People, table.Show());
        Assert.Contains("as described", table.Receipt, StringComparison.Ordinal);
        Assert.Equal(1.2, TidyTable.Read(file, options: new() { Unit = "persons" }).Rows[0].Value);
        Assert.Equal(1150, TidyTable.Read(file, options: new() { Columns = ["C"], Strict = true }).Rows[0].Value);
        var headings = new Dictionary<string, string> { ["B"] = "male", ["C"] = "female" };
        Assert.Contains("set aside", TidyTable.Read(file, options: new() { Headings = headings }).Warnings[0], StringComparison.Ordinal);
    }

    [Fact]
    public void A_table_in_which_no_header_is_found_can_be_described_by_hand()
    {
        var file = folder.Add("a.csv", "0,5 / 1+,7");
        File.WriteAllText(file + ".renkou.json", """
            { "format": 1, "tables": [{ "rows": "1-2", "columns": [
              { "column": "A", "labels": "age" }, { "column": "B", "holds": "population", "year": 2020 }] }] }
            """);
        Assert.Equal("2020 0 5 / 2020 1+ 7", TidyTable.Read(file).Show());
    }

    [Fact]
    public void Deaths_that_are_no_measure_alone_can_be_described_and_used()
    {
        var deaths = Described("Deaths in Oz (hundreds) / age,n / 0,0.01 / 1+,0.04");
        var exposure = folder.Add("b.csv", "age,exposure / 0,100 / 1+,200");
        Assert.Equal("0 0.01 / 1+ 0.02", TidyTable.ReadTogether([deaths, exposure], options: new() { Strict = true }).Show());
    }

    [Theory]
    [InlineData("\"format\": 1", "\"format\": 2", "only format 1")]
    [InlineData("\"labels\": \"age\"", "\"lables\": \"age\"", "line ")]
    [InlineData("\"holds\": \"population\"", "\"holds\": \"people\"", "holds")]
    [InlineData("\"sex\": \"male\"", "\"age\": \"young\"", "'young' is not an age")]
    [InlineData("\"sex\": \"male\"", "\"unit\": \"per-1000\"", "'per-1000' is not a unit")]
    [InlineData("\"sex\": \"male\"", "\"unit\": \"0 persons\"", "'0 persons' is not a unit")]
    [InlineData("\"2-4\"", "\"two\"", "names no rows")]
    [InlineData("\"2-4\"", "\"1-2000000000\"", "names no rows")]
    [InlineData("\"column\": \"B\"", "\"column\": \"ZZ\"", "no such column")]
    [InlineData("\"columns\": [", "\"columns\": [null,", "null")]
    public void A_faulty_description_is_named_with_its_fault(string right, string wrong, string cause)
    {
        var file = Described(Wide);
        Edit(file, right, wrong);
        Refuses(() => TidyTable.Read(file), "a.csv.renkou.json", cause);
    }

    [Fact]
    public void A_file_that_has_changed_is_not_read_by_its_old_description_in_silence()
    {
        var file = Described("year,male,female / 2020,5,6");
        folder.Add("a.csv", "year,female,male / 2020,6,5");
        Refuses(() => TidyTable.Read(file), "headed 'male'");
        folder.Add("a.csv", "year,male,female / 2020,5,6 / 2021,7,8");
        Assert.Contains("row 3", Assert.Single(TidyTable.Read(file).Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Each_input_of_a_projection_has_its_own_options()
    {
        var book = folder.Path("book.xlsx");
        File.WriteAllBytes(book, Workbook(
        [
            ("Oz", "Population / age,male,female / 0-4,1,1 / 5+,9,9"), ("Ix", "Population / age,male,female / 0-4,2,2 / 5+,8,8"),
            ("D", "Deaths / age,male,female / 0-4,10,10 / 5+,90,90"), ("F", "age,fertility / 20-24,0"),
        ]));
        string[] Arguments(params string[] own) =>
        [
            "--population", book, .. own, "--mortality", book, "--with", "sheet=D",
            "--mortality", book, "--with", "sheet=Oz", "--with=unit=thousands", "--fertility", book, "--from", "2020", "--to", "2025",
        ];
        Assert.Contains("--population FILE --with sheet=", Run(ProjectCommand.Create(), Arguments()).Messages, StringComparison.Ordinal);
        var (status, output, messages) = Run(ProjectCommand.Create(), Arguments("--with", "sheet=Ix", "--with", "unit=millions"));
        Assert.True(status == 0, messages);
        Assert.Contains("2020,,male,5+,8000000", output, StringComparison.Ordinal);

        // A constant rate of 0.01 gives 100 years.
        Assert.Contains("population 20,000,000; life expectancy 100.0 for males and 100.0 for females; total fertility 0.00; no migrants.",
            messages, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--with sheat=A", "sheat")]
    [InlineData("--strict --with unit=persons", "straight after the file")]
    public void An_own_option_is_never_dropped_in_silence(string options, string cause)
    {
        var (status, _, messages) = Run(ReadCommand.Create(), [folder.Add("a.csv", Wide), .. options.Split(' ')]);
        Assert.True(status == 2 && messages.Contains(cause, StringComparison.Ordinal), messages);
    }

    private static void Edit(string file, string old, string text)
    {
        var description = File.ReadAllText(file + ".renkou.json");
        Assert.Contains(old, description, StringComparison.Ordinal);
        File.WriteAllText(file + ".renkou.json", description.Replace(old, text, StringComparison.Ordinal));
    }

    private string Described(string table, params string[] options)
    {
        var file = folder.Add("a.csv", table);
        var (status, _, messages) = Run(ReadCommand.Create(), [file, "--describe", "--out", file + ".renkou.json", .. options]);
        Assert.True(status == 0, messages);
        return file;
    }
}
