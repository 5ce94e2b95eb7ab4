using System.Text.RegularExpressions;

namespace Renkou.Data;

/// <summary>What a row of a sheet looks like: a header, a run of years, a footnote.</summary>
internal static class RowKinds
{
    private static readonly Regex FootnoteStart =
        new($"^(#|{Vocabulary.Pattern("footnote")}( ?:|$|(?<=[^a-z]|foot ?notes?)))", Vocabulary.AnyCase);

    /// <summary>Whether a row is a run of years or ages, and so a header although it holds numbers.</summary>
    public static bool IsAxis(SheetRow row)
    {
        string[] numbers = [.. row.Cells.Where(NumberText.IsNumber).Select(cell => cell.Text)];
        if (numbers.Length > 1 && numbers.All(YearLabel.IsCalendarYear))
        {
            return AgeLabel.Parse(row[row.First].Text) is null;
        }

        int[] ages = [.. numbers.Select(text => AgeLabel.Parse(text)?.From ?? -1)];
        return ages is [0 or 10 or 12 or 15, _, _, _, ..]
            && ages.Zip(ages[1..]).All(pair => pair.Second - pair.First is 1 or 4 or 5);
    }

    /// <summary>Whether a row has numbers that no header would.</summary>
    public static bool HoldsValues(SheetRow row) =>
        row.Cells.Where(NumberText.IsNumber).ToArray() is var numbers && !IsAxis(row)
            && (numbers.Length > 3
                || numbers.Any(cell => !IsLabel(cell, ColumnRole.Age) && !IsLabel(cell, ColumnRole.Year)));

    public static bool IsLabel(Cell cell, ColumnRole role) => role switch
    {
        ColumnRole.Age => AgeLabel.Parse(cell.Text) is not null,
        ColumnRole.Year => YearLabel.IsCalendarYear(cell.Text),
        _ => SexLabel.TryParse(cell.Text, out _),
    };

    /// <summary>
    /// Whether a header row's first cell says what the row's other cells are, as in "Sex, Male, Female".
    /// </summary>
    public static bool NamesItsRow(SheetRow row, bool isLowest)
    {
        Cell[] others =
        [
            .. row.Cells.Skip(row.First + 1)
                .Where(cell => !cell.IsBlank && !Vocabulary.IsTotal(LabelText.Key(cell.Text))),
        ];
        return ColumnNames.Certain(row[row.First].Text) switch
        {
            ColumnRole.Sex =>
                2 * others.Count(cell => Heading.Parse(cell.Text) is { Terms: Terms.Male or Terms.Female, Rest: "" })
                    > others.Length,
            ColumnRole.Age => others.Length > 1 && Are(ColumnRole.Age),
            ColumnRole.Year => others.Length > 0 && Are(ColumnRole.Year),
            null => !isLowest && others.Length > 1 && row[row.First + 1].IsBlank && Are(ColumnRole.Year),
            _ => false,
        };

        bool Are(ColumnRole role) => others.All(cell => IsLabel(cell, role));
    }

    public static bool IsLabelledUnder(SheetRow names, SheetRow row) =>
        names.Cells.Index().Any(name => ColumnNames.Certain(name.Item.Text) switch
        {
            ColumnRole.Age or ColumnRole.AgeFrom =>
                AgeLabel.Parse(row[name.Index].Text) is { IsGroup: true } && !IsAxis(row) && !IsRunOfAges(row),
            ColumnRole.Year => row.Filled > 1 && YearLabel.Parse(row[name.Index].Text) is not null && !IsAxis(row),
            _ => false,
        });

    /// <summary>Whether a row only numbers the columns: 1, 2, 3 or (1), (2), (3), perhaps after a letter.</summary>
    public static bool NumbersColumns(SheetRow row) =>
        row.Cells.Where(cell => !cell.IsBlank).Select(cell => LabelText.Key(cell.Text).Trim('(', ')', '-'))
            .SkipWhile(text => text is [not (>= '0' and <= '9')]).ToArray() is { Length: > 2 } numbers
        && numbers.Index().All(number => number.Item == $"{number.Index + 1}");

    /// <summary>A year without values, and a remark beside it.</summary>
    public static bool IsRemarkOnYear(SheetRow row) =>
        row.Filled == 2 && YearLabel.IsCalendarYear(row[row.First].Text)
            && !YearLabel.IsCalendarYear(row.Cells[^1].Text);

    // "Unit, thousands" above a table describes it, and names no column.
    public static bool IsDetail(SheetRow row) =>
        row.Filled <= 2 && ColumnNames.Certain(row[row.First].Text) is ColumnRole.Unit;

    public static bool StartsFootnotes(SheetRow row) => IsFootnote(row[row.First].Text);

    public static bool IsFootnote(string line) => FootnoteStart.IsMatch(line);

    public static bool IsCaption(SheetRow row, int left) =>
        row.First <= left || Heading.Parse(row.Line) is { Sex: not null } or { Year: not null };

    public static bool SpansColumns(SheetRow row, int left) => row.Filled > 1 && !IsDetail(row)
        && (row[left].IsBlank || ColumnNames.Certain(row[left].Text) is not null || NamesItsRow(row, isLowest: false));

    public static bool NamesColumns(SheetRow row) =>
        row.Filled > 1 && (row.Cells.Any(
            cell => ColumnNames.Certain(
                cell.Text) is ColumnRole.Age or ColumnRole.Year or ColumnRole.Sex or ColumnRole.Region)
            || (row.First > 0
                && row.Cells.Count(cell => !cell.IsBlank && Heading.Parse(cell.Text).Sex is not null) > 1));

    /// <summary>Whether a row with numbers starts another table, whose headings are years or ages.</summary>
    public static bool Repeats(Header header, SheetRow row) => header.Columns.Any(column =>
        row[column.Index].Text is { Length: > 0 } text
        && ((column.Role is ColumnRole.Year or ColumnRole.Region or ColumnRole.Indicator && text == column.Text)
            || ((column.Role == ColumnRole.Age || !header.HasAges) && ColumnNames.Certain(text) == ColumnRole.Age)));

    /// <summary>
    /// Whether a row has words, or a run of years, both where a table has its ages and where it has its values.
    /// </summary>
    public static bool HeadsAnotherTable(Header header, SheetRow row)
    {
        Cell[] headings =
            [.. header[ColumnRole.Value].Select(column => row[column.Index]).Where(cell => !cell.IsBlank)];
        return header.AgeColumns.FirstOrDefault() is { } ages && !row[ages.Index].IsBlank
            && AgeLabel.Parse(row[ages.Index].Text) is null
            && headings.Length > 0 && !StartsFootnotes(row) && !IsDetail(row)
            && (IsAxis(row)
                || (!row.Cells.Any(NumberText.IsNumber)
                    && headings.All(cell => NumberText.Parse(cell).Kind == NumberKind.Text)));
    }

    private static bool IsRunOfAges(SheetRow row) =>
        row.Cells.Count(cell => AgeLabel.Parse(cell.Text) is { Kind: AgeKind.Range }) > 2;
}
