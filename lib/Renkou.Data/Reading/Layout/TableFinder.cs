using System.Text.RegularExpressions;

namespace Renkou.Data;

/// <summary>Walks down a sheet and sorts its rows into titles, headers, section captions, data and footnotes.</summary>
internal sealed partial class TableFinder
{
    private const int SampleRows = 30, TallestHeader = 6;

    // Exports list every year, and the early ones may have no values.
    private const int FarthestHeader = 150;

    private readonly Sheet sheet;
    private readonly List<Block> blocks = [];
    private readonly List<SheetRow> footnotes = [];

    // The rows since the last data, and the last of them that names a column.
    private readonly List<SheetRow> waiting = [];
    private SheetRow? anchor;
    private bool inFootnotes;
    private Heading title, caption = Heading.Empty;

    private TableFinder(Sheet sheet) => (this.sheet, title) = (sheet, Heading.Parse(sheet.Name ?? "") with { Rest = "" });

    public static List<Block> Find(Sheet sheet)
    {
        var finder = new TableFinder(sheet);
        for (var i = 0; i < sheet.Rows.Count && (finder.blocks.Count > 0 || i < Limits.RowsAboveTable); i++)
        {
            finder.Take(i);
        }

        finder.blocks.RemoveAll(block => block.Rows.Count == 0);

        // Lines of export details can pass for a small table, but never for one with ages.
        var blocks = finder.blocks.Exists(block => block.Header.HasAges)
            ? finder.blocks.FindAll(block => block.Header.HasAges)
            : finder.blocks;
        var unit = finder.footnotes.Take(SampleRows).Concat(finder.waiting.Take(SampleRows))
            .Select(row => row.Line).Where(line => UnitNote().IsMatch(line))
            .Aggregate(default(Unit), (first, line) => first.Or(Heading.Parse(line).Unit));
        return blocks.ConvertAll(block => block with { Title = block.Title with { Unit = block.Title.Unit.Or(unit) } });
    }

    private void Take(int index)
    {
        var row = sheet.Rows[index];
        if (blocks.Count > 0 && anchor is null)
        {
            Continue(blocks[^1].Header, row);
        }
        else if (!IsFirstData(row) || !TryOpen(index))
        {
            Wait(row, StartsHeader(row));
        }
    }

    private void Continue(Header header, SheetRow row)
    {
        var hasValue = header[ColumnRole.Value].Any(column => NumberText.IsNumber(row[column.Index]));
        var isLabelled = header.AgeColumns.Any(column => AgeLabel.Parse(row[column.Index].Text) is { IsGroup: true })
            || ((hasValue || row.Filled > 1 || !header.AgeColumns.Any())
                && header[ColumnRole.Year].Any(column => YearLabel.Parse(row[column.Index].Text) is not null));
        if (!isLabelled && (hasValue ? Repeats(header, row) : NamesColumns(row)))
        {
            Wait(row, isHeader: true);
        }
        else if (isLabelled ? hasValue || !inFootnotes : hasValue && !StartsFootnotes(row))
        {
            if (waiting.Count > 0)
            {
                Open(header, waiting);
            }

            Add(header, row);
        }
        else
        {
            Wait(row, isHeader: false);
        }
    }

    private void Add(Header header, SheetRow row)
    {
        // "Males" among the ages starts a section, and its row holds that section's totals.
        if (header.AgeColumns.FirstOrDefault() is { } ages && row[ages.Index] is { Text: [not (>= '0' and <= '9'), ..] } label
            && Heading.Parse(label.Text) is { Sex: not null, Age: null, Rest: "" })
        {
            Open(header, [new(row.Number, [label])]);
        }

        blocks[^1].Rows.Add(row);
    }

    private void Wait(SheetRow row, bool isHeader)
    {
        waiting.Add(row);
        anchor = isHeader ? row : anchor;
        inFootnotes |= StartsFootnotes(row);
    }

    private bool TryOpen(int index)
    {
        var searched = Math.Min(waiting.Count, FarthestHeader);
        var middle = waiting.FindLastIndex(waiting.Count - 1, searched, row => anchor is null ? row.Filled > 1 : row == anchor);
        if (middle < 0 || waiting.Skip(middle).Count(row => row.Filled > 1) > TallestHeader)
        {
            return false;
        }

        var (top, left) = (middle, Math.Min(waiting[middle].First, sheet.Rows[index].First));
        while (top > 0 && middle - top < TallestHeader
            && waiting[top - 1].Number + 1 == waiting[top].Number && SpansColumns(waiting[top - 1], left))
        {
            top--;
        }

        // Beneath the header, a lone label at the left is the first section's caption; one further right is a unit.
        List<SheetRow> band =
            [.. waiting[top..(middle + 1)], .. waiting[(middle + 1)..].Where(row => row.Filled > 1 || !IsCaption(row, left))];
        List<SheetRow> sample = [.. Enumerable.Range(index, Math.Min(SampleRows, sheet.Rows.Count - index))
            .Select(i => sheet.Rows[i]).Where((row, i) => i == 0 || HoldsNumbers(row))];
        if (Header.Of(band, sample) is not { } header)
        {
            return false;
        }

        Open(header, [.. waiting.Except(band)],
            header.Columns.Where(column => column.Role != ColumnRole.Value && column.Role < ColumnRole.Other));
        Add(header, sheet.Rows[index]);
        return true;
    }

    private void Open(Header header, List<SheetRow> lines, IEnumerable<Column>? labelColumns = null)
    {
        // A footnote between two runs of rows is no caption of the second.
        var isFootnote = lines.ToLookup(row => blocks.Count > 0 && StartsFootnotes(row));
        footnotes.AddRange(isFootnote[true]);
        Heading[] said = [.. isFootnote[false].Take(Limits.RowsAboveTable).Select(row => Heading.Parse(row.Line))];
        var all = said.Aggregate(Heading.Empty, (upper, lower) => upper.Over(lower with { Rest = "" }));
        var unit = (labelColumns ?? []).Aggregate(all.Unit, (first, column) => first.Or(column.Heading.Unit));

        // A later table on another subject keeps neither the first one's subject nor its unit.
        var isNewSubject = blocks.Count > 0 && all.Has(Terms.Subject) && (all.Terms & Terms.Subject) != (title.Terms & Terms.Subject);
        title = (isNewSubject ? all : title.Over(all)) with { Unit = isNewSubject ? unit : unit.Or(title.Unit) };
        foreach (var line in said)
        {
            var isName = line.Rest != "" && (!line.SaysAnything || Vocabulary.IsPlace(LabelText.Key(line.Rest)));
            var isBothSexes = line.Sex is null && line.Has(Terms.Total) && line.Rest == "";
            caption = new()
            {
                Sex = isBothSexes ? null : line.Sex ?? caption.Sex,
                Year = line.Year ?? caption.Year,
                Rest = isName ? line.Rest : caption.Rest,
            };
        }

        blocks.Add(new(sheet, header, title, caption));
        waiting.Clear();
        (anchor, inFootnotes) = (null, false);
    }

    private bool IsFirstData(SheetRow row) =>
        (anchor is not null && IsLabelledUnder(anchor, row)) || (HoldsNumbers(row) && !StartsHeader(row));

    private bool StartsHeader(SheetRow row) =>
        (row.Cells.Any(cell => ColumnNames.Certain(cell.Text) is not null) && !IsDetail(row)) || (anchor is null && IsAxis(row));

    private bool HoldsNumbers(SheetRow row) =>
        row.Filled > 1 && row.Cells.Any(NumberText.IsNumber) && !(anchor is not null && row.First > anchor.First && IsAxis(row));

    /// <summary>Whether a row is a run of years or ages, and so a header although it holds numbers.</summary>
    private static bool IsAxis(SheetRow row)
    {
        string[] numbers = [.. row.Cells.Where(NumberText.IsNumber).Select(cell => cell.Text)];
        if (numbers.Length > 1 && numbers.All(YearLabel.IsCalendarYear))
        {
            return AgeLabel.Parse(row[row.First].Text) is null;
        }

        int[] ages = [.. numbers.Select(text => AgeLabel.Parse(text)?.From ?? -1)];
        return ages is [0 or 10 or 12 or 15, _, _, _, ..] && ages.Zip(ages[1..]).All(pair => pair.Second - pair.First is 1 or 4 or 5);
    }

    private static bool IsLabelledUnder(SheetRow names, SheetRow row) =>
        names.Cells.Index().Any(name => ColumnNames.Certain(name.Item.Text) switch
        {
            ColumnRole.Age or ColumnRole.AgeFrom =>
                AgeLabel.Parse(row[name.Index].Text) is { IsGroup: true } && !IsAxis(row) && !IsRunOfAges(row),
            ColumnRole.Year => row.Filled > 1 && YearLabel.Parse(row[name.Index].Text) is not null && !IsAxis(row),
            _ => false,
        });

    private static bool IsRunOfAges(SheetRow row) => row.Cells.Count(cell => AgeLabel.Parse(cell.Text) is { Kind: AgeKind.Range }) > 2;

    // "Unit, thousands" above a table describes it, and names no column.
    private static bool IsDetail(SheetRow row) =>
        row.Filled <= 2 && ColumnNames.Certain(row[row.First].Text) is ColumnRole.Unit;

    private static bool StartsFootnotes(SheetRow row) => FootnoteStart().IsMatch(row[row.First].Text);

    private static bool IsCaption(SheetRow row, int left) =>
        row.First <= left || Heading.Parse(row.Line) is { Sex: not null } or { Year: not null };

    private static bool SpansColumns(SheetRow row, int left) =>
        row.Filled > 1 && !IsDetail(row) && (row[left].IsBlank || ColumnNames.Certain(row[left].Text) is not null);

    private static bool NamesColumns(SheetRow row) =>
        row.Filled > 1 && (row.Cells.Any(
            cell => ColumnNames.Certain(cell.Text) is ColumnRole.Age or ColumnRole.Year or ColumnRole.Sex or ColumnRole.Region)
            || (row.First > 0 && row.Cells.Count(cell => !cell.IsBlank && Heading.Parse(cell.Text).Sex is not null) > 1));

    /// <summary>Whether a row with numbers starts another table, whose headings are years or ages.</summary>
    private static bool Repeats(Header header, SheetRow row) => header.Columns.Any(column =>
        row[column.Index].Text is { Length: > 0 } text
        && ((column.Role is ColumnRole.Year or ColumnRole.Region or ColumnRole.Indicator && text == column.Text)
            || ((column.Role == ColumnRole.Age || !header.HasAges) && ColumnNames.Certain(text) == ColumnRole.Age)));

    [GeneratedRegex(@"^(#|foot ?note|(notes?|(data )?sources?)(:|$)|备?注|说明|数据来源|资料来源)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex FootnoteStart();

    [GeneratedRegex(@"\bin (thousands|millions)\b|\bunits? ?[:,]|\bper (1|thousand)|单位",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex UnitNote();
}
