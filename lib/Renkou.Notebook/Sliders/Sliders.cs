using Plotly.NET;

namespace Renkou.Notebook;

/// <summary>
/// A chart with sliders. Renkou's extension for VS Code runs the function again as you drag. Other viewers show the
/// nearest of at most 48 frames (81 for four sliders), which are computed at once and take at most 500 kB.
/// </summary>
public sealed class Sliders
{
    private readonly SliderRange[] sliders;
    private readonly Func<double[], GenericChart> draw;

    private Sliders(SliderRange[] sliders, Delegate function, Func<double[], GenericChart> draw)
    {
        ArgumentNullException.ThrowIfNull(function);
        Array.ForEach(sliders, slider => ArgumentNullException.ThrowIfNull(slider));
        (this.sliders, this.draw) = (sliders, draw);

        // Here and not while formatting, where the kernel would show an exception as a result and let the cell pass.
        Start = Figure([.. sliders.Select(slider => slider.ValueAt(slider.StartsAt))]);
        Frames = new SliderFrames(sliders, Start, Figure);
    }

    internal string Id { get; } = Guid.NewGuid().ToString("N");

    internal string Start { get; }

    internal SliderFrames Frames { get; }

    /// <summary>A chart of one number, with its slider. End a cell with it.</summary>
    public static Sliders Chart(SliderRange a, Func<double, GenericChart> draw) => new([a], draw, x => draw(x[0]));

    /// <summary>A chart of two numbers, with their sliders. End a cell with it.</summary>
    public static Sliders Chart(SliderRange a, SliderRange b, Func<double, double, GenericChart> draw) =>
        new([a, b], draw, x => draw(x[0], x[1]));

    /// <summary>A chart of three numbers, with their sliders. End a cell with it.</summary>
    public static Sliders Chart(
        SliderRange a, SliderRange b, SliderRange c, Func<double, double, double, GenericChart> draw) =>
        new([a, b, c], draw, x => draw(x[0], x[1], x[2]));

    /// <summary>A chart of four numbers, with their sliders. End a cell with it.</summary>
    public static Sliders Chart(
        SliderRange a, SliderRange b, SliderRange c, SliderRange d,
        Func<double, double, double, double, GenericChart> draw) =>
        new([a, b, c, d], draw, x => draw(x[0], x[1], x[2], x[3]));

    /// <summary>The chart at its start, in words.</summary>
    public override string ToString() => ChartDescription.Of(Start);

    internal (string Html, string Words) ToHtml() => ChartHtml.Of(Start, Frames.ToJson(Id));

    /// <summary>The figure's JSON for one value of each slider.</summary>
    internal string Figure(double[] values)
    {
        if (values.Length != sliders.Length
            || sliders.Zip(values).Any(x => !(x.Second >= x.First.Min && x.Second <= x.First.Max)))
        {
            throw new ArgumentException($"The sliders cannot stand at {string.Join(", ", values)}.");
        }

        try
        {
            return ChartHtml.Json(draw(values));
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            var place = string.Join(", ", sliders.Zip(values, (slider, value) => $"{slider.Label} = {value}"));
            throw new InvalidOperationException($"With {place}: {error.Message}", error);
        }
    }
}
