using Plotly.NET;
using Plotly.NET.TraceObjects;

namespace Renkou.Notebook;

/// <summary>
/// Each panel picked its colours alone. Under one legend, a name needs one colour and a colour one meaning.
/// </summary>
internal static class PanelColours
{
    public static void Match(List<Trace> traces)
    {
        var palette = Enumerable.Range(0, Theme.ColourCount).Select(Theme.Colour).ToHashSet();
        List<string> keys = [];
        foreach (var trace in traces)
        {
            if (trace.Get<string>("meta") is not { } key)
            {
                continue;
            }

            var (line, marker) = (trace.Get<Line>("line"), trace.Get<Marker>("marker"));
            var fill = trace.Get<string>("fillcolor");
            var isColoured = palette.Contains(line?.Get<string>("color") ?? "")
                || palette.Contains(marker?.Get<string>("color") ?? "");
            var isArea = trace.Get<string>("stackgroup") is not null;
            if (!isColoured && !isArea)
            {
                continue;
            }

            if (!keys.Contains(key))
            {
                keys.Add(key);
            }

            var color = Theme.Colour(keys.IndexOf(key));
            trace.With(new
            {
                line = isArea ? null : line?.CopyTo(new Line()).With(new { color }),
                marker = marker?.CopyTo(new Marker()).With(new { color }),
                fillcolor = fill is null ? null : Theme.Recoloured(fill, color),
            });
        }
    }
}
