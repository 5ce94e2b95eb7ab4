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
            throw new TableException(
                file, $"the workbook unpacks to more than the limit of {Limits.UnpackedBytes / Limits.Megabyte} MB.");
        }

        return zip.Entries.Any(entry => entry.Name.StartsWith("workbook.", StringComparison.OrdinalIgnoreCase))
            ? Sheets(file, bytes, new WorkbookParts(zip))
            : throw new TableException(
                file, zip.GetEntry("mimetype") is not null && zip.GetEntry("content.xml") is not null
                ? "this is an OpenDocument file. Save it as xlsx or CSV."
                : "this is a zip archive, but not an Excel workbook. Unpack it, or save it as xlsx or CSV.");
    });

    public static List<Sheet> Read(string file, byte[] bytes) => Guarded(file, () => Sheets(file, bytes, null));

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
            throw new TableException(
                file, "the workbook is damaged or cut short. Open it in a spreadsheet and save it again.", error);
        }
    }

    private static List<Sheet> Sheets(string file, byte[] bytes, WorkbookParts? parts)
    {
        TextDecoding.RegisterCodePages();
        using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
        var (sheets, cells, budget) = (new List<Sheet>(), new List<Cell>(), new CellBudget(file));
        do
        {
            // A cell that only has a format stretches a sheet as far as one with a value does.
            var (rows, columns) = (reader.RowCount, reader.FieldCount);
            if ((long)rows * columns > Limits.Cells / 20 && parts?.Filled is var (lastRow, lastColumn))
            {
                (rows, columns) = (Math.Min(rows, lastRow), Math.Min(columns, lastColumn));
            }

            budget.Spend(rows, columns);
            var sheet =
                new Sheet(file, reader.Name ?? "") { IsHidden = reader.VisibleState is "hidden" or "veryhidden" };
            for (var number = 1; number <= rows && reader.Read(); number++)
            {
                cells.Clear();
                for (var column = 0; column < columns; column++)
                {
                    cells.Add(CellAt(reader, column, parts));
                }

                sheet.Add(number, cells);
            }

            sheets.Add(sheet);
        }
        while (reader.NextResult());

        return sheets;
    }

    private static Cell CellAt(IExcelDataReader reader, int column, WorkbookParts? parts) => reader.GetValue(
        column) switch
    {
        // An error such as #DIV/0! also arrives as null, and is then reported as a missing value.
        null => Cell.Blank,
        string text => new(text.Trim()),
        DateTime date => Dated(date),

        // ExcelDataReader does not know East Asia's built-in date formats. A number as small as a year is meant as one.
        double days and > 9999 and < 200_000 when IsEastAsianDate(reader.GetNumberFormatIndex(column)) =>
            Dated(DateTime.FromOADate(days + (parts?.CountsFrom1904 == true ? 1462 : 0))),
        var number and (double or int) => new(
            Convert.ToString(number, CultureInfo.InvariantCulture)!,
            IsPercentage(reader.GetNumberFormatString(column)) ? CellKind.Percentage : CellKind.Number),
        var other => new(Convert.ToString(other, CultureInfo.InvariantCulture) ?? ""),
    };

    private static bool IsEastAsianDate(int format) =>
        format is (>= 27 and <= 31) or (>= 34 and <= 36) or (>= 50 and <= 58);

    private static Cell Dated(DateTime date) =>
        new(date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture), CellKind.Date);

    // A quoted or escaped sign is only decoration, and does not multiply what is shown.
    private static bool IsPercentage(string? format) =>
        format?.IndexOf('%') is > 0 and var at && format[at - 1] is not ('"' or '\\');
}
