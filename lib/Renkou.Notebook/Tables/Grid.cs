namespace Renkou.Notebook;

/// <summary>
/// A table before it is formatted. Cells are read on demand, so a large one costs only what is shown.
/// </summary>
internal sealed record Grid(IReadOnlyList<string> Headers, long RowCount, Func<long, int, object?> Cell)
{
    /// <summary>How many leading columns name the rows.</summary>
    public int KeyColumns { get; init; }

    public string? Caption { get; init; }

    /// <summary>Whether each row is a different quantity, so that a column shares no number format.</summary>
    public bool IsList { get; init; }

    public static Grid OfRows(IReadOnlyList<string> headers, IEnumerable<object?[]> rows)
    {
        object?[][] all = [.. rows];
        return new Grid(headers, all.Length, (row, column) => all[row][column]);
    }
}
