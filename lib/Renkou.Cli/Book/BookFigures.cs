using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using PuppeteerSharp;
using Renkou.Notebook;

namespace Renkou.Cli;

/// <summary>The charts of executed notebooks as files, such as <c>figures/01-start-here/03-china-in-2070.svg</c>.</summary>
internal static partial class BookFigures
{
    private const int LongestTitle = 60;

    /// <summary>Refuses at once, and not after every notebook has run, where there is no browser.</summary>
    public static void RequireBrowser() => LocalBrowser.Launch();

    public static async Task<Dictionary<string, byte[]>> DrawAsync(
        IEnumerable<NotebookFile> notebooks, TextWriter messages, CancellationToken cancellation)
    {
        (string Json, string Name)[] charts = [.. notebooks.SelectMany(ChartsOf)];
        (string Json, string Name)[] files =
            [.. charts.SelectMany(chart => new[] { (chart.Json, $"{chart.Name}.svg"), (chart.Json, $"{chart.Name}.png") })];
        messages.WriteLine($"Saving charts as SVG and PNG: {charts.Length}");
        try
        {
            return await FigureFiles.DrawAllAsync(files, cancellation);
        }
        catch (Exception error) when (error is PuppeteerException or System.ComponentModel.Win32Exception)
        {
            cancellation.ThrowIfCancellationRequested();
            throw new UsageException($"The browser could not draw the figures; {LocalBrowser.Setting} names another. {error.Message}");
        }
    }

    private static IEnumerable<(string Json, string Name)> ChartsOf(NotebookFile notebook) =>
        notebook.Cells.SelectMany(cell => cell.Outputs)
            .SelectMany(output => Chart().Matches((string?)output?["data"]?["text/html"] ?? ""))
            .Select(match => match.Groups["json"].Value)
            .Select((json, i) => (json, $"figures/{notebook.Stem}/{i + 1:00}-{Slug(json)}".TrimEnd('-')));

    private static string Slug(string json)
    {
        var title = (JsonNode.Parse(json)?["layout"]?["title"] as JsonObject)?["text"]?.ToString() ?? "";
        var slug = string.Join('-', Word().Matches(System.Net.WebUtility.HtmlDecode(title).ToLowerInvariant()));
        return slug[..Math.Min(slug.Length, LongestTitle)];
    }

    [GeneratedRegex("""<div class="renkou-chart"[^>]*><script type="application/json">(?<json>[^<]*)</script>""")]
    private static partial Regex Chart();

    [GeneratedRegex(@"[\p{L}\p{N}]+")]
    private static partial Regex Word();
}
