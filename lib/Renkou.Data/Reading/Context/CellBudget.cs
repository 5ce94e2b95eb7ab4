namespace Renkou.Data;

/// <summary>Counts a file's rows and cells against the limits, over all its sheets.</summary>
internal sealed class CellBudget(string file)
{
    private long rows, cells;

    public void Spend(long moreRows, long columns)
    {
        rows += moreRows;
        Check(rows, Limits.Rows, "rows");
        Check(columns, Limits.Columns, "columns");
        SpendCells(moreRows * columns);
    }

    public void SpendCells(long more) => Check(cells += more, Limits.Cells, "cells");

    private void Check(long count, int limit, string what)
    {
        if (count > limit)
        {
            throw new TableException(
                file, $"the file has more than the limit of {Wording.Number(limit)} {what}, empty ones included.");
        }
    }
}
