namespace Renkou.Data;

/// <summary>The columns in which a tidy table is written.</summary>
internal static class TidyWriter
{
    public const string SexRatioColumn = "sex_ratio_at_birth";

    public static PlainTable Plain(this TidyTable table)
    {
        var (name, width) = (table.Measure.ColumnName(), table.HasSexRatios ? 6 : 5);
        string[] headings = ["year", "region", "sex", "age", name, SexRatioColumn];
        return new(name, headings[..width], table.Rows.Count, table.Rows.Select(row => Cells(row)[..width]));

        static object?[] Cells(TidyRow row) =>
        [
            row.Year, row.Region, row.Sex is { } sex
                ? Wording.Word(sex)
                : null, row.Age?.ToString(), row.Value, row.SexRatioAtBirth,
        ];
    }

    public static void WriteText(TidyTable table, TextWriter text) => TableWriter.WriteText(table.Plain(), text);
}
