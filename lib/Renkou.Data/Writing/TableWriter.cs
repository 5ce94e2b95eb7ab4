using System.Globalization;
using System.Text;
using CsvHelper;
using SpreadCheetah;
using SpreadCheetah.Worksheets;

namespace Renkou.Data;

/// <summary>Writes a table with every digit of its numbers, and with its text kept as text.</summary>
internal static class TableWriter
{
    private const int ExcelRows = 1_048_576;

    /// <summary>Refuses a path that no table can be written to, before any time goes into making one.</summary>
    public static void CheckName(string path)
    {
        if (Directory.Exists(path))
        {
            throw new TableException(path, "this is a folder. Name a file in it.");
        }

        if (Path.GetExtension(path)
            .ToLowerInvariant() is ".xls" or ".xlsm" or ".xlsb" or ".ods" or ".json" or ".gz" or ".zip")
        {
            throw new TableException(path, "tables are written as .csv, .tsv or .xlsx.");
        }
    }

    public static void Write(PlainTable table, string path, bool byteOrderMark = false)
    {
        CheckName(path);
        try
        {
            AtomicFile.Write(path, Path.GetExtension(path).ToLowerInvariant() switch
            {
                ".xlsx" when table.Count >= ExcelRows => throw new TableException(path,
                    $"a sheet holds {Wording.Number(ExcelRows - 1)} rows of values, not {Wording.Number(table.Count)}. Write CSV."),
                ".xlsx" => stream => Task.Run(() => WriteWorkbookAsync(table, stream)).GetAwaiter().GetResult(),
                var extension => stream => WriteText(table, stream, byteOrderMark, extension == ".tsv" ? '\t' : ','),
            });
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new TableException(path, $"the file cannot be written. {error.Message}", error);
        }
    }

    public static void WriteText(PlainTable table, Stream stream, bool byteOrderMark, char separator = ',')
    {
        // Without the mark, Excel reads the system's code page, in which a Chinese character can swallow the comma
        // after it.
        stream.Write(byteOrderMark ? Encoding.UTF8.Preamble : []);
        WriteRecords(
            table,
            CsvWriter.Create(stream, new CsvWriterOptions { Separator = separator, NewLine = "\n" }, leaveOpen: true));
    }

    public static void WriteText(PlainTable table, TextWriter text) =>
        WriteRecords(table, CsvWriter.Create(text, new CsvWriterOptions { NewLine = "\n" }, leaveOpen: true));

    private static void WriteRecords(PlainTable table, CsvWriter writer)
    {
        using var csv = writer;
        csv.WriteRecord(table.Headings.ToArray());
        foreach (var row in table.Rows)
        {
            foreach (var cell in row)
            {
                csv.WriteField(cell is string text
                    ? FormulaGuard.Add(text)
                    : Convert.ToString(cell, CultureInfo.InvariantCulture));
            }

            csv.EndRecord();
        }
    }

    // SpreadCheetah streams its rows, stores strings as text, and keeps all 17 digits of a double.
    private static async Task WriteWorkbookAsync(PlainTable table, Stream stream)
    {
        await using var workbook = await Spreadsheet.CreateNewAsync(stream);
        var layout = new WorksheetOptions { FrozenRows = 1 };
        for (var column = 1; column <= table.Headings.Count; column++)
        {
            layout.Column(column).Width = table.Headings[column - 1] is "year" or "sex" or "age" ? 9 : 20;
        }

        await workbook.StartWorksheetAsync(table.Name, layout);
        await workbook.AddHeaderRowAsync(table.Headings.ToArray());
        foreach (var row in table.Rows)
        {
            await workbook.AddRowAsync(Array.ConvertAll(row, cell => cell switch
            {
                int whole => new DataCell(whole),
                double number => new DataCell(number),
                _ => new DataCell((string?)cell),
            }));
        }

        await workbook.FinishAsync();
    }
}
