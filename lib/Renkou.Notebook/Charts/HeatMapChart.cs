using Plotly.NET;

namespace Renkou.Notebook;

/// <summary>Draws a grid of values as colours.</summary>
internal static class HeatMapChart
{
    private static readonly object[][] Diverging = [[0, Theme.Colour(0)], [0.5, "#f7f7f7"], [1, Theme.Colour(1)]];

    public static GenericChart Draw(
        string title, PlotAxis x, PlotAxis y, PlotAxis colour, object[] columns, object[] rows,
        double[][] values)
    {
        double[] shown =
            [.. values.SelectMany(row => row).Where(value => double.IsFinite(value) && (value > 0 || !colour.IsLog))];
        if (shown.Length == 0)
        {
            throw new ArgumentException($"The heat map '{title}' has no value to show.");
        }

        var (min, max) = colour.Range ?? (shown.Min(), shown.Max());
        var size = Math.Max(-min, max);
        var diverges = min < 0 && max > 0;
        (min, max) = diverges && colour.Range is null ? (-size, size) : (min, max);
        double Scaled(double value) => colour.IsLog ? Math.Log10(value) : value;
        var ticks = colour.IsLog ? Ticks.Logarithmic(min, max) : [];
        ticks = ticks.Length < 2 ? Even(min, max) : ticks;
        var trace = new Trace2D("heatmap").With(new
        {
            x = columns,
            y = rows,
            z = values.Select(row => row.Select(Scaled).WithGaps()).ToArray(),
            zmin = Scaled(min),
            zmax = Scaled(max),
            customdata = colour.IsLog ? values.Select(row => row.WithGaps()).ToArray() : null,
            colorscale = diverges
                ? Diverging.Select(stop => stop[0] is 0.5 ? [min / (min - max), stop[1]] : stop).ToArray()
                : (object)"Viridis",
            hoverongaps = false,
            hovertemplate = $"%{{x}}, %{{y}}: %{{{(colour.IsLog ? "customdata" : "z")}:{Ticks.HoverFormat(colour, size)}}}<extra></extra>",
            texttemplate = columns.Length > 10 || rows.Length > 16 || colour.IsLog ? null
                : colour.IsPercent ? "%{z:.1%}" : "%{z:,.3~r}",
            colorbar = new
            {
                title = new { text = Theme.Text(colour.Title), side = "right", font = new { size = 13 } },
                thickness = 12,
                outlinewidth = 0,
                tickfont = new { size = 12 },
                tickvals = ticks.Select(Scaled).ToArray(),
                ticktext = ticks.Select(
                    tick => colour.IsPercent ? Readable.Number(100 * tick) + "%" : Readable.Count(tick)).ToArray(),
            },
        });
        var isLabelled = rows.Any(row => row is string);
        var plain = new { showgrid = false, zeroline = false, ticks = "outside" };
        return Theme.Chart(
            [trace], Theme.Layout(title, isLabelled ? Math.Max(Theme.Height, 160 + (17 * rows.Length)) : 480).With(new
            {
                xaxis = Ticks.Axis(x, columns).With(plain),
                yaxis = Ticks.Axis(y, rows).With(plain).With(new { autorange = isLabelled ? "reversed" : null }),
            }));
    }

    private static double[] Even(double min, double max)
    {
        var step = Ticks.RoundStep(max > min ? (max - min) / 6 : 1);
        return [.. Enumerable.Range(0, 8).Select(i => (Math.Ceiling(min / step) + i) * step)
            .Where(tick => tick <= max)];
    }
}
