using Plotly.NET;

namespace Renkou.Notebook;

/// <summary>A chart as HTML: its figure as JSON, and a script that draws it with the page's plotly.js or else with a CDN's.</summary>
internal static class ChartHtml
{
    private static readonly string Script = $"({ReadLoader()})(\"https://cdn.plot.ly/plotly-{Globals.PLOTLYJS_VERSION}.min.js\");";

    public static string Of(GenericChart chart) =>
        "<div class=\"renkou-chart\" style=\"max-width:900px;overflow:hidden\">"
        + $"<script type=\"application/json\">{Json(chart)}</script><script>{Script}</script></div>";

    /// <summary>The chart's <c>data</c>, <c>layout</c> and <c>config</c>, with nothing that could end a script element.</summary>
    public static string Json(GenericChart chart) => GenericChart.toJson(chart).Replace("<", "\\u003c");

    private static string ReadLoader()
    {
        using var reader = new StreamReader(typeof(ChartHtml).Assembly.GetManifestResourceStream("draw-charts.js")!);
        var lines = reader.ReadToEnd().Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return string.Join(' ', lines.Where(line => !line.StartsWith("//", StringComparison.Ordinal)));
    }
}
