using System.Text.RegularExpressions;

namespace Renkou.Data;

/// <summary>
/// Statistics Canada's two kinds of CSV, in English or French. See its Full Table Download (CSV) User Guide for the
/// first.
/// </summary>
internal static partial class StatisticsCanada
{
    /// <summary>One value to a row, with the table's own dimensions between DGUID and the unit.</summary>
    public static Block? ReadFullTable(Reading reading, Sheet sheet)
    {
        if (PublishedTable.With(sheet, "DGUID", "VALUE|VALEUR", "UOM|UNITÉ DE MESURE") is not { } table)
        {
            return null;
        }

        var (first, unit) = (table.Find("DGUID")!, table.Label(ColumnRole.Unit, "UOM|UNITÉ DE MESURE")!);
        Column[] dimensions =
            [.. table.Columns.Where(column => column.Index > first.Index && column.Index < unit.Index)];
        Array.ForEach(dimensions, column => table.Label(Role(column.Text), column, isRemark: false));
        table.Label(ColumnRole.Year, "REF_DATE|PÉRIODE DE RÉFÉRENCE");
        table.Label(ColumnRole.Region, "GEO|GÉO");
        table.Label(ColumnRole.Unit, "SCALAR_FACTOR|FACTEUR SCALAIRE");
        table.Values(table.Find("VALUE|VALEUR"));
        var asides = dimensions.Where(column => Role(column.Text) == ColumnRole.Age)
            .Select(column => Heading.Parse(column.Text).Terms);
        return table.ToBlock(
            reading, "a full table of Statistics Canada", Title.Empty with { Asides = asides.FirstOrDefault() });
    }

    /// <summary>
    /// A row for each dimension that runs across, its name at the left; then the names of those that run down, a row of
    /// units, and the values. The numbers of footnotes follow any label.
    /// </summary>
    public static Block? ReadAsDisplayed(Reading reading, Sheet sheet)
    {
        var top = sheet.Rows.Take(20).ToList();
        var start = top.FindIndex(row => row.Filled > 1);
        var data = top.FindIndex(row => row.Filled > 1
            && row.Cells.Skip(1).Any(cell => NumberText.IsNumber(cell) && !YearLabel.IsCalendarYear(cell.Text)));
        if (start < 0 || data <= start
            || (!IsGeography(top[start][0]) && !top[..start].Exists(row => Signature().IsMatch(row.Line)))
            || !top[start..data].Exists(row => row.Cells.Any(IsGeography)))
        {
            return null;
        }

        var header = top[..data].FindLast(row => row.First == 0 && row.Filled > 1) ?? top[start];
        if (header == top[start] && !top[..start].Exists(row => Signature().IsMatch(row.Line)))
        {
            return null;
        }

        var across = top[start..data].FindAll(row => row.Filled > 1 || row.First > 0);
        var left = header != top[start] ? top[start].First + 1
            : Math.Max(1, header.Cells.TakeWhile(cell => Role(cell.Text) != ColumnRole.Other).Count());
        var columns = new List<Column>();
        for (var c = 0; c < across.Append(top[data]).Max(row => row.Cells.Length); c++)
        {
            // A member is written once, over the first of its columns.
            var members = across.ConvertAll(row => (
                Role: row == header || row.First >= left
                    ? ColumnRole.Other
                    : Role(row.Cells.Take(left).Last(cell => !cell.IsBlank).Text),
                Text: Bare(row.Cells.Take(c + 1).Skip(left).LastOrDefault(cell => !cell.IsBlank).Text ?? "")));
            var said =
                members.Where(member => member.Role != ColumnRole.Region).Select(member => Heading.Parse(member.Text));
            columns.Add(c < left
                ? new(c, Bare(header[c].Text), Role(header[c].Text), Heading.Empty)
                : new(c, string.Join(' ', members.Select(member => member.Text)), ColumnRole.Value,
                    said.Aggregate((upper, lower) => upper.Over(lower)) with
                    {
                        Region = members.Find(member => member.Role == ColumnRole.Region).Text,
                    }));
        }

        reading.Note("it is read as a table of Statistics Canada, as displayed.");
        var block = new Block(sheet, new([.. columns]), Title.Parse(start > 0 ? Bare(top[0].Line) : ""),
            Heading.Empty)
        { Origin = Origin.Publisher, Lines = start > 0 ? [Bare(top[0].Line)] : [] };
        block.Rows.AddRange(sheet.Rows.Skip(data).TakeWhile(row => !End().IsMatch(row[0].Text))
            .Where(row => row.Cells.Length > left && (row.First < left || row.Cells.Any(NumberText.IsNumber))));
        block.Rows.ForEach(
            row => row.Cells[..left].Select(cell => new Cell(Bare(cell.Text))).ToArray().CopyTo(row.Cells, 0));
        return block;
    }

    private static ColumnRole Role(string name) => ColumnNames.Certain(Bare(name))
        ?? (ColumnNames.Likely(Bare(name)) switch
        {
            ColumnRole.Age => ColumnRole.Age,
            ColumnRole.Indicator => ColumnRole.Indicator,
            _ => Bare(name) is "Estimates" or "Estimations" or "Element" ? ColumnRole.Indicator : ColumnRole.Other,
        });

    private static bool IsGeography(Cell cell) => LabelText.Key(Bare(cell.Text)) is "geography" or "géographie";

    private static string Bare(string label) => AgeLabel.Parse(label) is null ? Footnotes().Replace(label, "") : label;

    [GeneratedRegex(@"^(Frequency|Fréquence|Table|Tableau) ?: ")]
    private static partial Regex Signature();

    [GeneratedRegex(@"^(Symbol legend|Footnotes|How to cite|Légende des symboles|Renvois|Comment citer|Note\(s\))")]
    private static partial Regex End();

    [GeneratedRegex(@"(?<=[\p{L})+])( \((map|carte)\))?( [0-9]{1,2})*$")]
    private static partial Regex Footnotes();
}
