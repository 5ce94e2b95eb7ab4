using System.Globalization;
using Plotly.NET;
using Plotly.NET.LayoutObjects;

namespace Renkou.Notebook;

/// <summary>Draws population pyramids: males to the left, and the open group as wide as the one below it.</summary>
internal sealed class PyramidChart
{
    private const int Height = 540;
    private static readonly Sex[] Sides = [Sex.Male, Sex.Female];
    private static readonly string[] Dashes = ["solid", "dot", "dash", "dashdot"];

    // Tints of the theme's first two colours, light enough for an outline to show on them.
    private static readonly string[] BarColours = ["#4d9cc9", "#e28e4d"];

    private readonly Population[] shown;

    // Groups of different widths compare only by their persons per year of age.
    private readonly bool perYearOfAge;

    // Populations scaled to a total of 1 hold shares, not persons.
    private readonly bool isShares;

    private PyramidChart(Population[] shown)
    {
        this.shown = shown;
        perYearOfAge =
            shown.Any(population => population.Ages.Width is null || population.Ages.Width != shown[0].Ages.Width);
        isShares = shown.All(population => Math.Abs(population.Total - 1) < 1e-6);
    }

    public static string NameOf(Population other, Population main) =>
        other.Year == main.Year && other.Regions is [{ Length: > 0 } region]
            ? region
            : other.Year.ToString(CultureInfo.InvariantCulture);

    public static GenericChart Compared(string title, Population population, (string Name, Population Outline)[] others)
    {
        var chart = new PyramidChart([population, .. others.Select(other => other.Outline)]);
        var outlines = others.Select((other, i) => chart.Outline(other.Name, other.Outline, Dashes[i % Dashes.Length]));
        return Theme.Chart([.. Sides.Select(sex => chart.Bars(population, sex)), .. outlines], chart.Layout(title));
    }

    public static GenericChart WithSlider(string title, Population[] stops)
    {
        var chart = new PyramidChart(stops);
        var steps = stops.Select(stop => new
        {
            label = stop.Year.ToString(CultureInfo.InvariantCulture),
            method = "restyle",
            args = (object[])
            [
                new
                {
                    x = Sides.Select(sex => chart.Lengths(stop, sex)).ToArray(),
                    customdata = Sides.Select(sex => Rounded(stop.ByAge(sex))).ToArray(),
                },
                (int[])[0, 1],
            ],
        });

        // The slider opens on the last year, which is also what a printed figure shows.
        var slider = new Slider().With(new
        {
            steps = steps.ToArray(),
            active = stops.Length - 1,
            currentvalue = new { prefix = "Year: ", font = new { size = 14 } },
            y = 1,
            yanchor = "bottom",
            pad = new { b = 6 },
        });
        var start = chart.Outline(stops[0].Year.ToString(CultureInfo.InvariantCulture), stops[0], Dashes[0]);
        var layout = chart.Layout(title)
            .With(new { sliders = (Slider[])[slider], height = Height + 80, margin = new { t = 132 } });
        return Theme.Chart([.. Sides.Select(sex => chart.Bars(stops[^1], sex)), start], layout);
    }

    public static GenericChart WithBands(string title, Func<double, Population> quantile)
    {
        Population[] levels = [.. ((double[])[0.025, 0.1, 0.5, 0.9, 0.975]).Select(quantile)];
        var chart = new PyramidChart(levels);
        var traces = Sides.SelectMany(sex => (Trace[])
        [
            chart.Band("95% band", levels[0], levels[4], sex, 0.16),
            chart.Band("80% band", levels[1], levels[3], sex, 0.3),
            new Trace2D("scatter").With(chart.Hover(levels[2], sex)).With(new
            {
                name = $"{sex}s, median",
                legendrank = 1,
                mode = "lines",
                x = chart.Lengths(levels[2], sex),
                y = Middles(levels[2].Ages),
                line = new { color = Theme.Colour((int)sex), width = 2 },
            }),
        ]);
        return Theme.Chart(traces.ToArray(), chart.Layout(title));
    }

    private static double[] Widths(AgeGrid ages) =>
        [.. ages.Select(group => (double)(group.Width ?? ages[^2].Width ?? 1))];

    private static double[] Middles(AgeGrid ages) =>
        [.. ages.Zip(Widths(ages), (group, width) => group.Start + (width / 2))];

    // A slider holds every year's counts, so their digits are most of a page's weight.
    private static double[] Rounded(IEnumerable<double> counts) =>
        [.. counts.Select(count => Math.Round(count, Math.Abs(count) >= 1000 ? 0 : 6))];

    private object Hover(Population population, Sex sex) => new
    {
        hovertext = population.Ages.Select(group => group.ToString()).ToArray(),
        customdata = Rounded(population.ByAge(sex)),
        hovertemplate = $"{sex}s aged %{{hovertext}}: %{{customdata:{(isShares ? ".3~%" : ",.8~r")}}}<extra></extra>",
    };

    // An outline's points are corners, so the chart's CSV and description take its numbers from here.
    private static object Counts(params (Population People, Sex Sex, string Label)[] parts) => new
    {
        hovertext = parts.SelectMany(part => part.People.Ages.Select(group => $"{part.Label} aged {group}")).ToArray(),
        customdata = Rounded(parts.SelectMany(part => part.People.ByAge(part.Sex))),
    };

    private double[] Lengths(Population population, Sex sex) => Rounded(population.ByAge(sex)
        .Zip(
            Widths(population.Ages),
            (count, width) => (sex == Sex.Male ? -count : count) / (perYearOfAge ? width : 1)));

    private Trace2D Bars(Population population, Sex sex) => new Trace2D("bar").With(Hover(population, sex)).With(new
    {
        name = $"{sex}s",
        legendgroup = $"{sex}s",
        showlegend = true,
        orientation = "h",
        x = Lengths(population, sex),
        y = Middles(population.Ages),
        width = Widths(population.Ages),
        marker = new
        {
            color = BarColours[(int)sex],
            // Thin bars are outlined in their own colour, or the seams between them shimmer.
            line = new { width = 0.7, color = population.Ages.Count > 40 ? BarColours[(int)sex] : "white" },
        },
    });

    private Trace2D Outline(string name, Population population, string dash)
    {
        double[] edges = [.. population.Ages.Zip(Widths(population.Ages))
            .SelectMany(group => (double[])[group.First.Start, group.First.Start + group.Second])];
        IEnumerable<double> Side(Sex sex) => Lengths(population, sex).SelectMany(length => (double[])[length, length]);
        return new Trace2D("scatter").With(new
        {
            name = Theme.Text(name),
            legendgroup = Theme.Text(name),
            showlegend = true,
            mode = "lines",
            x = Side(Sex.Male).Concat(Side(Sex.Female).Reverse()).ToArray(),
            y = edges.Concat(edges.Reverse()).ToArray(),
            line = new { color = Theme.Ink, width = 1.2, dash },
            hoverinfo = "name",
        }).With(Counts([.. Sides.Select(sex => (population, sex, $"{sex}s"))]));
    }

    private Trace2D Band(string name, Population low, Population high, Sex sex, double opacity) => new Trace2D(
        "scatter").With(new
        {
            name,
            legendgroup = name,
            showlegend = sex == Sex.Male,
            mode = "none",
            x = Lengths(low, sex).Concat(Lengths(high, sex).Reverse()).ToArray(),
            y = Middles(low.Ages).Concat(Middles(high.Ages).Reverse()).ToArray(),
            fill = "toself",
            fillcolor = Theme.Translucent(Theme.Colour((int)sex), opacity),
            hoverinfo = "skip",
        }).With(Counts((low, sex, $"{sex}s, lower edge,"), (high, sex, $"{sex}s, upper edge,")));

    private Layout Layout(string title)
    {
        var longest = shown.SelectMany(population => Sides.SelectMany(sex => Lengths(population, sex))).Max(Math.Abs);
        longest = longest > 0 ? longest : 1;
        var step = Ticks.RoundStep(longest / 4);
        double[] ticks = [.. Enumerable.Range(-4, 9).Select(i => i * step)];
        var (unit, word) = longest >= 1e6
            ? NumberText.UnitFor(longest)
            : longest >= 1e4 ? (1e3, "thousand") : (1, null);
        var width = perYearOfAge ? 1 : shown[0].Ages.Width;
        var units = (isShares ? "Share of the population" : "Persons")
            + (width == 1 ? " per year of age" : $" per {width}-year group")
            + (word is null ? "" : $" ({word}s)");
        string Label(double length) => isShares ? $"{Readable.Number(100 * length)}%" : Readable.Number(length / unit);
        return Theme.Layout(title, Height).With(new
        {
            barmode = "overlay",
            showlegend = true,
            xaxis = Theme.Axis(units).With(new
            {
                range = (double[])[-1.04 * longest, 1.04 * longest],
                tickvals = ticks,
                ticktext = ticks.Select(tick => Label(Math.Abs(tick))).ToArray(),
                tickangle = 0,
            }),
            yaxis = Theme.Axis("Age (years)").With(new
            {
                range = (double[])[0,
                    shown.Max(population => population.Ages.OpenAge + Widths(population.Ages)[^1]) + 1],
                zeroline = false,
                ticks = "outside",
            }),
        });
    }
}
