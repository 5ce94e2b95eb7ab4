using System.Text.Json.Nodes;
using CsCheck;
using Plotly.NET.CSharp;
using Renkou.Notebook;
using GenericChart = Plotly.NET.GenericChart;

namespace Renkou.Tests;

public class SlidersTests
{
    private static readonly SliderRange Tenths = new("Tenths", min: 0, max: 1, step: 0.1, start: 0.3);

    [Fact]
    public void A_short_slider_has_a_frame_for_every_step_which_holds_only_what_changes()
    {
        var spec = Spec(Sliders.Chart(Tenths, x => Line(x)));

        Assert.Equal([0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1], spec["sliders"]![0]!.Numbers("stops"));
        Assert.Equal("{}", spec["frames"]![3]!.ToJsonString());
        Assert.Equal([0.7], spec["frames"]![7]!.At("data.0").Rows("y")[0]);
        Assert.Null(spec["frames"]![7]!["config"]);
    }

    [Fact]
    public void Four_sliders_each_keep_their_ends_and_their_start_and_the_last_varies_fastest()
    {
        var spec = Spec(Sliders.Chart(Tenths, Tenths, Tenths, Tenths, (a, b, c, d) => Line(a, b, c, d)));

        Assert.All(spec["sliders"]!.AsArray(), slider => Assert.Equal([0, 0.3, 1], slider!.Numbers("stops")));
        Assert.Equal(81, spec["frames"]!.AsArray().Count);
        Assert.Equal([0.3, 0, 0, 1], spec["frames"]![27 + 2]!.At("data.0").Rows("y")[0]);
    }

    [Fact]
    public void Stops_rise_and_include_the_start() =>
        Gen.Select(Gen.Int[1, 200], Gen.Double[0, 1], Gen.Int[1, 48]).ForAll((steps, place, wanted) =>
        {
            var (start, count) = (Math.Round(steps * place), Math.Min(wanted, steps + 1));
            var stops = new SliderRange("x", 0, steps, 1, start).Stops(count);

            Assert.Equal(stops.Distinct().Order(), stops);
            Assert.Equal(count, stops.Length);
            Assert.Contains(start, stops);
        });

    [Fact]
    public void A_heavy_chart_has_fewer_frames_even_when_its_weight_lies_between_the_ends()
    {
        var chart = Sliders.Chart(Tenths, x => Line([.. Enumerable.Range(1, x is 0 or 1 ? 2 : 8000).Select(i => Math.Sqrt(i + x))]));

        var frames = Spec(chart)["frames"]!;

        Assert.InRange(frames.AsArray().Count, 2, 10);
        Assert.InRange(frames.ToJsonString().Length, 1, SliderFrames.MostBytes);
    }

    [Fact]
    public void A_function_that_fails_anywhere_fails_the_cell_and_names_the_values() => Assert.Equal(
        "With Tenths = 0.8: too many",
        Assert.Throws<InvalidOperationException>(
            () => Sliders.Chart(Tenths, x => x == 0.8 ? throw new ArgumentException("too many") : Line(x))).Message);

    [Theory]
    [InlineData(1, 0, 0.1, 0.5)]
    [InlineData(0, 1, 0, 0.5)]
    [InlineData(0, 1, 0.1, 0.55)]
    [InlineData(0, 1, 0.1, 2)]
    [InlineData(0, 1, 0.1, double.NaN)]
    [InlineData(0, double.PositiveInfinity, 0.1, 0)]
    public void An_impossible_range_is_refused_by_name(double min, double max, double step, double start) =>
        Assert.Contains("'Odd'", Assert.Throws<ArgumentException>(() => new SliderRange("Odd", min, max, step, start)).Message);

    [Theory]
    [InlineData(1.5)]
    [InlineData(double.NaN)]
    [InlineData(0.1, 0.2)]
    public void The_function_never_sees_values_beyond_its_sliders(params double[] values) =>
        Assert.Throws<ArgumentException>(() => Sliders.Chart(Tenths, x => Line(x)).Figure(values));

    [Fact]
    public void A_label_and_a_frame_stay_text()
    {
        var (html, _) = Sliders.Chart(new("</script>", 0, 1, 1, 0), x => Line(x).WithTraceInfo(Name: $"</script>{x}")).ToHtml();

        Assert.Equal(3, html.Split("</script>").Length - 1);
    }

    private static GenericChart Line(params double[] y) => Plot.Lines("t", "x", "y", Layer.Line("a", Enumerable.Range(0, y.Length), y));

    private static JsonNode Spec(Sliders chart) => JsonNode.Parse(chart.Frames.ToJson(chart.Id))!;
}
