using Plotly.NET;
using Plotly.NET.LayoutObjects;

namespace Renkou.Notebook;

internal enum Stacking
{
    None,
    Totals,
    Shares,
}

/// <summary>Draws layers on one pair of axes.</summary>
internal sealed class LayeredChart
{
    private static readonly string[] Symbols = ["circle", "diamond", "square", "triangle-up", "x"];
    private static readonly string[] Dashes = ["solid", "dash", "dot", "dashdot"];

    private readonly LayerData[] layers;
    private readonly LayerData[] series;
    private readonly Stacking stacking;
    private readonly List<string> colourKeys;
    private readonly string? observedKey;

    public LayeredChart(IEnumerable<Layer> layers, Stacking stacking = Stacking.None)
    {
        this.layers = [.. layers.Select(layer => layer.Data)];
        this.stacking = stacking;
        series = [.. this.layers.Where(layer => !layer.IsReference)];
        if (series.Length == 0)
        {
            throw new ArgumentException(
                "A chart needs at least one line, set of points, set of bars or band.", nameof(layers));
        }

        if (series.FirstOrDefault(layer => series.All(other => other.Name != layer.ColourKey)) is { } stray)
        {
            throw new ArgumentException(
                $"'{stray.Name}' is coloured as '{stray.ColourKey}', but no layer has that name.");
        }

        // A lone set of points among lines is what was observed: it is drawn in ink, and leaves the colours to the
        // models.
        var groups = series.Where(layer => !layer.IsMuted).GroupBy(layer => layer.ColourKey).ToArray();
        var pointsOnly = groups.Where(group => group.All(layer => layer.Mark == Mark.Points)).ToArray();
        observedKey = pointsOnly.Length == 1 && groups.Length > 1 ? pointsOnly[0].Key : null;
        colourKeys = [.. groups.Select(group => group.Key).Where(key => key != observedKey)];
    }

    public GenericChart Draw(string title, PlotAxis x, PlotAxis y, bool hoverByX = true)
    {
        var hasBars = series.Any(layer => layer.Mark == Mark.Bars);
        var references = layers.Where(layer => layer.IsReference).ToArray();
        var layout = Theme.Layout(title).With(new
        {
            xaxis = Ticks.Axis(x, layers.SelectMany(layer => layer.X))
                .With(new { showgrid = !hoverByX, showline = true, ticks = "outside", zeroline = false }),
            yaxis = Ticks.Axis(y, Heights().Concat(hasBars || stacking != Stacking.None ? [0] : [])),
            showlegend = series.DistinctBy(layer => layer.Name).Count() > 1,
            hovermode = hoverByX && series.Length <= 12 ? "x unified" : "closest",
            barmode = stacking == Stacking.None ? "group" : "relative",
            barnorm = stacking == Stacking.Shares ? "fraction" : null,
            shapes = references.Select(ReferenceLine).ToArray(),
            annotations = references.Select(layer => ReferenceLabel(layer, x, y)).ToArray(),
        });
        return Theme.Chart(series.SelectMany(Traces).ToArray(), layout);
    }

    private IEnumerable<double> Heights() => stacking == Stacking.None
        ? layers.SelectMany(layer => layer.Y.Concat(layer.Low))
        : series.SelectMany(layer => layer.X.Zip(layer.Y))
            .Where(point => double.IsFinite(point.Second))
            .GroupBy(point => (point.First, point.Second < 0), point => point.Second)
            .Select(stack => stack.Sum());

    private IEnumerable<Trace> Traces(LayerData layer, int position)
    {
        var index = Math.Max(0, colourKeys.IndexOf(layer.ColourKey));
        var colour = layer.IsMuted ? Theme.Faint : layer.ColourKey == observedKey ? Theme.Ink : Theme.Colour(index);
        var trace = new Trace2D(layer.Mark == Mark.Bars ? "bar" : "scatter").With(new
        {
            name = Theme.Text(layer.Name),
            meta = Theme.Text(layer.ColourKey),
            legendgroup = Theme.Text(layer.Name),
            showlegend = Array.FindIndex(series, other => other.Name == layer.Name) == position,
            x = layer.X,
            y = layer.Y.WithGaps(),
            text = layer.Labels?.Select(Theme.Text).ToArray(),
            textposition = layer.Labels is null ? null : layer.Mark == Mark.Bars ? "auto" : "top center",
            textfont = layer.Labels is null ? null : new { size = 11 },
            cliponaxis = layer.Labels is null ? null : (bool?)false,
        });
        var labels = layer.Labels is null ? "" : "+text";
        switch (layer.Mark)
        {
            case Mark.Bars:
                yield return trace.With(new { marker = new { color = colour } });
                break;
            case Mark.Band:
                var edge = new { mode = "lines", line = new { width = 0, color = colour } };
                yield return trace.CopyTo(new Trace2D("scatter")).With(edge)
                    .With(new { y = layer.Low.WithGaps(), showlegend = false });
                // Nested bands darken each other, and the legend should show that.
                var depth =
                    series.Take(position).Where(other => other.Mark == Mark.Band && other.ColourKey == layer.ColourKey);
                var opacity = depth.Any(other => other.Name != layer.Name) ? 0.3 : 0.16;
                yield return trace.With(edge)
                    .With(new { fill = "tonexty", fillcolor = Theme.Translucent(colour, opacity) });
                break;
            case Mark.Points:
                var symbol = Symbols[index % Symbols.Length] + (layer.Dash is null ? "" : "-open");
                var size = layer.X.Length > 60 ? 4.5 : 7;
                yield return trace.With(
                    new { mode = "markers" + labels, marker = new { color = colour, size, symbol } });
                break;
            case Mark.Line when stacking != Stacking.None:
                yield return trace.With(new
                {
                    mode = "lines",
                    stackgroup = "stack",
                    groupnorm = stacking == Stacking.Shares ? "fraction" : null,
                    fillcolor = Theme.Translucent(colour, 0.85),
                    line = new { width = 0.8, color = "white" },
                });
                break;
            default:
                var dash = layer.Dash ?? Dashes[index / Theme.ColourCount % Dashes.Length];
                var line = new { color = colour, width = layer.IsMuted ? 1 : 2.2, dash };
                yield return trace.With(new { mode = "lines" + labels, line });
                break;
        }
    }

    private static Shape ReferenceLine(LayerData layer) => new Shape()
        .With(new { type = "line", line = new { color = Theme.Grey, width = 1, dash = layer.Dash ?? "dot" } })
        .With(layer.Mark == Mark.Horizontal
            ? new { xref = "x domain", x0 = 0, x1 = 1, yref = "y", y0 = layer.Y[0], y1 = layer.Y[0] }
            : new { yref = "y domain", y0 = 0, y1 = 1, xref = "x", x0 = layer.X[0], x1 = layer.X[0] });

    // Upright labels would collide where two years are close. On a log axis, plotly.js places annotations by their
    // logarithm.
    private static Annotation ReferenceLabel(LayerData layer, PlotAxis x, PlotAxis y) => new Annotation()
        .With(new
        {
            text = Theme.Text(layer.Name),
            showarrow = false,
            xanchor = "right",
            font = new { size = 11, color = Theme.Grey },
        })
        .With(layer.Mark == Mark.Horizontal
            ? new { xref = "x domain", x = 1, yref = "y", y = Place(layer.Y[0], y), yanchor = "bottom" }
            : new
            {
                yref = "y domain",
                y = 1,
                xref = "x",
                x = Place((double)layer.X[0], x),
                yanchor = "top",
                textangle = -90
            });

    private static double Place(double value, PlotAxis axis) => axis.IsLog ? Math.Log10(value) : value;
}
