using System.Text;
using Plotly.NET;
using Plotly.NET.ImageExport;
using PuppeteerSharp;
using Renkou.Data;

namespace Renkou.Notebook;

/// <summary>
/// Saves charts as SVG or PNG, offline, with the Chrome, Chromium or Edge on the PATH or named by
/// <c>RENKOU_BROWSER</c>.
/// </summary>
public static class FigureFiles
{
    private const double PngScale = 2;

    // plotly.js would lay the figure out again for the PNG, which is only its SVG painted on a canvas.
    private const string DrawOnce = """
        async (json, scale) => {
          const figure = JSON.parse(json), { width, height } = figure.layout;
          const svg = Object.assign(new Image(), { src: await Plotly.toImage(figure, { format: "svg", width, height }) });
          await svg.decode();
          const canvas = Object.assign(document.createElement("canvas"), { width: width * scale, height: height * scale });
          canvas.getContext("2d").drawImage(svg, 0, 0, canvas.width, canvas.height);
          return [svg.src, canvas.toDataURL("image/png")];
        }
        """;

    // Without a font for them, all characters are drawn as the same box.
    private const string LacksChinese = """
        new Set([..."人口"].map((letter) => {
          const canvas = document.createElement("canvas");
          canvas.getContext("2d").fillText(letter, 0, 20);
          return canvas.toDataURL();
        })).size === 1
        """;

    // Plotly.NET.ImageExport takes its browser from static settings.
    private static readonly Lock Settings = new();

    /// <summary>
    /// Saves the chart and returns it, so that the cell still shows it. An existing file is replaced whole or not at
    /// all.
    /// </summary>
    /// <param name="chart">The chart.</param>
    /// <param name="path">A file ending in <c>.svg</c> or <c>.png</c>. Missing folders are made.</param>
    /// <param name="width">
    /// In CSS pixels; by default the chart's own, or 900. A PNG has twice as many, for print.
    /// </param>
    /// <param name="height">In CSS pixels; by default the chart's own.</param>
    public static GenericChart Save(this GenericChart chart, string path, int? width = null, int? height = null)
    {
        ArgumentNullException.ThrowIfNull(chart);
        var isSvg = IsSvg(path);
        var figure = new PrintedFigure(ChartHtml.Json(chart), width, height);
        var launch = LocalBrowser.Launch();
        lock (Settings)
        {
            PuppeteerSharpRendererOptions.launchOptions = launch;
            PuppeteerSharpRendererOptions.localBrowserExecutablePath = launch.ExecutablePath;
            IGenericChartRenderer renderer = new PuppeteerSharpRenderer();
            Write(path, isSvg
                ? Encoding.UTF8.GetBytes(renderer.RenderSVG(figure.Width, figure.Height, 1, figure.ToChart()))
                : Decoded(renderer.RenderPNG(figure.Width, figure.Height, PngScale, figure.ToChart())));
        }

        return chart;
    }

    /// <summary>
    /// Draws many figures, each from the JSON in its HTML, and gives each file's contents by its name.
    /// Plotly.NET.ImageExport would start a browser for every file, so this makes the same plotly.js call in one.
    /// </summary>
    internal static async Task<Dictionary<string, byte[]>> DrawAllAsync(
        IEnumerable<(string Json, string Name)> figures, Action<string>? warn = null,
        CancellationToken cancellation = default)
    {
        await using var browser = await Puppeteer.LaunchAsync(LocalBrowser.Launch());
        await using var page = await browser.NewPageAsync();
        await page.AddScriptTagAsync(new AddTagOptions { Content = PlotlyJs.Script() });
        var lacksChinese = await page.EvaluateExpressionAsync<bool>(LacksChinese);
        var files = new Dictionary<string, byte[]>();
        foreach (var chart in figures.GroupBy(figure => figure.Json, figure => figure.Name))
        {
            var images =
                await page.EvaluateFunctionAsync<string[]>(DrawOnce, new PrintedFigure(chart.Key).Json, PngScale)
                    .WaitAsync(cancellation);
            if (lacksChinese && TextWidth.Of(chart.Key) > chart.Key.Length)
            {
                warn?.Invoke($"{chart.Last()} has boxes for its Chinese. Install a font such as Noto Sans CJK.");
            }

            foreach (var name in chart)
            {
                files.Add(name, Decoded(images[IsSvg(name) ? 0 : 1]));
            }
        }

        return files;
    }

    private static bool IsSvg(string path) => Path.GetExtension(path)?.ToUpperInvariant() switch
    {
        ".SVG" => true,
        ".PNG" => false,
        _ => throw new ArgumentException(
            $"Cannot save '{path}': a figure's name must end in .svg or .png.", nameof(path)),
    };

    private static byte[] Decoded(string dataUri)
    {
        var parts = dataUri.Split(',', 2);
        return parts[0].EndsWith(";base64", StringComparison.Ordinal)
            ? Convert.FromBase64String(parts[1])
            : Encoding.UTF8.GetBytes(Uri.UnescapeDataString(parts[1]));
    }

    private static void Write(string path, byte[] image) => AtomicFile.Write(path, stream => stream.Write(image));
}
