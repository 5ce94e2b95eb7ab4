using System.Globalization;
using System.Net;
using System.Text.Json;

namespace Renkou.Notebook;

/// <summary>A figure in words, for screen readers and for viewers that run no scripts.</summary>
internal static class ChartDescription
{
    private const int MostSeries = 8;

    public static string Of(string figureJson)
    {
        using var figure = JsonDocument.Parse(figureJson);
        var root = figure.RootElement;
        JsonElement[] traces = Items(root, "data");
        string[] series = [.. traces.Select((trace, i) => Series(trace, Edge(traces, i))).OfType<string>()];
        var (across, up) = (Text(root, "layout.xaxis.title.text"), Text(root, "layout.yaxis.title.text"));
        string?[] sentences =
        [
            Text(root, "layout.title.text") is { } title ? $"Chart: {title}" : "Chart",
            across is null || up is null ? null : $"Across: {across}. Up: {up}",
            .. series.Take(MostSeries),
            series.Length > MostSeries ? $"And {series.Length - MostSeries} more series" : null,
        ];
        return string.Join(
            ' ',
            sentences.OfType<string>().Select(sentence => sentence is [.., '?' or '.'] ? sentence : sentence + "."));
    }

    // A band is two traces, of which the second fills down to the first.
    private static string Edge(JsonElement[] traces, int i) =>
        Text(traces[i], "fill") == "tonexty" ? ", upper edge"
        : i + 1 < traces.Length && Text(traces[i + 1], "fill") == "tonexty" ? ", lower edge"
        : "";

    // A pyramid draws men below zero, and a heat map may draw logarithms. Both keep their true values for hovering.
    private static string? Series(JsonElement trace, string edge)
    {
        var name = (Text(trace, "name") ?? "Values") + edge;
        var grid = Items(trace, "z") is [] || Items(trace, "customdata") is [] ? "z" : "customdata";
        double[] cells =
            [.. Items(trace, grid).SelectMany(row => Items(row, "")).Where(IsNumber).Select(cell => cell.GetDouble())];
        if (cells.Length > 0)
        {
            return $"{name}: a map of colours from {Readable.Number(cells.Min())} to {Readable.Number(cells.Max())}";
        }

        var (x, y) = Items(trace, "customdata") is [] || Items(trace, "hovertext") is []
            ? ("x", "y")
            : ("hovertext", "customdata");
        (JsonElement At, double Value)[] points =
        [
            .. Items(trace, x).Zip(Items(trace, y)).Where(point => IsNumber(point.Second))
                .Select(p => (p.First, p.Second.GetDouble())),
        ];
        if (points.Length == 0)
        {
            return null;
        }

        var (first, last) = (points[0], points[^1]);
        var (highest, lowest) = (points.MaxBy(point => point.Value), points.MinBy(point => point.Value));
        return points.Length == 1 ? $"{name}: {Point(first)}" : $"{name}: from {Point(first)} to {Point(last)}"
            + (highest.Value > Math.Max(first.Value, last.Value) ? $", highest {Point(highest)}" : "")
            + (lowest.Value < Math.Min(first.Value, last.Value) ? $", lowest {Point(lowest)}" : "");
    }

    private static string Point((JsonElement At, double Value) point) => $"{Readable.Number(point.Value)} at "
        + (IsNumber(point.At) ? point.At.GetDouble().ToString("G6", CultureInfo.InvariantCulture) : Text(point.At, ""));

    private static bool IsNumber(JsonElement value) => value.ValueKind == JsonValueKind.Number;

    private static string? Text(JsonElement parent, string path) =>
        At(parent, path) is { ValueKind: JsonValueKind.String } text && text.GetString() is [_, ..] words
            ? WebUtility.HtmlDecode(words.Replace("<br>", " "))
            : null;

    private static JsonElement[] Items(JsonElement parent, string path) =>
        At(parent, path) is { ValueKind: JsonValueKind.Array } array ? [.. array.EnumerateArray()] : [];

    private static JsonElement At(JsonElement root, string path) =>
        path.Split('.', StringSplitOptions.RemoveEmptyEntries).Aggregate(
            root,
            (parent, name) =>
                parent.ValueKind == JsonValueKind.Object
                    && parent.TryGetProperty(name, out var child) ? child : default);
}
