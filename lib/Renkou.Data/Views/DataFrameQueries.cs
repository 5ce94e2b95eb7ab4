using Deedle;
using Microsoft.Data.Analysis;

namespace Renkou.Data;

/// <summary>
/// Short forms of a data frame's filter and merge, which chain with its own <c>GroupBy</c>. Each gives a new frame.
/// </summary>
public static class DataFrameQueries
{
    /// <summary>
    /// The rows whose number in a column passes a test: <c>Where("age", x => x >= 65)</c>. A missing number is NaN.
    /// </summary>
    public static DataFrame Where(this DataFrame frame, string column, Func<double, bool> keep) =>
        frame.Filter(new BooleanDataFrameColumn(column, frame.Numbers(column).Select(keep)));

    /// <summary>
    /// The rows that hold one of these labels in a column of text: <c>Where("region", "city", "town")</c>.
    /// </summary>
    /// <exception cref="ArgumentException">No row holds one of the labels.</exception>
    public static DataFrame Where(this DataFrame frame, string column, params string[] labels)
    {
        var cells = frame.Labels(column);
        return labels.Except(cells).FirstOrDefault() is { } absent
            ? throw new ArgumentException(
                $"No row has the {column} '{absent}'. The rows have: {string.Join(", ", cells.Distinct())}.")
            : frame.Filter(new BooleanDataFrameColumn(column, cells.Select(cell => labels.Contains(cell))));
    }

    /// <summary>Only these columns, in this order.</summary>
    public static DataFrame Keep(this DataFrame frame, params string[] columns) =>
        new(columns.Select(column => frame.Named(column).Clone()));

    /// <summary>
    /// Each row beside the other frame's rows that have the same keys, or beside missing values if none has. The keys
    /// appear once. Other columns that both frames have end in <c>_left</c> and <c>_right</c>.
    /// </summary>
    public static DataFrame JoinOn(this DataFrame frame, DataFrame other, params string[] keys)
    {
        ArgumentOutOfRangeException.ThrowIfZero(keys.Length);
        if (keys.FirstOrDefault(key => frame.Named(key).DataType != other.Named(key).DataType) is { } unlike)
        {
            throw new ArgumentException(
                $"The key '{unlike}' holds {frame[unlike].DataType.Name} in one frame and {other[unlike].DataType.Name} in the other.");
        }

        var joined = frame.Merge(other, keys, keys, joinAlgorithm: JoinAlgorithm.Left);
        foreach (var key in keys)
        {
            joined.Columns.Remove(key + "_right");
            joined.Columns.RenameColumn(key + "_left", key);
        }

        return joined;
    }

    /// <summary>A column of numbers as a Deedle series, keyed by a column of years or ages and sorted by it.</summary>
    public static Series<int, double> ToSeries(this DataFrame frame, string key, string column)
    {
        var keys = frame.Numbers(key);
        return keys.All(double.IsInteger) && keys.Distinct().Count() == keys.Length
            ? new(keys.Zip(frame.Numbers(column), (at, value) => KeyValuePair.Create((int)at, value))
                .OrderBy(pair => pair.Key))
            : throw new ArgumentException(
                $"'{key}' must hold a different whole number in every row. Filter or group the frame first.");
    }

    /// <summary>A column of text, with an empty label where one is missing.</summary>
    public static string[] Labels(this DataFrame frame, string column) => frame.Named(column).DataType == typeof(string)
        ? [.. frame[column].Cast<string?>().Select(cell => cell ?? "")]
        : throw new ArgumentException($"The column '{column}' does not hold text.");

    internal static DataFrameColumn Named(this DataFrame frame, string column)
    {
        ArgumentNullException.ThrowIfNull(frame);
        return frame.Columns.IndexOf(column) >= 0 ? frame[column] : throw new ArgumentException(
            $"There is no column '{column}'. The columns are: {string.Join(", ", frame.Columns.Select(present => present.Name))}.");
    }
}
