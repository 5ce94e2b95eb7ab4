using Deedle;
using Microsoft.Data.Analysis;

namespace Renkou.Notebook;

/// <summary>
/// One named thing on a chart: a line, points, bars, a band or a reference line. An x may be a number or a label, and a
/// y that is NaN or missing leaves a gap. Layers with the same name share a colour and a legend entry.
/// </summary>
public sealed class Layer
{
    private Layer(LayerData data) => Data = data;

    internal LayerData Data { get; }

    /// <summary>A line from paired sequences.</summary>
    public static Layer Line<TX>(string name, IEnumerable<TX> x, IEnumerable<double> y) =>
        new(LayerData.Of(Mark.Line, name, x, y));

    /// <summary>A line from a function of x.</summary>
    public static Layer Line<TX>(string name, IEnumerable<TX> x, Func<TX, double> y) =>
        new(LayerData.Of(Mark.Line, name, x, y));

    /// <summary>A line from a dictionary, such as a projection's series, with its keys as x.</summary>
    public static Layer Line<TX>(string name, IEnumerable<KeyValuePair<TX, double>> values) =>
        new(LayerData.Of(Mark.Line, name, values));

    /// <summary>A line from rates by age, each at the first age of its group.</summary>
    public static Layer Line(string name, AgeSchedule schedule) => Line(name, schedule.Ages.Starts, schedule.Values);

    /// <summary>A line from a Deedle series, with its keys as x.</summary>
    public static Layer Line<TX>(string name, Series<TX, double> series) => new(LayerData.Of(Mark.Line, name, series));

    /// <summary>A line from two columns of a DataFrame.</summary>
    public static Layer Line(string name, DataFrameColumn x, DataFrameColumn y) =>
        new(LayerData.Of(Mark.Line, name, x, y));

    /// <summary>A line from a run, by year: <c>Layer.Line("65 and over", run, p => p.Share(65))</c>.</summary>
    public static Layer Line(string name, Projection run, Func<Population, double> indicator) =>
        Line(name, run.Series(indicator));

    /// <summary>A line from populations, each at its year.</summary>
    public static Layer Line(string name, IEnumerable<Population> run, Func<Population, double> indicator) =>
        Line(name, run.Select(population => KeyValuePair.Create(population.Year, indicator(population))));

    /// <summary>Points from paired sequences.</summary>
    public static Layer Points<TX>(string name, IEnumerable<TX> x, IEnumerable<double> y) =>
        new(LayerData.Of(Mark.Points, name, x, y));

    /// <summary>Points from a function of x.</summary>
    public static Layer Points<TX>(string name, IEnumerable<TX> x, Func<TX, double> y) =>
        new(LayerData.Of(Mark.Points, name, x, y));

    /// <summary>Points from a dictionary, such as a projection's series, with its keys as x.</summary>
    public static Layer Points<TX>(string name, IEnumerable<KeyValuePair<TX, double>> values) =>
        new(LayerData.Of(Mark.Points, name, values));

    /// <summary>Points from rates by age, each at the first age of its group.</summary>
    public static Layer Points(string name, AgeSchedule schedule) =>
        Points(name, schedule.Ages.Starts, schedule.Values);

    /// <summary>Points from a Deedle series, with its keys as x.</summary>
    public static Layer Points<TX>(string name, Series<TX, double> series) =>
        new(LayerData.Of(Mark.Points, name, series));

    /// <summary>Points from two columns of a DataFrame.</summary>
    public static Layer Points(string name, DataFrameColumn x, DataFrameColumn y) =>
        new(LayerData.Of(Mark.Points, name, x, y));

    /// <summary>Bars from paired sequences.</summary>
    public static Layer Bars<TX>(string name, IEnumerable<TX> x, IEnumerable<double> y) =>
        new(LayerData.Of(Mark.Bars, name, x, y));

    /// <summary>Bars from a function of x.</summary>
    public static Layer Bars<TX>(string name, IEnumerable<TX> x, Func<TX, double> y) =>
        new(LayerData.Of(Mark.Bars, name, x, y));

    /// <summary>Bars from a dictionary, such as a projection's series, with its keys as x.</summary>
    public static Layer Bars<TX>(string name, IEnumerable<KeyValuePair<TX, double>> values) =>
        new(LayerData.Of(Mark.Bars, name, values));

    /// <summary>Bars from rates by age, each at the first age of its group.</summary>
    public static Layer Bars(string name, AgeSchedule schedule) => Bars(name, schedule.Ages.Starts, schedule.Values);

    /// <summary>Bars from a Deedle series, with its keys as x.</summary>
    public static Layer Bars<TX>(string name, Series<TX, double> series) => new(LayerData.Of(Mark.Bars, name, series));

    /// <summary>Bars from two columns of a DataFrame.</summary>
    public static Layer Bars(string name, DataFrameColumn x, DataFrameColumn y) =>
        new(LayerData.Of(Mark.Bars, name, x, y));

    /// <summary>A shaded band between two lines.</summary>
    public static Layer Band<TX>(string name, IEnumerable<TX> x, IEnumerable<double> low, IEnumerable<double> high)
    {
        TX[] places = [.. x];
        return new(
            LayerData.Of(Mark.Band, name, places, high) with { Low = LayerData.Of(Mark.Band, name, places, low).Y });
    }

    /// <summary>A labelled reference line across the chart, such as replacement fertility.</summary>
    public static Layer Horizontal(string label, double y) => new(new LayerData(Mark.Horizontal, label, [], [y]));

    /// <summary>A labelled reference line up the chart, such as the year of a policy.</summary>
    public static Layer Vertical(string label, double x) => new(new LayerData(Mark.Vertical, label, [x], []));

    /// <summary>The same layer with a dashed line, or with hollow points.</summary>
    public Layer Dashed() => new(Data with { Dash = "dash" });

    /// <summary>The same layer with a dotted line, or with hollow points.</summary>
    public Layer Dotted() => new(Data with { Dash = "dot" });

    /// <summary>The same layer in the colour of the layer with this name.</summary>
    public Layer ColouredAs(string name) => new(Data with { ColourKey = name });

    /// <summary>The same layer, thin and grey, as a background to the others.</summary>
    public Layer Muted() => new(Data with { IsMuted = true });

    /// <summary>
    /// The part of the layer whose x, such as a year, lies from one number to another, both included.
    /// </summary>
    public Layer Between(double from, double to) => new(Data.Between(from, to));

    /// <summary>The same layer with a label at each point.</summary>
    public Layer Labelled(IEnumerable<string> labels)
    {
        string[] texts = [.. labels];
        return texts.Length == Data.X.Length
            ? new(Data with { Labels = texts })
            : throw new ArgumentException(
                $"'{Data.Name}' has {Data.X.Length} points but {texts.Length} labels.", nameof(labels));
    }
}
