namespace Renkou.Data;

/// <summary>
/// Chooses a file's rows by a column that is not a year, region, sex or age, such as a variant or a birth order.
/// </summary>
internal sealed class RowFilter(Reading reading)
{
    private static readonly string WhereOption = Wording.Option("--where", nameof(ReadOptions.Where));

    // By place and heading, so that each holds for all the sheets and sections that are laid out alike.
    private readonly Dictionary<(int, string), string> totals = [];
    private readonly HashSet<(int, string)> regions = [];

    /// <summary>Whether a column has turned out to name regions.</summary>
    public bool NamesRegions(Field column) => regions.Contains((column.Index, column.Text));

    /// <summary>The columns that were passed over, though nobody knows what they say of the rows.</summary>
    public IEnumerable<string> Unexplained(Table table) =>
        from column in table[ColumnRole.Other]
        where !column.IsRemark && !NamesRegions(column) && !reading.Options.Where.Keys.Any(column.IsCalled)
        let texts = Texts([table], column)
        select texts is [var only] ? $"{column.Text}: {only}".TrimStart(':', ' ')
            : column.Text == "" ? column.Name : column.Text;

    /// <summary>
    /// The test of <see cref="ReadOptions.Where"/>, and of the totals chosen, for tables that share a header.
    /// </summary>
    public Func<SheetRow, bool> For(Table[] tables)
    {
        var columns = tables[0].Columns;
        var conditions = new List<(int Index, HashSet<string> Matches)>();
        foreach (var (name, value) in reading.Options.Where)
        {
            if (columns.FirstOrDefault(column => column.IsCalled(name)) is { } named)
            {
                conditions.Add(Condition(tables, named, value));
            }
            else if (!reading.IsOneOfSeveral)
            {
                throw new TableException(tables[0].Sheet.Place,
                    $"there is no column {Wording.Quote(name)}. There are: {Wording.Choices(columns.Select(column => column.Text))}.");
            }
        }

        conditions.AddRange(columns.Where(column => totals.ContainsKey((column.Index, column.Text)))
            .Select(column => Condition(tables, column, totals[(column.Index, column.Text)])));
        return conditions.Count == 0
            ? _ => true
            : row => conditions.TrueForAll(condition => condition.Matches.Contains(row[condition.Index].Text));
    }

    /// <summary>
    /// Looks for an age that one series has twice. If the column that tells the two apart names regions, or a known
    /// breakdown with a total of its own, the answer is true: read again. Any other repeat is an error.
    /// </summary>
    public bool NarrowIfRepeated(List<Series> all)
    {
        var seen = new Dictionary<(int, int), Entry>();
        foreach (var series in all)
        {
            seen.Clear();
            var hasAges = series.Entries.Exists(entry => entry.Age.IsGroup);
            foreach (var entry in series.Entries.Where(entry => entry.Age.IsGroup || (!hasAges && entry.HasValue)))
            {
                if (!seen.TryAdd((entry.Age.From, entry.Age.To), entry))
                {
                    Narrow(series.Key, seen[(entry.Age.From, entry.Age.To)], entry);
                    return true;
                }
            }
        }

        return false;
    }

    private static (int, HashSet<string>) Condition(Table[] tables, Field column, string value)
    {
        var texts = Texts(tables, column);
        return texts.Where(text => LabelText.Same(text, value)).ToHashSet() is { Count: > 0 } matches
            ? (column.Index, matches)
            : throw new TableException(
                $"{tables[0].Sheet.Place}, {column.Name}",
                $"no row has {Wording.Quote(value)}. There are: {Wording.Choices(texts)}.");
    }

    private static List<string> Texts(Table[] tables, Field column) =>
        [.. tables.SelectMany(table => table.Rows).Select(row => row[column.Index].Text).Distinct()];

    private void Narrow(SeriesKey key, Entry first, Entry second)
    {
        var (table, what) =
            (second.Variable.Table, second.Age.IsGroup ? $"age {second.Age}{key}" : $"the value for all ages{key}");
        if (ReferenceEquals(first.Row, second.Row))
        {
            throw new TableException(second.Place,
                $"{what} is repeated: {first.Variable.Column.Name} has it too. Mend the headings, or choose with {Wording.ColumnOption}.");
        }

        Field[] differing = [.. table.Columns.Where(column => first.Variable.Table.Columns == table.Columns
            && column.Role is not (ColumnRole.Age or ColumnRole.Unheaded or ColumnRole.Value)
            && (column.Text != "" || column.Role == ColumnRole.Other)
            && first.Row[column.Index] != second.Row[column.Index])];
        if (differing.Where(column => !reading.Options.Where.Keys.Any(column.IsCalled)).Any(Settles))
        {
            return;
        }

        var hint = differing.MinBy(column => Texts([table], column).Count) is { } telling
            ? $" The rows differ under {telling.Called}: "
                + $"choose one of {Wording.Choices(Texts([table], telling))} with {WhereOption}, "
                + $"or say what the column is with {Wording.HeadingOption}, as in {telling.Letter}=region."
            : "";
        var other = first.Variable.Table.Sheet == table.Sheet ? $"row {first.Row.Number}" : first.Place;
        throw new TableException(second.AgePlace, $"{what} is repeated: {other} has it too.{hint}");
    }

    private bool Settles(Field column)
    {
        var key = (column.Index, column.Text);
        if (column.MayNameRegions && regions.Add(key))
        {
            reading.Note($"the labels under {column.Called} are read as regions.");
            return true;
        }

        if (column.Total is { } total && totals.TryAdd(key, total))
        {
            reading.Note($"only the rows with {Wording.Quote(total)} under {column.Called} are read. "
                + $"Others can be chosen with {WhereOption}.");
            return true;
        }

        return false;
    }
}
