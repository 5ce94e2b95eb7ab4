using System.Text.RegularExpressions;
using static Renkou.Data.RowKinds;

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
    private Title title;
    private IEnumerable<string>? subject;
    private Heading caption = Heading.Empty;

    private TableFinder(Sheet sheet) => (this.sheet, title) = (sheet, Title.Parse(sheet.Name ?? ""));

    public static List<Block> Find(Reading reading, Sheet sheet)
    {
        var finder = new TableFinder(sheet);
        for (var i = 0; i < sheet.Rows.Count && (finder.blocks.Count > 0 || i < Limits.RowsAboveTable); i++)
        {
            finder.Take(reading, i);
        }

        finder.blocks.RemoveAll(block => block.Rows.Count == 0);
        var doubts = new List<string>();
        if (finder is { blocks.Count: > 0, anchor: { } last }
            && finder.waiting.SkipWhile(row => row != last).Any(finder.HoldsNumbers))
        {
            doubts.Add(
                $"the rows from {last.Number} on{(sheet.Name is null ? "" : $" in {Wording.Quote(sheet.Name)}")} are not "
                + "understood as a table, and are left out.");
        }

        string[] notes =
            [.. finder.footnotes.Take(SampleRows).Concat(finder.waiting.Take(SampleRows)).Select(row => row.Line)];
        var isUnit = notes.ToLookup(line => UnitNote().IsMatch(line));
        var unit = isUnit[true].Aggregate(default(Unit), (first, line) => first.Or(Title.Parse(line).Unit));
        doubts.AddRange(isUnit[false].Where(line => Title.Parse(line).Unit.Count > 0).Take(1)
            .Select(line => $"the note {Wording.Quote(line)} may give a unit, which is not applied."));

        // Most sheets' names say nothing, as most files' do.
        string[] name = Title.Parse(sheet.Name ?? "").Has(Terms.Part | Terms.Other) ? [sheet.Name!] : [];
        return finder.blocks.ConvertAll(block => block with
        {
            Title = block.Title with { Unit = block.Title.Unit.Or(unit) },
            Lines = name.Concat(block.Lines).Concat(notes),
            Doubts = doubts,
        });
    }

    private void Take(Reading reading, int index)
    {
        var row = sheet.Rows[index];
        if (blocks.Count > 0 && anchor is null)
        {
            Continue(blocks[^1].Header, row, followsGap: row.Number > sheet.Rows[index - 1].Number + 1);
        }
        else if (waiting.Count > 0 && NumbersColumns(row)
            && sheet.Rows.ElementAtOrDefault(index + 1)?[row.First].Text is not (null or "2" or "2+"))
        {
            reading.Note("a row that only numbers the columns is passed over.");
        }
        else if (!IsFirstData(row) || !TryOpen(index))
        {
            Wait(row, StartsHeader(row));
        }
    }

    private void Continue(Header header, SheetRow row, bool followsGap)
    {
        var hasValue = header[ColumnRole.Value].Any(column => NumberText.IsNumber(row[column.Index]));
        var isLabelled = header.AgeColumns.Any(column => AgeLabel.Parse(row[column.Index].Text) is { IsGroup: true })
            || ((hasValue || row.Filled > 1 || !header.AgeColumns.Any())
                && header[ColumnRole.Year].Any(column => YearLabel.Parse(row[column.Index].Text) is not null));
        if (!isLabelled && ((hasValue ? Repeats(header, row) : NamesColumns(row))
            || ((followsGap || waiting.Count > 0) && !inFootnotes && HeadsAnotherTable(header, row))))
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
        if (header.AgeColumns.FirstOrDefault() is { } ages
            && row[ages.Index] is { Text: [not (>= '0' and <= '9'), ..] } label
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
        var middle =
            waiting.FindLastIndex(waiting.Count - 1, searched, row => anchor is null ? row.Filled > 1 : row == anchor);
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
        [
            .. waiting[top..(middle + 1)],
            .. waiting[(middle + 1)..].Where(row => row.Filled > 1 || !IsCaption(row, left)),
        ];
        List<SheetRow> sample =
            [.. Enumerable.Range(index, Math.Min(FarthestHeader, sheet.Rows.Count - index)).Select(i => sheet.Rows[i])
                .TakeWhile((row, i) => i < SampleRows || !HoldsNumbers(sheet.Rows[index]))
                .Where((row, i) => i == 0 || HoldsNumbers(row)).Take(SampleRows)];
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
        string[] said = [.. isFootnote[false].Take(Limits.RowsAboveTable).Select(row => row.Line)];
        var all = said.Select(Title.Parse).Aggregate(Title.Empty, (upper, lower) => upper.Over(lower));
        all = (labelColumns ?? []).Aggregate(all, (upper, column) => upper with
        {
            Unit = upper.Unit.Or(column.Heading.Unit),
            Asides = upper.Asides | (column.Heading.Terms & (Terms.Death | Terms.Birth | Terms.Population)),
        });

        // A later table on another subject keeps neither the first one's subject nor its unit.
        var isNewSubject = blocks.Count > 0 && all.Has(Terms.Subject)
            && (all.Terms & Terms.Subject) != (title.Terms & Terms.Subject);
        title = isNewSubject ? all : title.Over(all);
        foreach (var line in said.Select(Heading.Parse))
        {
            var isName = line.Rest != "" && (!line.SaysAnything || Vocabulary.IsPlace(LabelText.Key(line.Rest)));
            var isBothSexes = line.Sex is null && line.Has(Terms.Total) && line.Rest == "";
            caption = new()
            {
                Sex = isBothSexes ? null : line.Sex ?? caption.Sex,
                Year = line.Year ?? caption.Year,
                Years = line.Year is null ? caption.Years : line.Years,
                Rest = isName ? line.Rest : caption.Rest,
            };
        }

        subject = isNewSubject ? said : subject ?? said;
        blocks.Add(new(sheet, header, title, caption) { Lines = subject.Union(said) });
        waiting.Clear();
        (anchor, inFootnotes) = (null, false);
    }

    private bool IsFirstData(SheetRow row) =>
        (anchor is not null
            ? IsLabelledUnder(anchor, row)
            : IsRemarkOnYear(row) && waiting.TakeLast(FarthestHeader).Any(Heads(row)))
        || (HoldsNumbers(row) && !StartsHeader(row));

    // A row of data may hold a word such as "Region" too, but not a header's kind of numbers.
    private bool StartsHeader(SheetRow row) =>
        (row.Cells.Any(cell => ColumnNames.Certain(cell.Text) is not null) && !IsDetail(row)
            && !(anchor is not null && HoldsValues(row)) && !IsUnderHeadings(row))
        || (anchor is null && IsAxis(row));

    private bool IsUnderHeadings(SheetRow row) =>
        waiting is [.., var above] && !IsAxis(row) && row.Cells.Any(NumberText.IsNumber) && above.Filled >= row.Filled
        && above.Cells.Distinct().Count() == above.Cells.Length;

    private static Func<SheetRow, bool> Heads(SheetRow row) =>
        header => header.Filled > 1 && !header[row.Cells.Length - 1].IsBlank
            && (header.Filled > row.Filled
                || ColumnNames.Likely(header[row.Cells.Length - 1].Text) == ColumnRole.Other);

    private bool HoldsNumbers(SheetRow row) =>
        row.Filled > 1 && row.Cells.Any(NumberText.IsNumber)
            && !(anchor is not null && row.First > anchor.First && IsAxis(row));

    [GeneratedRegex(
        @"\bin (tens of |hundreds of )?(hundreds|thousands|millions|lakhs|crores)\b|\bunits? ?[:,]|\bper (1|thousand)|单位",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex UnitNote();
}
