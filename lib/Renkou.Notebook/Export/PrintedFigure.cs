using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
using Plotly.NET;

namespace Renkou.Notebook;

/// <summary>A figure's JSON made ready for a still image: a fixed size, and a title that fits it.</summary>
internal sealed class PrintedFigure
{
    private const int UsualWidth = 900;
    private const int LargestSide = 5000;

    private readonly JObject figure;

    public PrintedFigure(string json, int? width = null, int? height = null)
    {
        using var reader = new JsonTextReader(new StringReader(json)) { DateParseHandling = DateParseHandling.None };
        figure = JObject.Load(reader);
        var layout = (JObject)(figure["layout"] ??= new JObject());
        (Width, Height) =
            (width ?? (int?)layout["width"] ?? UsualWidth, height ?? (int?)layout["height"] ?? Theme.Height);
        if (Width is < 100 or > LargestSide || Height is < 100 or > LargestSide)
        {
            throw new ArgumentException(
                $"A figure cannot be {Width} by {Height} pixels: each side must be from 100 to {LargestSide}.");
        }

        (layout["width"], layout["height"]) = (Width, Height);
        if (layout.SelectToken("title.text") is JValue { Value: string text } title
            && layout.SelectToken("margin.t") is JValue top)
        {
            var lines = TextWidth.Wrapped(text, (int)((Width - 20) / 8.4));
            title.Value = string.Join("<br>", lines);
            top.Value = (int)top + (21 * (lines.Count - 1));
            if (lines.Count > 1 && layout.SelectToken("title.pad.t") is JValue pad)
            {
                // plotly.js anchors a title of several lines by its first baseline.
                pad.Value = (int)pad + 12;
            }
        }
    }

    public int Width { get; }

    public int Height { get; }

    public string Json => figure.ToString(Formatting.None);

    public GenericChart ToChart()
    {
        var traces = (figure["data"] ?? new JArray())
            .Select(trace => Filled(new Trace((string?)trace["type"] ?? "scatter"), trace));
        var chart = GenericChart.setLayout(Filled(new Layout(), figure["layout"]!),
            GenericChart.ofTraceObjects(false, traces.ToArray()));
        return GenericChart.setDisplayOptions(
            new DisplayOptions().With(new { PlotlyJSReference = PlotlyJSReference.Full }), chart);
    }

    // Plotly.NET.ImageExport pastes the figure into a script, then edits that script at the first closing bracket.
    private static T Filled<T>(T target, JToken attributes)
        where T : DynamicObj.DynamicObj
    {
        foreach (var attribute in attributes.Children<JProperty>().Where(attribute => attribute.Name != "type"))
        {
            var json = attribute.Value.ToString(Formatting.None);
            target.SetProperty(
                attribute.Name, new JRaw(json.Replace("<", "\\u003c").Replace("(", "\\u0028").Replace(")", "\\u0029")));
        }

        return target;
    }
}
