using System.Globalization;
using Plotly.NET;
using Plotly.NET.LayoutObjects;

namespace Renkou.Notebook;

/// <summary>The look that every chart shares.</summary>
internal static class Theme
{
    public const string Ink = "#22272e";
    public const string Grey = "#6b7480";
    public const string Faint = "#b4bac2";
    public const string Grid = "#e8ebee";
    public const int Height = 440;

    // Without a Chinese font by name, a browser may draw Han characters in their Japanese forms.
    private const string Fonts =
        "system-ui, 'Segoe UI', Helvetica, Arial, 'PingFang SC', 'Microsoft YaHei', 'Noto Sans CJK SC', sans-serif";

    // Okabe and Ito's colours without their yellow, which is faint on white, then three of Paul Tol's.
    private static readonly string[] Palette =
        ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#332288", "#882255", "#999933"];

    public static int ColourCount => Palette.Length;

    public static string Colour(int index) => Palette[index % Palette.Length];

    public static string Translucent(string colour, double opacity)
    {
        var rgb = Convert.FromHexString(colour[1..]);
        return FormattableString.Invariant($"rgba({rgb[0]},{rgb[1]},{rgb[2]},{opacity})");
    }

    /// <summary>Another colour with the opacity of a translucent one.</summary>
    public static string Recoloured(string translucent, string colour) =>
        Translucent(
            colour, double.Parse(translucent[(translucent.LastIndexOf(',') + 1)..^1], CultureInfo.InvariantCulture));

    /// <summary>Keeps text as text: plotly.js reads a subset of HTML, links included, in every label.</summary>
    public static string Text(string text) => text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");

    // The paper is always white, so that a chart reads the same in a dark editor and in print.
    public static Layout Layout(string title, int height = Height) => new Layout().With(new
    {
        title = new
        {
            text = Text(title),
            font = new { size = 16 },
            x = 0,
            xref = "container",
            y = 1,
            yref = "container",
            yanchor = "top",
            pad = new { l = 10, t = 14 },
        },
        height,
        font = new { family = Fonts, size = 13, color = Ink },
        paper_bgcolor = "white",
        plot_bgcolor = "white",
        colorway = Palette,
        margin = new { l = 20, r = 30, t = 52, b = 20 },
        legend = new
        {
            orientation = "h",
            x = 0,
            xref = "container",
            y = 0,
            yref = "container",
            yanchor = "bottom",
            traceorder = "normal",
        },
        hoverlabel = new { namelength = -1 },
        modebar = new { orientation = "v" },
    });

    public static LinearAxis Axis(string title) => new LinearAxis().With(new
    {
        title = new { text = Text(title), font = new { size = 13 }, standoff = 10 },
        automargin = true,
        gridcolor = Grid,
        zerolinecolor = Faint,
        linecolor = Faint,
        tickcolor = Faint,
        tickfont = new { size = 12 },
    });

    public static GenericChart Chart(IEnumerable<Trace> traces, Layout layout)
    {
        var config = new Config().With(new
        {
            displaylogo = false,
            typesetMath = false,
            modeBarButtonsToRemove = (string[])["select2d", "lasso2d", "autoScale2d", "zoomIn2d", "zoomOut2d"],
        });
        return GenericChart.setConfig(
            config, GenericChart.setLayout(layout, GenericChart.ofTraceObjects(false, traces)));
    }
}
