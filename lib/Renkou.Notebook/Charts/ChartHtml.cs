using System.Net;
using System.Text.RegularExpressions;
using Plotly.NET;

namespace Renkou.Notebook;

/// <summary>
/// A chart as HTML: its figure as JSON, a description for where scripts do not run, and the script that draws it.
/// </summary>
internal static partial class ChartHtml
{
    private static readonly string[] Modules =
        ["load-plotly.js", "fit-figure.js", "figure-csv.js", "sliders.js", "draw-charts.js"];

    private static readonly string Script = $$"""
        (() => {
        {{string.Concat(Modules.Select(Code))}}drawCharts("https://cdn.plot.ly/plotly-{{Globals.PLOTLYJS_VERSION}}.min.js");
        })();
        """;

    public static (string Html, string Words) Of(GenericChart chart) => Of(Json(chart), sliders: null);

    /// <summary>The HTML, and the description in it. Both arguments are JSON that cannot end a script.</summary>
    public static (string Html, string Words) Of(string figure, string? sliders)
    {
        var words = ChartDescription.Of(figure);
        var html = "<div class=\"renkou-chart\" style=\"max-width:900px;overflow:hidden\">"
            + string.Concat(new[] { figure, sliders }.OfType<string>()
                .Select(json => $"<script type=\"application/json\">{json}</script>"))
            + $"<p class=\"renkou-description\">{WebUtility.HtmlEncode(words)}</p><script>{Script}</script></div>";
        return (html, words);
    }

    /// <summary>
    /// The chart's <c>data</c>, <c>layout</c> and <c>config</c>, with nothing that could end a script element.
    /// </summary>
    public static string Json(GenericChart chart) => GenericChart.toJson(chart).Replace("<", "\\u003c");

    private static string Code(string module)
    {
        using var reader = new StreamReader(typeof(ChartHtml).Assembly.GetManifestResourceStream(module)!);
        return NotCode().Replace(reader.ReadToEnd(), "");
    }

    // Comments, imports, exports, indents and blank lines.
    [GeneratedRegex(@"^\s*(//|import ).*\n|/\*\*(?s:.*?)\*/\s*|^export |^\s+", RegexOptions.Multiline)]
    private static partial Regex NotCode();
}
