using System.Text;
using System.Text.RegularExpressions;
using CsvHelper;

namespace Renkou.Data;

/// <summary>Splits text into cells at whichever separator sets its numbers apart.</summary>
internal static partial class DelimitedText
{
    private const int SampleLength = 100_000;

    // A comma or a space also occurs inside numbers and titles, so the rarer separators come first.
    private static readonly char[] Separators = ['\t', ';', '|', '，', ',', ' '];

    public static Sheet Read(string file, string text)
    {
        if (Markup().IsMatch(text))
        {
            throw new TableException(
                file,
                "this is a web page, XML or JSON, whatever its name says. Open it in a spreadsheet and save it as xlsx or CSV.");
        }

        new CellBudget(file).Spend(Math.Max(text.AsSpan().Count('\n'), text.AsSpan().Count('\r')), 0);
        var separator = FindSeparator(text[..Math.Min(text.Length, SampleLength)]);
        var sheet = separator == '，' ? Split(file, text.Replace('，', ','), ',') : Split(file, text, separator);
        if (separator == ' ')
        {
            RejoinTitles(sheet.Rows);
        }

        return sheet;
    }

    /// <summary>
    /// Spaces also divide the words of the lines above the header, which could then pass for headings.
    /// </summary>
    private static void RejoinTitles(List<SheetRow> rows)
    {
        var width = rows.Take(Limits.RowsAboveTable).CountBy(row => row.Cells.Length).DefaultIfEmpty()
            .MaxBy(count => count.Value).Key;
        var header = rows.FindIndex(row => row.Cells.Length == width && NumberText.IsNumber(row.Cells[^1])) - 1;
        for (var i = 0; i < header; i++)
        {
            var isHeading = rows[i].Cells.Length == width && ColumnNames.Certain(rows[i][0].Text) is not null;
            rows[i] = isHeading
                ? rows[i]
                : rows[i] with { Cells = [new(string.Join(' ', rows[i].Cells.Select(cell => cell.Text)))] };
        }
    }

    private static Sheet Split(string file, string text, char separator)
    {
        using var reader = CsvReader.FromText(text, new CsvReaderOptions
        {
            Separator = separator,
            HasHeader = false,
            SkipEmptyLines = false,
            TrimWhitespace = separator != ' ',
            PoolStrings = true,
        });

        var (sheet, cells, budget) = (new Sheet(file, separator: separator), new List<Cell>(), new CellBudget(file));
        for (var number = 1; reader.Read(); number++)
        {
            budget.Spend(1, reader.FieldCount);
            cells.Clear();
            for (var i = 0; i < reader.FieldCount; i++)
            {
                var field = reader.GetString(i).Trim();
                if (field.Length > 0 || separator != ' ')
                {
                    cells.Add(new(FormulaGuard.Remove(field)));
                }
            }

            if (reader.RawRecord.TrimEnd("\r\n"u8).ContainsAny("\r\n"u8)
                && SwallowsRows(Encoding.UTF8.GetString(reader.RawRecord), separator))
            {
                throw new TableException(
                    $"{file}, row {number}", "a quotation mark opens here and is not closed in its cell.");
            }

            if (!IsDecoration(cells))
            {
                sheet.Add(number, cells);
            }
        }

        return sheet;
    }

    private static char FindSeparator(string sample)
    {
        var lines = QuotedField().Replace(sample, field => NumberText.IsNumber(new(field.Value.Trim('"'))) ? "0" : "x")
            .Split('\n', '\r');
        int[] scores = [.. Separators.Select(separator => lines.Count(line => SetsNumberApart(line, separator)))];
        return scores.Max() is > 0 and var best
            ? Separators[Array.FindIndex(scores, score => score >= 0.6 * best)]
            : ',';
    }

    private static bool SetsNumberApart(string line, char separator) =>
        line.Trim().Split(separator, StringSplitOptions.TrimEntries) is { Length: > 1 } fields
        && fields.Count(field => field.Length > 0) > 1
        && fields.Any(field => NumberText.IsNumber(new(field)));

    // A label may hold a line break, but one that holds whole rows of numbers has lost its closing quote.
    private static bool SwallowsRows(string record, char separator) =>
        record.AsSpan().Count('"') % 2 == 1
        || QuotedField().Matches(record)
            .Any(field =>
                field.Value.Split('\n', '\r').Skip(1).SkipLast(1).Any(line => SetsNumberApart(line, separator)));

    private static bool IsDecoration(List<Cell> cells) =>
        cells.Find(cell => !cell.IsBlank).Text is ['-' or ':' or '=' or '`' or 's', ..]
            && Decoration().IsMatch(string.Concat(cells.Select(cell => cell.Text)));

    [GeneratedRegex("""\A\s*(<(\?xml|!doctype|html|table|meta|head)|\[?\s*\{\s*")""",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.NonBacktracking)]
    private static partial Regex Markup();

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex QuotedField();

    // Rules, Markdown fences, and the line that tells Excel the separator.
    [GeneratedRegex("^([-:=+]{3,}|```[a-z]*|sep ?= ?.?)$")]
    private static partial Regex Decoration();
}
