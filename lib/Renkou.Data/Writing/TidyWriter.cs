using System.Globalization;
using CsvHelper;
using SpreadCheetah;
using SpreadCheetah.Worksheets;

namespace Renkou.Data;

/// <summary>Writes a tidy table with every digit of its values.</summary>
internal static class TidyWriter
{
    public const string SexRatioColumn = "sex_ratio_at_birth";

    private const int ExcelRows = 1_048_576;

    public static void Write(TidyTable table, string path)
    {
        try
        {
            AtomicFile.Write(path, Path.GetExtension(path).ToLowerInvariant() switch
            {
                _ when Directory.Exists(path) => throw new TableException(path, "this is a folder. Name a file in it."),
                ".xlsx" when table.Rows.Count >= ExcelRows => throw new TableException(
                    path, $"a sheet holds {Wording.Number(ExcelRows - 1)} rows of values, and the table has {Wording.Number(table.Rows.Count)}. Write CSV."),
                ".xlsx" => stream => Task.Run(() => WriteWorkbookAsync(table, stream)).GetAwaiter().GetResult(),
                ".xls" or ".xlsm" or ".xlsb" or ".ods" or ".json" or ".gz" or ".zip" =>
                    throw new TableException(path, "tables are written as .csv, .tsv or .xlsx."),
                var extension => stream => WriteText(table, stream, extension == ".tsv" ? '\t' : ','),
            });
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new TableException(path, $"the file cannot be written. {error.Message}", error);
        }
    }

    public static void WriteText(TidyTable table, Stream stream, char separator = ',') =>
        WriteRecords(table, CsvWriter.Create(stream, new CsvWriterOptions { Separator = separator, NewLine = "\n" }, leaveOpen: true));

    public static void WriteText(TidyTable table, TextWriter text) =>
        WriteRecords(table, CsvWriter.Create(text, new CsvWriterOptions { NewLine = "\n" }, leaveOpen: true));

    private static void WriteRecords(TidyTable table, CsvWriter writer)
    {
        using var csv = writer;
        var hasSexRatios = table.HasSexRatios;
        csv.WriteRecord(Headings(table));
        foreach (var row in table.Rows)
        {
            csv.WriteField(row.Year?.ToString(CultureInfo.InvariantCulture));
            csv.WriteField(FormulaGuard.Add(row.Region ?? ""));
            csv.WriteField(row.Sex is { } sex ? Wording.Word(sex) : "");
            csv.WriteField(row.Age?.ToString());
            csv.WriteField(row.Value.ToString("R", CultureInfo.InvariantCulture));
            if (hasSexRatios)
            {
                csv.WriteField(row.SexRatioAtBirth?.ToString("R", CultureInfo.InvariantCulture));
            }

            csv.EndRecord();
        }
    }

    // SpreadCheetah streams its rows, stores strings as text, and keeps all 17 digits of a double.
    private static async Task WriteWorkbookAsync(TidyTable table, Stream stream)
    {
        await using var workbook = await Spreadsheet.CreateNewAsync(stream);
        var layout = new WorksheetOptions { FrozenRows = 1 };
        layout.Column(2).Width = layout.Column(5).Width = layout.Column(6).Width = 20;
        await workbook.StartWorksheetAsync(table.Measure.ColumnName(), layout);
        await workbook.AddHeaderRowAsync(Headings(table));
        foreach (var row in table.Rows)
        {
            DataCell[] cells =
            [
                new(row.Year), new(row.Region), new(row.Sex is { } sex ? Wording.Word(sex) : null),
                new(row.Age?.ToString()), new(row.Value),
            ];
            await workbook.AddRowAsync(row.SexRatioAtBirth is { } ratio ? [.. cells, new(ratio)] : cells);
        }

        await workbook.FinishAsync();
    }

    private static string[] Headings(TidyTable table) =>
        ["year", "region", "sex", "age", table.Measure.ColumnName(), .. table.HasSexRatios ? [SexRatioColumn] : Array.Empty<string>()];
}
