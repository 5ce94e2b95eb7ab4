using System.Diagnostics.CodeAnalysis;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using Plotly.NET;

namespace Renkou.Notebook;

/// <summary>
/// One-line charts in one colour-blind-safe theme. Each returns a Plotly.NET chart, which can be restyled or combined.
/// Titles and names are plain text. Give counts in persons: the ticks then read as millions or billions.
/// </summary>
public static class Plot
{
    /// <summary>
    /// A population pyramid over all regions, with the outlines of any others to compare, named by region or year.
    /// </summary>
    public static GenericChart Pyramid(string title, Population population, params IEnumerable<Population> compare) =>
        Pyramid(title, population, compare.Select(other => (PyramidChart.NameOf(other, population), other)));

    /// <summary>A population pyramid with named outlines to compare.</summary>
    public static GenericChart Pyramid(string title, Population population,
        params IEnumerable<(string Name, Population Outline)> compare) =>
        PyramidChart.Compared(title, population, [.. compare]);

    /// <summary>A population pyramid over all regions.</summary>
    public static GenericChart Pyramid(string title, Population population) =>
        PyramidChart.Compared(title, population, []);

    /// <summary>A pyramid with a slider that moves through a projection, over the outline of its start.</summary>
    /// <param name="title">The chart's title.</param>
    /// <param name="projection">The projection.</param>
    /// <param name="every">The years between the slider's stops. The last year is always one.</param>
    [SuppressMessage("ApiDesign", "RS0027",
        Justification = "No call is ambiguous: the overloads take unrelated types.")]
    public static GenericChart Pyramid(string title, Projection projection, int every = 5)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(every);
        var stops = projection.Populations.Where(
            stop => (stop.Year - projection.Start.Year) % every == 0 || stop == projection.End);
        return PyramidChart.WithSlider(title, [.. stops]);
    }

    /// <summary>
    /// A pyramid's median with 80% and 95% bands, from a function that gives every cell's quantile for a probability.
    /// </summary>
    public static GenericChart Pyramid(string title, Func<double, Population> quantile) =>
        PyramidChart.WithBands(title, quantile);

    /// <summary>Lines against observed points, with any bands and reference lines.</summary>
    public static GenericChart Lines(string title, PlotAxis x, PlotAxis y, params IEnumerable<Layer> layers) =>
        new LayeredChart(layers).Draw(title, x, y);

    /// <summary>One quantity against another, with any fitted lines. Hovering picks the nearest point.</summary>
    public static GenericChart Scatter(string title, PlotAxis x, PlotAxis y, params IEnumerable<Layer> layers) =>
        new LayeredChart(layers).Draw(title, x, y, hoverByX: false);

    /// <summary>
    /// Bars side by side at each x, one colour for each layer. Layers other than bars are drawn over them.
    /// </summary>
    public static GenericChart Bars(string title, PlotAxis x, PlotAxis y, params IEnumerable<Layer> layers) =>
        new LayeredChart(layers).Draw(title, x, y);

    /// <summary>Parts stacked to their total, the first at the bottom: lines as areas, bars as stacked bars.</summary>
    public static GenericChart Stacked(string title, PlotAxis x, PlotAxis y, params IEnumerable<Layer> parts) =>
        new LayeredChart(parts, Stacking.Totals).Draw(title, x, y);

    /// <summary>Parts stacked to 100%. They may be counts or shares: each is divided by the total at its x.</summary>
    public static GenericChart Shares(string title, PlotAxis x, string yTitle, params IEnumerable<Layer> parts) =>
        new LayeredChart(parts, Stacking.Shares).Draw(title, x, PlotAxis.Percent(yTitle).Between(0, 1));

    /// <summary>A median within its 80% and 95% bands, under any layers to compare it with.</summary>
    public static GenericChart Fan<TX>(
        string title,
        PlotAxis x,
        PlotAxis y,
        IEnumerable<TX> at,
        IEnumerable<double> median,
        (IEnumerable<double> Low, IEnumerable<double> High) band80,
        (IEnumerable<double> Low, IEnumerable<double> High) band95,
        params IEnumerable<Layer> compare)
    {
        TX[] places = [.. at];
        return Lines(title, x, y, [
            Layer.Band("95% band", places, band95.Low, band95.High).ColouredAs("Median"),
            Layer.Band("80% band", places, band80.Low, band80.High).ColouredAs("Median"),
            Layer.Line("Median", places, median),
            .. compare]);
    }

    /// <summary>
    /// A fan chart from a function that gives the quantile at every x for a probability, such as 0.025.
    /// </summary>
    public static GenericChart Fan<TX>(
        string title, PlotAxis x, PlotAxis y, IEnumerable<TX> at, Func<double, IEnumerable<double>> quantile,
        params IEnumerable<Layer> compare) =>
        Fan(title, x, y, at, quantile(0.5), (quantile(0.1), quantile(0.9)),
            (quantile(0.025), quantile(0.975)), compare);

    /// <summary>A fan chart of an ensemble's indicator by year.</summary>
    public static GenericChart Fan(string title, PlotAxis y, IndicatorPaths paths, params IEnumerable<Layer> compare)
    {
        IEnumerable<double>[] at =
            [.. paths.Quantiles(0.5, 0.1, 0.9, 0.025, 0.975).Select(quantile => quantile.Values)];
        return Fan(title, "Year", y, paths.Years, at[0], (at[1], at[2]), (at[3], at[4]), compare);
    }

    /// <summary>
    /// The share of the values in each of about 30 round bins, with any reference lines. Whole numbers are never split.
    /// </summary>
    public static GenericChart Histogram(string title, PlotAxis x, string yTitle, IEnumerable<double> values,
        params IEnumerable<Layer> marks)
    {
        double[] sample = [.. values];
        if (sample.Length == 0 || !sample.All(double.IsFinite) || x.IsLog)
        {
            throw new ArgumentException(
                $"The histogram '{title}' needs finite values, at least one, and a linear axis.");
        }

        var (min, max) = (sample.Min(), sample.Max());
        var areWhole = sample.All(double.IsInteger);
        var width = Math.Max(areWhole ? 1 : 0, max > min ? Ticks.RoundStep((max - min) / 40) : 1);
        var start = (Math.Floor(min / width) * width) - (areWhole ? 0.5 : 0);
        start -= start >= min ? width : 0;
        var count = (int)Math.Floor((max - start) / width) + 1;
        var histogram = new Histogram(sample, count, start, start + (count * width));
        var bins = Enumerable.Range(0, histogram.BucketCount).Select(i => histogram[i]).ToArray();
        var bars = Layer.Bars(yTitle, bins.Select(bin => (bin.LowerBound + bin.UpperBound) / 2),
            bins.Select(bin => bin.Count / sample.Length));
        var chart = Bars(title, x, PlotAxis.Percent(yTitle), [bars, .. marks]);
        GenericChart.getLayout(chart).With(new { bargap = 0.05 });
        return chart;
    }

    /// <summary>
    /// A heat map of a function of x and y, such as year and age. Values of both signs get a scale centred on zero,
    /// small grids show their numbers, and labelled rows run from the top.
    /// </summary>
    public static GenericChart HeatMap<TX, TY>(
        string title, PlotAxis x, PlotAxis y, PlotAxis colour, IEnumerable<TX> columns, IEnumerable<TY> rows,
        Func<TX, TY, double> value)
    {
        TX[] across = [.. columns];
        TY[] down = [.. rows];
        double[][] values = [.. down.Select(row => across.Select(column => value(column, row)).ToArray())];
        return HeatMapChart.Draw(title, x, y, colour, LayerData.Places(across), LayerData.Places(down), values);
    }

    /// <summary>
    /// A projection's persons by age and year, in which each cohort is a diagonal. The open group is left out.
    /// </summary>
    public static GenericChart HeatMap(string title, Projection projection)
    {
        var ages = projection.Start.Ages;
        var persons = Matrix<double>.Build.DenseOfColumnArrays(
            projection.Populations.Select(population => population.ByAge()[..^1]));
        return HeatMap(title, "Year", "Age (years)", "Persons", projection.Years, ages.Starts.SkipLast(1), persons);
    }

    /// <summary>A heat map of a matrix, with a label or a number for each of its columns and rows.</summary>
    public static GenericChart HeatMap<TX, TY>(
        string title, PlotAxis x, PlotAxis y, PlotAxis colour, IEnumerable<TX> columns, IEnumerable<TY> rows,
        Matrix<double> values)
    {
        var (across, down) = (LayerData.Places(columns), LayerData.Places(rows));
        return (down.Length, across.Length) == (values.RowCount, values.ColumnCount)
            ? HeatMapChart.Draw(title, x, y, colour, across, down, values.ToRowArrays())
            : throw new ArgumentException(
                $"'{title}' names {down.Length} rows and {across.Length} columns, "
                + $"but its matrix is {values.RowCount} by {values.ColumnCount}.");
    }

    /// <summary>
    /// Small multiples: the charts in a grid (one column on a phone), each under its own title, with one legend.
    /// A name keeps one colour in every panel.
    /// </summary>
    public static GenericChart Panels(string title, params IEnumerable<GenericChart> panels) =>
        PanelChart.Draw(title, [.. panels]);
}
