using System.Text.Json.Nodes;
using Renkou.Notebook;

namespace Renkou.Tests;

public class PyramidUnitTests
{
    // Each of the 2 x 10 groups holds a twentieth of the people.
    private static readonly Population People = Simulated.Flat(AgeGrid.FiveYears(45), 100);

    [Theory]
    [InlineData(1, "Share of the population per 5-year group", "4%")]
    [InlineData(2000, "Persons per 5-year group", "100")]
    public void The_axis_says_whether_it_shows_shares_or_persons(double total, string title, string tick)
    {
        var axis = JsonNode.Parse(ChartHtml.Json(Plot.Pyramid("t", People.ScaledTo(total))))!["layout"]!["xaxis"]!;
        Assert.Equal(title, (string?)axis["title"]!["text"]);
        Assert.Contains(tick, axis["ticktext"]!.AsArray().Select(text => (string?)text));
    }
}
