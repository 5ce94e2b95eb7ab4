namespace Renkou.Notebook;

/// <summary>An axis of a chart. A plain string converts to a linear axis with that title.</summary>
public sealed class PlotAxis
{
    private PlotAxis(string title, bool isLog = false, bool isPercent = false, (double, double)? range = null)
    {
        ArgumentNullException.ThrowIfNull(title);
        (Title, IsLog, IsPercent, Range) = (title, isLog, isPercent, range);
    }

    internal string Title { get; }

    internal bool IsLog { get; }

    internal bool IsPercent { get; }

    internal (double Min, double Max)? Range { get; }

    /// <summary>A linear axis with this title.</summary>
    public static implicit operator PlotAxis(string title) => Linear(title);

    /// <summary>A linear axis. Give the title in the data's own units: large counts are put into words.</summary>
    public static PlotAxis Linear(string title) => new(title);

    /// <summary>A logarithmic axis. Values that are not positive are left out.</summary>
    public static PlotAxis Log(string title) => new(title, isLog: true);

    /// <summary>An axis for fractions, on which 0.25 reads as 25%.</summary>
    public static PlotAxis Percent(string title) => new(title, isPercent: true);

    /// <summary>The same axis with fixed ends, in the data's units.</summary>
    public PlotAxis Between(double min, double max) =>
        double.IsFinite(min) && double.IsFinite(max) && min < max && (min > 0 || !IsLog)
            ? new(Title, IsLog, IsPercent, (min, max))
            : throw new ArgumentException(
                $"The axis '{Title}' cannot run from {Readable.Number(min)} to {Readable.Number(max)}.");
}
