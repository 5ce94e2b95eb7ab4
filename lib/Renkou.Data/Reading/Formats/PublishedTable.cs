namespace Renkou.Data;

/// <summary>
/// A table with one header row, whose columns a known format names one by one. Those that it does not name are not
/// read.
/// </summary>
internal sealed class PublishedTable
{
    private const int FarthestHeader = 30;

    private readonly Sheet sheet;
    private readonly List<Column> columns;

    private PublishedTable(Sheet sheet, int header)
    {
        var names = sheet.Rows[header];
        this.sheet = sheet;
        columns = [.. names.Cells.Select((cell, i) => Unnamed(i, cell.Text))];
        Above = sheet.Rows[..header];
        Rows =
        [
            .. sheet.Rows.Skip(header + 1)
                .Where(row => !IsRemark(row) && !row.Cells.AsSpan().SequenceEqual(names.Cells)),
        ];

        bool IsRemark(SheetRow row) =>
            row.Filled is var filled && (filled == 1 || (filled < names.Filled && RowKinds.StartsFootnotes(row)));
    }

    public List<SheetRow> Above { get; }

    public List<SheetRow> Rows { get; }

    public IReadOnlyList<Column> Columns => [.. columns];

    /// <summary>The table under the first row that bears a signature, if one near the top does.</summary>
    public static PublishedTable? Under(Sheet sheet, Func<SheetRow, bool> isHeader) =>
        sheet.Rows.FindIndex(0, Math.Min(sheet.Rows.Count, FarthestHeader), row => isHeader(row)) is >= 0 and var header
        && new PublishedTable(sheet, header) is { Rows.Count: > 0 } table ? table : null;

    /// <summary>The table whose header has all of these headings; <c>a|b</c> is either.</summary>
    public static PublishedTable? With(Sheet sheet, params string[] headings) =>
        Under(sheet, row => headings.All(names => row.Cells.Any(cell => IsOneOf(cell.Text, names))));

    /// <summary>The column of the first of some headings, <c>a|b</c>, that the table has.</summary>
    public Column? Find(string names) =>
        names.Split('|').Select(name => columns.Find(column => IsOneOf(column.Text, name)))
            .FirstOrDefault(column => column is not null);

    public Column? Label(ColumnRole role, string names) => Label(role, Find(names));

    public Column? Label(ColumnRole role, Column? column, bool isRemark = true) =>
        column is null ? null : columns[column.Index] = columns[column.Index] with { Role = role, IsRemark = isRemark };

    /// <summary>Makes a column one of values, and says what they are.</summary>
    public void Values(Column? column, Heading? meaning = null)
    {
        if (column is not null)
        {
            columns[column.Index] = column with { Role = ColumnRole.Value, Heading = meaning ?? Heading.Empty };
        }
    }

    public void Values(string heading, Quantity holds, Sex? sex = null, Unit unit = default) =>
        Values(Find(heading), new() { Holds = holds, Sex = sex, Unit = unit });

    /// <summary>Says of every column of values what its own meaning leaves open.</summary>
    public void AllValues(Heading meaning) =>
        Array.ForEach([.. columns.Where(column => column.Role == ColumnRole.Value)],
            column => Values(column, meaning.Over(column.Heading)));

    /// <summary>Makes columns of values of all those that a year or a period heads.</summary>
    public void YearsAcross()
    {
        foreach (var column in Columns.Where(column => column.Role == ColumnRole.Other))
        {
            var year = YearLabel.Parse(column.Text.Split('[')[0]);
            Values(year >= 1700 ? column : null, new() { Year = year, Years = YearLabel.Length(column.Text) });
        }
    }

    public IEnumerable<string> Texts(Column? column) =>
        column is null ? [] : Rows.Select(row => row[column.Index].Text);

    public void Recode(Column? column, Func<string, string> meaning)
    {
        var known = new Dictionary<string, string>();
        foreach (var row in Rows.Where(row => column?.Index < row.Cells.Length))
        {
            var code = row.Cells[column!.Index].Text;
            var text = known.Remember(code, meaning);
            row.Cells[column.Index] = text == code ? row.Cells[column.Index] : new(text);
        }
    }

    /// <summary>Adds columns for the parts that are packed into one.</summary>
    public Column[] Unpack(Column packed, string[] names, Func<string, string[]> parts)
    {
        var width = columns.Count;
        Label(ColumnRole.Unheaded, packed);
        for (var r = 0; r < Rows.Count; r++)
        {
            // Cells beyond the header stay beyond it, where they are reported.
            var (row, found) = (Rows[r], parts(Rows[r][packed.Index].Text));
            Rows[r] = row with
            {
                Cells =
                [
                    .. Enumerable.Range(0, width).Select(c => row[c]),
                    .. names.Select((_, i) => new Cell(found.ElementAtOrDefault(i)?.Trim() ?? "")),
                    .. row.Cells.Skip(width),
                ],
            };
        }

        columns.AddRange(names.Select((name, i) => Unnamed(width + i, name) with { Letter = packed.Letter }));
        return [.. columns.Skip(width)];
    }

    /// <summary>
    /// Null if no column holds values, so that the general reader has its turn. The lines are those whose words the
    /// format cannot vouch for.
    /// </summary>
    public Block? ToBlock(
        Reading reading, string format, Title title, Conventions? conventions = null, params string[] lines)
    {
        if (!columns.Exists(column => column.Role == ColumnRole.Value))
        {
            return null;
        }

        reading.Note($"it is read as {format}.");
        var block = new Block(sheet, new([.. columns]), title, Heading.Empty)
        {
            Origin = Origin.Publisher,
            Conventions = (conventions ?? new()) with { HasCalendarYears = true },
            Lines = lines,
        };
        block.Rows.AddRange(Rows);
        return block;
    }

    /// <summary>What the lines above the header say, such as a unit that someone has added.</summary>
    public Title TitleAbove() =>
        Above.Aggregate(Title.Parse(sheet.Name ?? ""), (title, row) => title.Over(Title.Parse(row.Line)));

    private static Column Unnamed(int index, string heading) =>
        new(index, LabelText.Name(heading), ColumnRole.Other, Heading.Empty) { IsRemark = true };

    private static bool IsOneOf(string heading, string names) =>
        names.Split('|').Contains(heading, StringComparer.OrdinalIgnoreCase);
}
