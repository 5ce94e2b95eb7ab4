using Deedle;

namespace Renkou.Data;

/// <summary>
/// The library's types as Deedle frames and series, keyed by year or by the youngest age of each group, so that they
/// align when combined. The columns are those of <see cref="DataFrameViews"/>.
/// </summary>
public static class DeedleViews
{
    /// <summary>Males and females by age, over all regions.</summary>
    public static Frame<int, string> ToFrame(this Population population)
    {
        ArgumentNullException.ThrowIfNull(population);
        return Keyed(population.Ages.Starts, [("male", population.Males), ("female", population.Females)]);
    }

    /// <summary>The life table's columns by age.</summary>
    public static Frame<int, string> ToFrame(this LifeTable table) => ByAge(ViewColumns.Of(table));

    /// <summary>Male and female death rates by age.</summary>
    public static Frame<int, string> ToFrame(this Mortality mortality) => ByAge(ViewColumns.Of(mortality));

    /// <summary>Totals by year, with the flows of the step that starts in that year.</summary>
    public static Frame<int, string> ToFrame(this Projection projection)
    {
        var columns = ViewColumns.Of(projection);
        return Keyed(projection.Years, columns);
    }

    /// <summary>The rates or ratios by age.</summary>
    public static Series<int, double> ToSeries(this AgeSchedule schedule)
    {
        ArgumentNullException.ThrowIfNull(schedule);
        return new(schedule.Ages.Starts, schedule.Values);
    }

    /// <summary>
    /// Values by year, such as those of <see cref="Projection.Series"/> or <see cref="China.Series"/>.
    /// </summary>
    public static Series<int, double> ToSeries(this IReadOnlyDictionary<int, double> byYear) =>
        new(byYear.OrderBy(pair => pair.Key));

    internal static Frame<int, string> Keyed(
        IReadOnlyList<int> keys, IEnumerable<(string Name, IEnumerable<double> Values)> columns) =>
        Frame.FromColumns(
            columns.Select(column => KeyValuePair.Create(column.Name, new Series<int, double>(keys, column.Values))));

    private static Frame<int, string> ByAge(ViewColumns.ByAge view) => Keyed(view.Ages.Starts, view.Columns);
}
