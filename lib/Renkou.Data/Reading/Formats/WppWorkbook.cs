namespace Renkou.Data;

/// <summary>
/// The workbooks of the UN's World Population Prospects. Among many lines of credits and variants, the one that starts
/// with "File" says what the values are; they follow the column of years or periods.
/// </summary>
internal static class WppWorkbook
{
    public static Block? Read(Reading reading, Sheet sheet)
    {
        if (PublishedTable.Under(
            sheet, row => row[0].Text == "Index" && row.Cells.Any(cell => IsPlace(cell.Text))) is not { } table
            || table.Columns.FirstOrDefault(
                column => ColumnNames.Certain(column.Text) == ColumnRole.Year) is not { } year)
        {
            return null;
        }

        table.Label(ColumnRole.Region, table.Columns.First(column => IsPlace(column.Text)));
        table.Label(ColumnRole.RegionCode, "Location code|Country code");
        table.Label(ColumnRole.Year, year);
        table.Label(ColumnRole.Sex, "Sex");
        table.Label(ColumnRole.Age, "Age (x)|Age");
        foreach (var column in table.Columns.Where(
            column => column.Index > year.Index && ColumnNames.Certain(column.Text) is null))
        {
            table.Values(column, Heading.Parse(column.Text));
        }

        var file = table.Above.Find(row => row.Line.StartsWith("File ", StringComparison.Ordinal));
        return table.ToBlock(reading, "a table of the UN's World Population Prospects",
            file is null ? table.TitleAbove() : Title.Parse(file.Line),
            new() { OpenAges = [85, 100], HasUnCodes = true });
    }

    private static bool IsPlace(string heading) =>
        heading.Contains("country or area", StringComparison.OrdinalIgnoreCase);
}
