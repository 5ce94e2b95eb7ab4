using Plotly.NET;
using Plotly.NET.LayoutObjects;

namespace Renkou.Notebook;

/// <summary>Sets charts side by side under one title and one legend.</summary>
internal static class PanelChart
{
    private const int RowHeight = 290;
    private const int HeadingHeight = 30;
    private const int GapHeight = 88;

    public static GenericChart Draw(string title, GenericChart[] panels)
    {
        if (panels.Length == 0)
        {
            throw new ArgumentException($"'{title}' needs at least one panel.", nameof(panels));
        }

        var columns = panels.Length is 1 or 2 or 4 ? Math.Min(2, panels.Length) : 3;
        var layout = Theme.Layout(title);
        List<Trace> traces = [];
        List<Shape> shapes = [];
        List<Annotation> annotations = [];
        foreach (var (index, panel) in panels.Index())
        {
            var own = GenericChart.getLayout(panel);
            var suffix = index == 0 ? "" : $"{index + 1}";
            foreach (var axis in (string[])["xaxis", "yaxis"])
            {
                layout.SetProperty(
                    axis + suffix, own.Get<LinearAxis>(axis)?.CopyTo(new LinearAxis()) ?? new LinearAxis());
            }

            UnitIntoTitle(layout.Get<LinearAxis>("yaxis" + suffix)!);
            foreach (var shared in (string[])["barmode", "barnorm", "bargap"])
            {
                if (own.Get<object>(shared) is { } value)
                {
                    layout.SetProperty(shared, value);
                }
            }

            traces.AddRange(GenericChart.getTraces(panel)
                .Select(trace =>
                    trace.CopyTo(new Trace2D(trace.type)).With(new { xaxis = "x" + suffix, yaxis = "y" + suffix })));
            shapes.AddRange((own.Get<IEnumerable<Shape>>("shapes") ?? []).Select(shape => Moved(shape, suffix)));
            annotations.AddRange(
                (own.Get<IEnumerable<Annotation>>("annotations") ?? []).Select(note => Moved(note, suffix)));
            annotations.Add(Heading(own.Get<Title>("title")?.Get<string>("text") ?? "", suffix));
        }

        var needsLegend = panels.Any(panel => GenericChart.getLayout(panel).Get<object>("showlegend") is true);
        if (needsLegend)
        {
            PanelColours.Match(traces);
        }

        ShareLegend(traces);
        ShareColourScale(traces);
        return Theme.Chart(traces, layout.With(Arrangement(panels.Length, columns)).With(new
        {
            shapes,
            annotations,
            showlegend = needsLegend,
            margin = new { t = 52 + HeadingHeight },
            // The page's script switches to this single column on a phone.
            meta = new { narrow = Arrangement(panels.Length, 1) },
        }));
    }

    // The gap between panels has no room for "700 million".
    private static void UnitIntoTitle(LinearAxis axis)
    {
        if (axis.Get<Dictionary<string, string>>("labelalias") is { Count: > 0 } aliases
            && axis.Get<Title>("title") is { } title)
        {
            axis.With(new
            {
                labelalias = aliases.ToDictionary(alias => alias.Key, alias => alias.Value.Split(' ')[0]),
                title = title.CopyTo(new Title())
                    .With(new { text = $"{title.Get<string>("text")} ({aliases.Values.First().Split(' ')[1]}s)" }),
            });
        }
    }

    private static void ShareLegend(List<Trace> traces)
    {
        var listed = new HashSet<string?>();
        foreach (var trace in traces.Where(trace => trace.Get<object>("showlegend") is true))
        {
            trace.With(new { showlegend = listed.Add(trace.Get<string>("name")) });
        }
    }

    // One colour bar has to be true of every panel.
    private static void ShareColourScale(List<Trace> traces)
    {
        Trace[] maps = [.. traces.Where(trace => trace.type == "heatmap")];
        if (maps.DistinctBy(map => (map.Get<object>("zmin"), map.Get<object>("zmax"))).Count() > 1)
        {
            throw new ArgumentException(
                "Heat maps in panels share one colour bar: give each the same range with PlotAxis.Between.");
        }

        foreach (var map in maps.Skip(1))
        {
            map.With(new { showscale = false });
        }
    }

    private static int Rows(int count, int columns) => (count + columns - 1) / columns;

    private static object Arrangement(int count, int columns) => new
    {
        height = Math.Max(Theme.Height, 90 + (RowHeight * Rows(count, columns))),
        grid = new
        {
            rows = Rows(count, columns),
            columns,
            pattern = "independent",
            xgap = columns == 2 ? 0.2 : 0.34,
            ygap = (double)GapHeight / RowHeight,
        },
    };

    private static T Moved<T>(T item, string suffix)
        where T : DynamicObj.DynamicObj, new()
    {
        string Moved(string reference) => reference == "paper" ? reference : reference.Insert(1, suffix);
        return item.CopyTo(new T())
            .With(new { xref = Moved(item.Get<string>("xref") ?? "x"), yref = Moved(item.Get<string>("yref") ?? "y") });
    }

    private static Annotation Heading(string text, string suffix) => new Annotation().With(new
    {
        text = $"<b>{text}</b>",
        name = "panel",
        showarrow = false,
        xref = $"x{suffix} domain",
        x = 0.5,
        xanchor = "center",
        yref = $"y{suffix} domain",
        y = 1,
        yanchor = "bottom",
        yshift = 4,
    });
}
