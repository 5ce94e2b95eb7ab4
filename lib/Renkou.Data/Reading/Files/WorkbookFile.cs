using System.Globalization;
using System.IO.Compression;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace Renkou.Data;

/// <summary>Reads the cells of xls, xlsx and xlsb workbooks. Formulas give their saved values.</summary>
internal static class WorkbookFile
{
    public static List<Sheet> ReadZipped(string file, byte[] bytes) => Guarded(file, () =>
    {
        // The declared lengths can be trusted: .NET never unpacks an entry past its own.
        using var zip = new ZipArchive(new MemoryStream(bytes));
        if (zip.Entries.Sum(entry => (double)entry.Length) > Limits.UnpackedBytes)
        {
            throw new TableException(file, $"the workbook unpacks to more than the limit of {Limits.UnpackedBytes / Limits.Megabyte} MB.");
        }

        return zip.Entries.Any(entry => entry.Name.StartsWith("workbook.", StringComparison.OrdinalIgnoreCase))
            ? Sheets(file, bytes)
            : throw new TableException(file, "this is a zip archive, but not an Excel workbook. Unpack it, or save it as xlsx or CSV.");
    });

    public static List<Sheet> Read(string file, byte[] bytes) => Guarded(file, () => Sheets(file, bytes));

    private static List<Sheet> Guarded(string file, Func<List<Sheet>> read)
    {
        try
        {
            return read();
        }
        catch (InvalidPasswordException error)
        {
            throw new TableException(file, "the workbook has a password. Save a copy without one.", error);
        }
        catch (Exception error) when (error is not TableException)
        {
            // ExcelDataReader lets out whatever exception a damaged byte happens to cause.
            throw new TableException(file, "the workbook is damaged or cut short. Open it in a spreadsheet and save it again.", error);
        }
    }

    private static List<Sheet> Sheets(string file, byte[] bytes)
    {
        TextDecoding.RegisterCodePages();
        using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
        var (sheets, cells, budget) = (new List<Sheet>(), new List<Cell>(), new CellBudget(file));
        do
        {
            budget.Spend(reader.RowCount, reader.FieldCount);
            var sheet = new Sheet(file, reader.Name ?? "") { IsHidden = reader.VisibleState is "hidden" or "veryhidden" };
            for (var number = 1; number <= reader.RowCount && reader.Read(); number++)
            {
                cells.Clear();
                for (var column = 0; column < reader.FieldCount; column++)
                {
                    cells.Add(CellAt(reader, column));
                }

                sheet.Add(number, cells);
            }

            sheets.Add(sheet);
        }
        while (reader.NextResult());

        return sheets;
    }

    private static Cell CellAt(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        // An error such as #DIV/0! also arrives as null, and is then reported as a missing value.
        null => Cell.Blank,
        string text => new(text.Trim()),
        DateTime date => new(date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture), CellKind.Date),
        var number and (double or int) => new(
            Convert.ToString(number, CultureInfo.InvariantCulture)!,
            IsPercentage(reader.GetNumberFormatString(column)) ? CellKind.Percentage : CellKind.Number),
        var other => new(Convert.ToString(other, CultureInfo.InvariantCulture) ?? ""),
    };

    // A quoted or escaped sign is only decoration, and does not multiply what is shown.
    private static bool IsPercentage(string? format) => format?.IndexOf('%') is > 0 and var at && format[at - 1] is not ('"' or '\\');
}
