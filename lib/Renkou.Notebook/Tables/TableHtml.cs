using System.Collections;
using System.Globalization;
using System.Net;
using System.Text;

namespace Renkou.Notebook;

/// <summary>
/// Writes a grid as HTML, with the middle of a long or wide one left out. A long one unfolds on a click.
/// </summary>
internal static class TableHtml
{
    private const int LongestUnfolded = 21;
    private const int PreviewRows = 9;
    private const int MostRows = 210;
    private const int MostColumns = 40;
    private const long Gap = -1;

    // Colours are inherited or translucent grey, so that light and dark themes both work.
    public const string Style =
        "<style>.renkou-table{border-collapse:collapse;font-variant-numeric:tabular-nums}"
        + ".renkou-table th,.renkou-table td{padding:.25em .7em;text-align:right;border-bottom:1px solid #8883}"
        + ".renkou-table thead th{border-bottom:2px solid #8888}.renkou-table td{white-space:nowrap}"
        + ".renkou-table .text{text-align:left}.renkou-table .long{white-space:normal;min-width:16em}"
        + ".renkou-table caption{caption-side:bottom;text-align:left;padding:.3em .7em;opacity:.75;font-size:.9em}"
        + ".renkou-fold>summary{cursor:pointer;font-size:.9em}.renkou-fold[open]+.renkou-preview{display:none}</style>";

    /// <summary>
    /// A short table whole. Of a long one, a few rows, which give way to the rest when the reader unfolds it.
    /// </summary>
    public static string Of(Grid grid)
    {
        if (grid.RowCount <= LongestUnfolded || grid.IsList)
        {
            return Of(grid, MostRows);
        }

        var summary = grid.RowCount <= MostRows ? $"Show all {grid.RowCount} rows" : $"Show {MostRows} rows";
        return $"""<div>{Style}<details class="renkou-fold"><summary>{summary}</summary>{Table(grid, MostRows)}</details>"""
            + $"""<div class="renkou-preview">{Table(grid, PreviewRows)}</div></div>""";
    }

    public static string Of(Grid grid, int mostRows) => $"<div>{Style}{Table(grid, mostRows)}</div>";

    /// <summary>For a terminal: the same cells in aligned columns.</summary>
    public static string AsText(Grid grid)
    {
        var (rows, columns) = Formatted(grid, MostRows);
        var padded = columns.Select(column =>
        {
            string[] cells = [column.Header, .. column.Cells];
            var width = cells.Max(cell => cell.Length);
            return Array.ConvertAll(cells, cell => column.IsText ? cell.PadRight(width) : cell.PadLeft(width));
        }).ToArray();
        var lines = Enumerable.Range(0, rows.Length + 1)
            .Select(row => string.Join("  ", padded.Select(cells => cells[row])).TrimEnd());
        return string.Join('\n', lines.Append(grid.Caption).Where(line => !string.IsNullOrEmpty(line)));
    }

    private static (long[] Rows, (string Header, bool IsText, string[] Cells)[] Columns) Formatted(
        Grid grid, int mostRows)
    {
        var rows = Shown(grid.RowCount, mostRows, kept: mostRows);
        return (rows,
            [.. Shown(grid.Headers.Count, MostColumns, kept: 15).Select(column => Format(grid, (int)column, rows))]);
    }

    private static string Table(Grid grid, int mostRows)
    {
        var (rows, columns) = Formatted(grid, mostRows);
        var html = new StringBuilder("""<div style="overflow-x:auto"><table class="renkou-table">""");
        string?[] notes =
        [
            grid.Caption,
            rows.Contains(Gap) || grid.RowCount == 0 ? $"{NumberText.Single(grid.RowCount)} rows." : null,
            grid.Headers.Count > MostColumns ? $"{grid.Headers.Count - grid.KeyColumns} columns." : null,
        ];
        if (notes.Any(note => note is not null))
        {
            html.Append("<caption>").Append(WebUtility.HtmlEncode(string.Join(' ', notes.OfType<string>())))
                .Append("</caption>");
        }

        if (!grid.IsList)
        {
            html.Append("<thead><tr>")
                .AppendJoin("", columns.Select(column => Cell("th", column.Header, column.IsText)))
                .Append("</tr></thead>");
        }

        html.Append("<tbody>");
        for (var row = 0; row < rows.Length; row++)
        {
            var cells = columns.Select(
                (column, i) => Cell(i < grid.KeyColumns ? "th" : "td", column.Cells[row], column.IsText));
            html.Append("<tr>").AppendJoin("", cells).Append("</tr>");
        }

        return html.Append("</tbody></table></div>").ToString();
    }

    private static long[] Shown(long count, int most, int kept)
    {
        static IEnumerable<long> Run(long start, long length) =>
            Enumerable.Range(0, (int)length).Select(i => start + i);
        var tail = Math.Max(1, kept / 3);
        return count <= most ? [.. Run(0, count)] : [.. Run(0, kept - tail), Gap, .. Run(count - tail, tail)];
    }

    private static (string Header, bool IsText, string[] Cells) Format(Grid grid, int column, long[] rows)
    {
        if (column == Gap)
        {
            return ("…", false, [.. rows.Select(_ => "…")]);
        }

        object?[] values = [.. rows.Select(row => row == Gap ? null : grid.Cell(row, column))];
        double[] numbers = [.. values.Select(NumberText.AsNumber).OfType<double>()];
        var format = grid.IsList ? NumberText.Single : NumberText.ForColumn(numbers);
        var isText = numbers.Length == 0
            && !values.OfType<string>().Select(LooksNumeric).DefaultIfEmpty(false).All(looks => looks);
        return (grid.Headers[column], isText,
            [.. values.Select((value, i) => rows[i] == Gap ? "⋮" : Text(value, format))]);
    }

    // Numbers that the author formatted, such as "12.5%" and "1.41 billion", line up on the right too.
    private static bool LooksNumeric(string text) =>
        text.Length < 20 && text.TrimStart('-', '+', '−', '–') is "" or [>= '0' and <= '9', ..];

    private static string Text(object? value, Func<double, string> format) => value switch
    {
        null or double.NaN or float.NaN => "–",
        string text => text,
        bool flag => flag ? "yes" : "no",
        long whole when Math.Abs((double)whole) >= 1e15 => whole.ToString("N0", CultureInfo.InvariantCulture),
        _ when NumberText.AsNumber(value) is { } number => format(number),
        System.Runtime.CompilerServices.ITuple tuple =>
            $"({Text(Enumerable.Range(0, tuple.Length).Select(i => tuple[i]), format)})",
        IEnumerable items =>
            string.Join(
                ", ",
                items.Cast<object?>().Take(13).Select((item, i) => i == 12 ? "…" : Text(item, NumberText.Single))),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    private static string Cell(string tag, string text, bool isText)
    {
        var kind = text.Length > 40 ? " class=\"text long\"" : isText ? " class=\"text\"" : "";
        return $"<{tag}{kind}>{WebUtility.HtmlEncode(text)}</{tag}>";
    }
}
