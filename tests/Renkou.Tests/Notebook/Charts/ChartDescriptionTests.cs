using Plotly.NET;
using Renkou.Data;
using Renkou.Notebook;

namespace Renkou.Tests;

public class ChartDescriptionTests
{
    [Fact]
    public void A_line_is_told_by_its_ends_and_its_turning_points() => Assert.Equal(
        "Chart: Rise & fall. Across: Year. Up: Persons. <Nation>: from 5 at 2020 to 4 at 2050, highest 9 at 2030.",
        Words(Plot.Lines("Rise & fall", "Year", "Persons", Layer.Line("<Nation>", [2020, 2030, 2040, 2050], [5, 9, double.NaN, 4]))));

    [Fact]
    public void A_band_names_its_edges() => Assert.Contains(
        "80%, lower edge: from 1 at 0 to 2 at 1. 80%, upper edge: from 3 at 0 to 4 at 1.",
        Words(Plot.Lines("t", "x", "y", Layer.Band("80%", [0, 1], [1, 2], [3, 4]))));

    [Fact]
    public void A_pyramid_gives_true_counts_by_age() =>
        Assert.Contains("Males: from 6,312,409 at 0 to", Words(Plot.Pyramid("China", China.Census(2020))));

    [Fact]
    public void A_chart_made_with_plotly_itself_is_described_too() => Assert.Equal(
        "Chart. Values: from 1 at a to 2 at b.", Words(Plotly.NET.CSharp.Chart.Column<int, string, string>([1, 2], Keys: new[] { "a", "b" })));

    private static string Words(GenericChart chart) => ChartDescription.Of(ChartHtml.Json(chart));
}
