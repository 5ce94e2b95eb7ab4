using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using PuppeteerSharp;
using Renkou.Notebook;

namespace Renkou.Cli;

/// <summary>
/// The charts of executed notebooks as files, such as <c>figures/01-start-here/03-china-in-2070.svg</c>.
/// </summary>
/// <param name="names">The files' path without its ending, by the chart's JSON.</param>
/// <param name="files">The contents of each file, by its path within the book.</param>
internal sealed partial class BookFigures(Dictionary<string, string> names, Dictionary<string, byte[]> files)
{
    private const int LongestTitle = 60;

    public static BookFigures None { get; } = new([], []);

    public IReadOnlyDictionary<string, byte[]> Files => files;

    /// <summary>Refuses at once, and not after every notebook has run, where there is no browser.</summary>
    public static void RequireBrowser() => LocalBrowser.Launch();

    public static async Task<BookFigures> DrawAsync(
        IEnumerable<NotebookFile> notebooks, TextWriter messages, CancellationToken cancellation)
    {
        (string Json, string Name)[] charts = [.. notebooks.SelectMany(ChartsOf)];
        (string Json, string Name)[] files =
        [
            .. charts.SelectMany(
                chart => new[] { (chart.Json, $"{chart.Name}.svg"), (chart.Json, $"{chart.Name}.png") }),
        ];
        messages.WriteLine($"Saving charts as SVG and PNG: {charts.Length}");
        try
        {
            var drawn = await FigureFiles.DrawAllAsync(
                files, warning => messages.WriteLine($"Warning: {warning}"), cancellation);
            return new(charts.DistinctBy(chart => chart.Json).ToDictionary(), drawn);
        }
        catch (Exception error) when (error is PuppeteerException or System.ComponentModel.Win32Exception)
        {
            cancellation.ThrowIfCancellationRequested();
            throw new UsageException(
                $"The browser could not draw the figures; {LocalBrowser.Setting} names another. {error.Message}");
        }
    }

    /// <summary>The JSON of each chart in some HTML.</summary>
    public static IEnumerable<string> ChartsIn(string html) =>
        Chart().Matches(html).Select(match => match.Groups["json"].Value);

    public string? SvgOf(string json) => names.TryGetValue(json, out var name) ? $"{name}.svg" : null;

    /// <summary>Gives each chart on a page a picture, for a browser that runs no scripts.</summary>
    public string WithPictures(string html) =>
        Chart().Replace(html, chart => SvgOf(chart.Groups["json"].Value) is { } file
            ? $"""<noscript><img alt="{Html.Text(TitleOf(chart.Groups["json"].Value))}" src="{Html.AddressOf(file)}"></noscript>{chart.Value}"""
            : chart.Value);

    /// <summary>
    /// Turns a notebook's charts into pictures. Viewers prefer HTML to a picture even where they will not run its
    /// script, so the HTML goes, and the figure stays in Plotly's own media type for the viewers that can draw that.
    /// </summary>
    public void PutPicturesIn(NotebookFile notebook)
    {
        foreach (var output in notebook.Cells.SelectMany(cell => cell.Outputs).OfType<JsonObject>().ToList())
        {
            var html = HtmlOf(output);
            string[] charts = [.. ChartsIn(html).Where(names.ContainsKey)];
            if (charts is [var only] && Chart().Match(html).Index == 0)
            {
                output["data"]!.AsObject().Remove("text/html");
                AddPicture(output, only);
                continue;
            }

            foreach (var chart in charts.Reverse())
            {
                var added = new JsonObject { ["output_type"] = "display_data", ["data"] = new JsonObject() };
                AddPicture(added, chart);
                output.Parent!.AsArray().Insert(output.GetElementIndex() + 1, added);
            }
        }
    }

    private static string HtmlOf(JsonNode? output) => (string?)output?["data"]?["text/html"] ?? "";

    private static IEnumerable<(string Json, string Name)> ChartsOf(NotebookFile notebook) =>
        notebook.Cells.SelectMany(cell => cell.Outputs).Select(HtmlOf).SelectMany(ChartsIn)
            .Select((json, i) => (json, $"figures/{notebook.Stem}/{i + 1:00}-{Slug(json)}".TrimEnd('-')));

    private static string TitleOf(string json) =>
        WebUtility.HtmlDecode((JsonNode.Parse(json)?["layout"]?["title"] as JsonObject)?["text"]?.ToString() ?? "");

    private static string Slug(string json)
    {
        var slug = string.Join('-', Word().Matches(TitleOf(json).ToLowerInvariant()));
        return slug[..Math.Min(slug.Length, LongestTitle)];
    }

    private void AddPicture(JsonNode output, string json)
    {
        var data = output["data"]!;
        data["image/png"] = Convert.ToBase64String(files[$"{names[json]}.png"]);
        data["application/vnd.plotly.v1+json"] = JsonNode.Parse(json);
        data["text/plain"] ??= ChartDescription.Of(json);
        output["metadata"] =
            new JsonObject { ["image/png"] = new JsonObject { ["width"] = new PrintedFigure(json).Width } };
    }

    [GeneratedRegex("""<div class="renkou-chart"[^>]*><script type="application/json">(?<json>[^<]*)</script>""")]
    private static partial Regex Chart();

    [GeneratedRegex(@"[\p{L}\p{N}]+")]
    private static partial Regex Word();
}
