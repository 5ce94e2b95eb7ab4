using ClosedXML.Excel;
using CsCheck;
using Renkou.Data;

namespace Renkou.Tests;

public sealed class TidyWriterTests : IDisposable
{
    private static readonly string[] AwkwardNames =
        ["=1+1", "'=1+1", "+1", "-", "@SUM(A1)", "<script>", "a,\"b\"", "a;b|c", "北京", "007", "NA", "Region"];
    private static readonly AgeGrid Ages = AgeGrid.FiveYears(15);

    private readonly TableFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("result.csv")]
    [InlineData("result.tsv")]
    [InlineData("result.XLSX")]
    public void Every_count_and_name_reads_back_exactly(string name) => Simulated.Population(Ages, AwkwardNames).ForAll(
        population =>
        {
            var table = TidyTable.From(population);
            table.Write(folder.Path(name));
            Assert.Equal(table.Rows, TidyTable.Read(folder.Path(name)).Rows);
        },
        cases: 10);

    [Theory]
    [InlineData("rates.csv")]
    [InlineData("rates.xlsx")]
    public void Rates_read_back_exactly(string name)
    {
        var fertility = Simulated.Fertility().WithSexRatioAtBirth(1.12);
        TidyTable.From(fertility, 2020).Write(folder.Path(name));
        var back = TidyTable.Read(folder.Path(name)).ToFertility();
        Assert.Equal(fertility.Values, back.Regrouped(fertility.Ages).Values);
        Assert.Equal(1.12, back.SexRatioAtBirth);

        var mortality = Simulated.Mortality(AgeGrid.Abridged());
        TidyTable.From(mortality).Write(folder.Path(name));
        Assert.Equal(mortality.Female.Values, TidyTable.Read(folder.Path(name)).ToMortality().Female.Values);
    }

    [Fact]
    public void A_formula_stays_text_in_a_spreadsheet()
    {
        var table = TidyTable.From(Simulated.Flat(Ages, 1411778724, "=1+1"));
        table.Write(folder.Path("a.csv"));
        Assert.Equal("2020,'=1+1,male,5-9,1411778724", File.ReadAllLines(folder.Path("a.csv"))[2]);

        table.Write(folder.Path("a.xlsx"));
        using var book = new XLWorkbook(folder.Path("a.xlsx"));
        var row = book.Worksheet("population").Row(3);
        Assert.False(row.Cell(2).HasFormula);
        Assert.Equal(("=1+1", "5-9", 1411778724), (row.Cell(2).GetText(), row.Cell(4).GetText(), row.Cell(5).GetDouble()));
    }

    [Fact]
    public void A_failed_write_leaves_the_old_file_and_nothing_else()
    {
        var path = folder.Add("result.csv", "old");
        Assert.Throws<IOException>(() => AtomicFile.Write(path, stream =>
        {
            stream.Write("half"u8);
            throw new IOException("The disk is full.");
        }));
        Assert.Equal("old\n", File.ReadAllText(path));
        Assert.Equal(["result.csv"], folder.Names);
    }

    [Fact]
    public void A_place_that_cannot_be_written_is_named()
    {
        var table = TidyTable.From(Simulated.Flat(Ages, 1));
        Assert.Contains(".xlsx", Assert.Throws<TableException>(() => table.Write(folder.Path("a.xls"))).Message, StringComparison.Ordinal);
        Assert.Contains("folder", Assert.Throws<TableException>(() => table.Write(folder.Path(""))).Message, StringComparison.Ordinal);
        var blocked = Path.Combine(folder.Add("file", "text"), "a.csv");
        Assert.StartsWith(blocked, Assert.Throws<TableException>(() => table.Write(blocked)).Message, StringComparison.Ordinal);
    }
}
