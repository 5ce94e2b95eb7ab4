using System.Text.Json.Nodes;
using CsCheck;
using Deedle;
using Microsoft.Data.Analysis;
using Plotly.NET.CSharp;
using Renkou.Notebook;
using GenericChart = Plotly.NET.GenericChart;

namespace Renkou.Tests;

public class PlotTests
{
    private static readonly Population Census = Simulated.Flat(AgeGrid.FiveYears(), 100)
        .Map((_, sex, _, count) => sex == Sex.Male ? 2 * count : count);

    [Fact]
    public void Every_source_of_a_layer_gives_the_same_points_and_gaps()
    {
        var pairs = new SortedDictionary<int, double> { [2020] = 1.5, [2021] = double.NaN, [2022] = 3 };
        Layer[] layers =
        [
            Layer.Line("a", pairs), Layer.Line("a", pairs.Keys, pairs.Values), Layer.Line("a", pairs.Keys, year => pairs[year]),
            Layer.Line("a", pairs.ToSeries()),
            Layer.Line("a", new Int32DataFrameColumn("x", pairs.Keys), new DoubleDataFrameColumn("y", new double?[] { 1.5, null, 3 })),
        ];

        Assert.All(Traces(Plot.Lines("t", "x", "y", layers)), trace =>
        {
            Assert.Equal([2020, 2021, 2022], trace.Numbers("x"));
            Assert.Equal([1.5, null, 3], trace["y"]!.AsArray().Select(y => (double?)y));
        });
    }

    [Fact]
    public void Names_stay_text_in_the_page_and_in_the_chart()
    {
        const string Name = "</script><a href='x'>";
        var layer = Layer.Bars(Name, [Name], [1]).Labelled([Name]);
        GenericChart[] charts =
        [
            Plot.Panels(Name, Plot.Bars(Name, Name, Name, layer, Layer.Horizontal(Name, 1))),
            Plot.HeatMap(Name, Name, Name, Name, [Name], [Name], (_, _) => 1),
            Plot.Pyramid(Name, Census, (Name, Census)),
        ];

        Assert.All(charts, chart => Assert.DoesNotContain("<a ", GenericChart.toJson(chart)));
        Assert.Equal(2, ChartHtml.Of(charts[0].WithTraceInfo(Name: Name)).Html.Split("</script>").Length - 1);
    }

    [Fact]
    public void Ticks_of_large_counts_are_words_in_one_unit()
    {
        var aliases = Figure(Plot.Lines("t", "x", "y", Layer.Line("a", [1, 2], [7e8, 1.45e9]))).At("layout.yaxis.labelalias");
        Assert.Equal(["0.8 billion", "1.4 billion"], [(string)aliases["800,000,000"]!, (string)aliases["1,400,000,000"]!]);
    }

    [Fact]
    public void Restyling_keeps_the_rest_of_the_theme()
    {
        var chart = Plot.Lines("t", "x", PlotAxis.Log("y"), Layer.Line("a", [1, 2], [1, 9]));
        var axis = Figure(chart.WithYAxisStyle<double, double, double>(TitleText: "new")).At("layout.yaxis");
        Assert.Equal(["new", "log"], [(string)axis.At("title.text")!, (string)axis.At("type")!]);
    }

    [Fact]
    public void A_pyramid_has_males_on_the_left_and_compares_unlike_groups_per_year_of_age()
    {
        Assert.Equal([-200, 100], Traces(Plot.Pyramid("t", Census)).Select(trace => trace.Numbers("x")[0]));
        Assert.Equal([-40, 20, -7],
            Traces(Plot.Pyramid("t", Census, Simulated.Flat(AgeGrid.SingleYears(), 7))).Select(trace => trace.Numbers("x")[0]));
    }

    [Fact]
    public void The_slider_holds_each_stops_own_counts_and_ends_on_the_last_year()
    {
        var projection = new ProjectionModel(Simulated.Mortality(Census.Ages), Simulated.Fertility()).Project(Census, 2045);
        var steps = Figure(Plot.Pyramid("t", projection, every: 10)).At("layout.sliders")[0]!["steps"]!.AsArray();

        Assert.Equal(["2020", "2030", "2040", "2045"], steps.Select(step => (string?)step!["label"]));
        Near.Equal(projection[2030].Females, steps[1]!["args"]![0]!.Rows("x")[1], absolute: 1e-6);
    }

    [Fact]
    public void A_fan_asks_for_the_quantiles_of_its_bands() =>
        Assert.Equal([0.025, 0.975, 0.1, 0.9, 0.5],
            Traces(Plot.Fan("t", "x", "y", [2020], p => [p])).Select(trace => trace.Numbers("y")[0]));

    [Fact]
    public void A_histogram_counts_every_value_once() =>
        Gen.OneOf(Gen.Double[-1e9, 1e9].Array[1, 50], Gen.Int[0, 900].Select(n => n / 100.0).Array[1, 50],
            Gen.Int[2020, 2030].Select(n => (double)n).Array[1, 50])
            .ForAll(values => Near.Equal(1, Traces(Plot.Histogram("t", "x", "y", values))[0].Numbers("y").Sum(), 1e-12), cases: 300);

    [Fact]
    public void A_heat_map_has_a_row_for_each_y_and_centres_signed_values()
    {
        var map = Traces(Plot.HeatMap("t", "x", "y", "z", [1, 2, 3], [0, 10], (x, y) => y - x))[0];
        Assert.Equal([[-1, -2, -3], [9, 8, 7]], map.Rows("z"));
        Assert.Equal((-9, 9), (map.Number("zmin"), map.Number("zmax")));
    }

    [Fact]
    public void Panels_give_a_name_one_colour_and_one_legend_entry_and_leave_their_charts_alone()
    {
        GenericChart Panel(params string[] names) => Plot.Lines("p", "x", "y", names.Select(name => Layer.Line(name, [1], [2e6])));
        var second = Panel("b", "c");
        var before = ChartHtml.Json(second);
        var traces = Traces(Plot.Panels("t", Panel("a", "b"), second));

        Assert.Equal([Theme.Colour(0), Theme.Colour(1), Theme.Colour(1), Theme.Colour(2)],
            traces.Select(trace => (string?)trace.At("line.color")));
        Assert.Equal([true, true, false, true], traces.Select(trace => (bool)trace["showlegend"]!));
        Assert.Equal(before, ChartHtml.Json(second));
    }

    [Fact]
    public void A_run_is_drawn_by_year_and_can_be_cut_to_a_range()
    {
        var run = new ProjectionModel(Simulated.Mortality(Census.Ages), Simulated.Fertility()).Project(Census, 2040);
        Layer[] layers = [Layer.Line("a", run, p => p.Total), Layer.Line("a", run.Populations, p => p.Total)];

        Assert.All(Traces(Plot.Lines("t", "x", "y", layers.Select(layer => layer.Between(2025, 2030)))), trace =>
        {
            Assert.Equal([2025, 2030], trace.Numbers("x"));
            Near.Equal([run[2025].Total, run[2030].Total], trace.Numbers("y"), 1e-6);
        });
        Assert.Throws<ArgumentException>(() => Layer.Bars("a", ["b"], [1]).Between(0, 1));
    }

    [Fact]
    public void An_indicators_fan_is_the_fan_of_its_quantiles()
    {
        var paths = new IndicatorPaths("Total", [2020, 2021, 2022], 5, new([1, 2, 3, 4, 10, 30, 20, 40]), count: 4, threads: 1);

        Assert.Equal(
            Figure(Plot.Fan("t", "Year", "y", paths.Years, p => paths.Quantile(p).Values))["data"]!.ToJsonString(),
            Figure(Plot.Fan("t", "y", paths))["data"]!.ToJsonString());
    }

    [Fact]
    public void Mistakes_name_the_layer_or_axis()
    {
        static string Refusal(Func<object> make) => Assert.Throws<ArgumentException>(make).Message;

        Assert.Contains("'a' has 2 x values but 1 y", Refusal(() => Layer.Line("a", [1, 2], [1])));
        Assert.Contains("coloured as 'b'", Refusal(() => Plot.Lines("t", "x", "y", Layer.Line("a", [1], [1]).ColouredAs("b"))));
        Assert.Contains("at least one", Refusal(() => Plot.Lines("t", "x", "y")));
        Assert.Contains("'y' cannot run from 0", Refusal(() => PlotAxis.Log("y").Between(0, 1)));
    }

    private static JsonNode Figure(GenericChart chart) => JsonNode.Parse(ChartHtml.Json(chart))!;

    private static JsonNode[] Traces(GenericChart chart) => [.. Figure(chart)["data"]!.AsArray().Select(trace => trace!)];
}
