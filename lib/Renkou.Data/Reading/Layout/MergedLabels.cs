namespace Renkou.Data;

/// <summary>
/// Repeats the labels that a pivot table, or a cell merged downwards, gives only once for a run of rows.
/// </summary>
internal static class MergedLabels
{
    public static void FillDown(Block block)
    {
        int[] labels =
            [.. block.Header.Columns.Where(
                column => column.Role is not (ColumnRole.Value or ColumnRole.Unheaded or ColumnRole.AgeTo))
            .Select(column => column.Index)];
        int[] merged = [.. labels.Where(column => IsMerged(block.Rows, column))];
        for (var r = 1; merged.Length > 0 && r < block.Rows.Count; r++)
        {
            // Blanks to the right of "Total" stand for everything, not for the label above.
            var row = block.Rows[r];
            var total = labels.FirstOrDefault(column => Vocabulary.NamesTotal(row[column].Text), int.MaxValue);
            foreach (var column in merged.Where(
                column => column < Math.Min(total, row.Cells.Length) && row[column].IsBlank))
            {
                row.Cells[column] = block.Rows[r - 1][column];
            }
        }
    }

    // A label that was merely forgotten leaves a rare blank, or sits among labels that are written out every time.
    private static bool IsMerged(List<SheetRow> rows, int column) =>
        3 * rows.Count(row => row[column].IsBlank) >= rows.Count
        && !rows.Zip(rows.Skip(1))
            .Any(pair => !pair.First[column].IsBlank && pair.First[column] == pair.Second[column]);
}
