namespace Renkou.Data;

/// <summary>A column, with the text of all the header rows above it and what that text says.</summary>
internal sealed record Column(int Index, string Text, ColumnRole Role, Heading Heading) : Field(Index, Text, Role)
{
    /// <summary>The heading's own cell if it is a date, which may be an age group that a spreadsheet mangled.</summary>
    public (SheetRow Row, Cell Cell)? Date { get; init; }
}

/// <summary>The columns of a table, from one header row or a band of them.</summary>
internal sealed class Header
{
    private readonly ILookup<ColumnRole, Column> byRole;

    public Header(Column[] columns)
    {
        (Columns, byRole) = (columns, columns.ToLookup(column => column.Role));
        HasAges = AgeColumns.Any() || this[ColumnRole.Value].Any(column => column.Heading.Age is not null);
    }

    public IReadOnlyList<Column> Columns { get; }

    public IEnumerable<Column> this[ColumnRole role] => byRole[role];

    public IEnumerable<Column> AgeColumns =>
        byRole.Contains(ColumnRole.Age) ? this[ColumnRole.Age] : this[ColumnRole.AgeFrom];

    public bool HasAges { get; }

    /// <summary>Null if nothing labels the rows, or nothing could hold values.</summary>
    public static Header? Of(IReadOnlyList<SheetRow> band, IReadOnlyList<SheetRow> sample)
    {
        var header =
            new Header(ColumnRoles.Assign(Paths(band, band.Concat(sample).Max(row => row.Cells.Length)), band, sample));
        return header[ColumnRole.Value].Any()
            && header.Columns.Any(column => column.Role is > ColumnRole.Value and < ColumnRole.Unit)
            ? header
            : null;
    }

    /// <summary>
    /// Each column's headings, top first. A merged heading is stored in its first column only, so a blank takes the
    /// text to its left while the column has a heading of its own further down.
    /// </summary>
    private static string[][] Paths(IReadOnlyList<SheetRow> band, int width)
    {
        var paths = new string[width][];
        int[] corners = [.. band.Select(row => RowKinds.NamesItsRow(row, isLowest: row == band[^1]) ? row.First : -1)];
        for (var c = 0; c < width; c++)
        {
            paths[c] = [.. band.Select((row, level) => c == corners[level] ? "" : row[c].Text)];
            if (c == 0 || paths[c - 1].Concat(paths[c]).Any(text => ColumnNames.Certain(text) is not null))
            {
                continue;
            }

            var own = Array.FindIndex(paths[c], text => text != "");
            for (var level = 0; level < own; level++)
            {
                paths[c][level] = paths[c - 1][level];
            }
        }

        return paths;
    }
}
