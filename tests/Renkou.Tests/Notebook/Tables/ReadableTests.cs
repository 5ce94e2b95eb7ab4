using System.Globalization;
using System.Xml.Linq;
using CsCheck;
using Deedle;
using MathNet.Numerics.LinearAlgebra;
using Microsoft.Data.Analysis;
using Microsoft.DotNet.Interactive.Formatting;
using Renkou.Notebook;

namespace Renkou.Tests;

public class ReadableTests
{
    [Theory]
    [InlineData(1_411_778_724, "1.41 billion", "1,411,778,724")]
    [InlineData(999_600_000, "1 billion", "999,600,000")]
    [InlineData(999_700, "1 million", "999,700")]
    [InlineData(-26_440_000.4, "-26.4 million", "-26,440,000")]
    [InlineData(2020, "2020", "2020")]
    [InlineData(13.14912, "13.1", "13.149")]
    [InlineData(0.00043219, "0.000432", "0.0004322")]
    [InlineData(1.2e-9, "1.2 × 10⁻⁹", "1.2 × 10⁻⁹")]
    [InlineData(0, "0", "0")]
    public void Numbers_read_as_people_write_them(double value, string count, string number) =>
        Assert.Equal((count, number), (Readable.Count(value), Readable.Number(value)));

    [Fact]
    public void No_column_shows_a_value_with_fewer_than_two_significant_digits() =>
        Gen.Select(Gen.Double[-9.9, 9.9], Gen.Int[-5, 10], (digits, power) => digits * Math.Pow(10, power))
            .Where(value => Math.Abs(value) >= 1e-6).Array[1, 5].ForAll(values =>
                Near.Equal(values, values.Select(NumberText.ForColumn(values))
                    .Select(text => double.Parse(text, CultureInfo.InvariantCulture)), 0.05));

    [Theory]
    [InlineData("TotalFertility", "Total fertility")]
    [InlineData("Share65Plus", "Share 65 plus")]
    [InlineData("UN2019", "UN 2019")]
    [InlineData("Born_in_China", "Born in China")]
    [InlineData("LowTFR", "Low TFR")]
    [InlineData("R0", "R0")]
    public void Property_names_become_headers(string name, string header) => Assert.Equal(header, ObjectGrids.Header(name));

    [Fact]
    public void Frames_series_matrices_and_objects_give_their_cells()
    {
        var series = new Dictionary<int, double> { [2020] = 1.4e9, [2021] = double.NaN }.ToSeries();
        var frame = new DataFrame(new Int32DataFrameColumn("year", [2020, 2021]),
            new DoubleDataFrameColumn("n", new double?[] { 1.4e9, null }));

        Assert.Equal(["year|n", "2020|1,400,000,000", "2021|–"], Rows(frame));
        Assert.Equal(["|Value", "2020|1,400,000,000", "2021|–"], Rows(series));
        Assert.Equal(["|n", "2020|1,400,000,000", "2021|–"], Rows(Frame.FromColumns([KeyValuePair.Create("n", series)])));
        Assert.Equal(["|0|1", "0|1|0.25"], Rows(Matrix<double>.Build.DenseOfRowArrays([1, 0.25])));
        Assert.Equal(["Region|Rate", "<script>|0.50", "&|0.25"],
            Rows(new[] { new { Region = "<script>", Rate = 0.5 }, new { Region = "&", Rate = 0.25 } }));
        Assert.Equal(["Year|2020", "Persons|12,345"], Rows(new { Year = 2020, Persons = 12345 }));
    }

    [Fact]
    public void The_librarys_types_give_their_cells()
    {
        var ages = AgeGrid.FiveYears();
        var (census, mortality) = (Simulated.Flat(ages, 1e4, "city", "rural"), Simulated.Mortality(ages));
        var empty = new ProjectionModel(mortality, Simulated.Fertility()).Project(Simulated.Flat(ages, 0), 2025);

        Assert.Equal(["Age|Males|Females|Total|city|rural", "0-4|20,000|20,000|40,000|20,000|20,000"], Rows(census).Take(2));
        Assert.EndsWith(FormattableString.Invariant($"|{mortality.Male.LifeTable().LifeExpectancy():F2}"),
            Rows(mortality.Male.LifeTable())[1]);
        Assert.Equal(["2020|0|–|0|0", "2025|0|–|–|–"], Rows(empty).Skip(1));
        Assert.Equal(1 + 35, Rows(Simulated.Fertility()).Length);
    }

    [Fact]
    public void A_long_or_endless_sequence_loses_its_middle()
    {
        Assert.Equal(["Index|Value", "0|0", "1|1", "⋮|⋮", "99|99"], Rows(Enumerable.Range(0, 100), rows: 3));
        Assert.Contains("goes on past", Readable.Table(Enumerable.InfiniteSequence(0, 1), 3).ToString());
    }

    [Fact]
    public void A_long_table_shows_a_few_rows_and_folds_the_whole()
    {
        static XElement Shown(int rows) => XElement.Parse(TableHtml.Of(Tabulation.Of(Enumerable.Range(0, rows))));
        var ages = Shown(101);

        Assert.Empty(Shown(21).Descendants("details"));
        Assert.Equal("Show all 101 rows", ages.Descendants("summary").Single().Value);
        Assert.Equal([101, 10], ages.Descendants("tbody").Select(body => body.Elements().Count()));
    }

    [Fact]
    public void A_table_of_flows_says_which_step_it_means()
    {
        var ages = AgeGrid.FiveYears();
        var run = new ProjectionModel(Simulated.Mortality(ages), Simulated.Fertility()).Project(Simulated.Flat(ages, 1), 2030);

        Assert.Contains("the step that starts in its year", Readable.Table(run.Flows(step => step.Births)).ToString());
        Assert.Contains("From 2020 to 2025.", Readable.Table(run.Steps[0]).ToString());
        Assert.DoesNotContain("step", Readable.Table(run.Series(p => p.Total)).ToString());
    }

    [Fact]
    public void Outside_a_kernel_a_table_is_aligned_text() => Assert.Equal(
        "Region  Rate\ncity    0.50\nrural   0.25",
        CellOutput.AsText(new[] { new { Region = "city", Rate = 0.5 }, new { Region = "rural", Rate = 0.25 } }));

    [Fact]
    public void The_kernels_formatter_takes_tables_and_charts_and_leaves_the_rest()
    {
        Workbook.Start();
        static string Html(object value) => value.ToDisplayString(HtmlFormatter.MimeType);

        Assert.Contains("renkou-table", Html(Enumerable.Range(0, 2).Select(i => new { Year = i })));
        Assert.Contains("renkou-table", Html(new RepairedCount(1, -2)));
        Assert.Contains("renkou-chart", Html(Plot.Lines("t", "x", "y", Layer.Line("a", [1], [1]))));
        Assert.Contains("1,411,778,724", Html(1411778724.0));
        Assert.Contains("Major", Html(new Version(1, 2)));
    }

    [Fact]
    public void A_charts_plain_text_is_its_description_as_it_now_stands()
    {
        Workbook.Start();
        static string Words(object value) => FormattedValue.CreateManyFromObject(value)
            .Single(shown => shown.MimeType == PlainTextFormatter.MimeType).Value;
        var chart = Plot.Lines("Before", "x", "y", Layer.Line("a", [1], [1]));
        var sliders = Sliders.Chart(new("x", 0, 1, 1, 0), _ => chart);

        Assert.All([Words(chart), Words(sliders), sliders.ToDisplayString(PlainTextFormatter.MimeType)],
            words => Assert.Equal("Chart: Before. Across: x. Up: y. a: 1 at 1.", words));
        Plotly.NET.GenericChart.getLayout(chart).With(new { title = new { text = "After" } });
        Assert.StartsWith("Chart: After.", chart.ToDisplayString(PlainTextFormatter.MimeType));
    }

    private static string[] Rows(object data, int rows = 100) =>
    [
        .. XElement.Parse(Readable.Table(data, rows).ToString()!).Descendants("tr")
            .Select(row => string.Join('|', row.Elements().Select(cell => cell.Value))),
    ];
}
