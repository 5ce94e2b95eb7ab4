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
    public bool NamesRegions(Column column) => regions.Contains((column.Index, column.Text));

    /// <summary>
    /// The test of <see cref="ReadOptions.Where"/>, and of the totals chosen, for blocks that share a header.
    /// </summary>
    public Func<SheetRow, bool> For(Block[] blocks)
    {
        var columns = blocks[0].Header.Columns;
        var conditions = new List<(int Index, HashSet<string> Matches)>();
        foreach (var (name, value) in reading.Options.Where)
        {
            if (columns.FirstOrDefault(column => column.IsCalled(name)) is { } named)
            {
                conditions.Add(Condition(blocks, named, value));
            }
            else if (!reading.IsOneOfSeveral)
            {
                throw new TableException(blocks[0].Sheet.Place,
                    $"there is no column {Wording.Quote(name)}. There are: {Wording.Choices(columns.Select(column => column.Text))}.");
            }
        }

        conditions.AddRange(columns.Where(column => totals.ContainsKey((column.Index, column.Text)))
            .Select(column => Condition(blocks, column, totals[(column.Index, column.Text)])));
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

    private static (int, HashSet<string>) Condition(Block[] blocks, Column column, string value)
    {
        var texts = Texts(blocks, column);
        return texts.Where(text => LabelText.Same(text, value)).ToHashSet() is { Count: > 0 } matches
            ? (column.Index, matches)
            : throw new TableException(
                $"{blocks[0].Sheet.Place}, {column.Name}",
                $"no row has {Wording.Quote(value)}. There are: {Wording.Choices(texts)}.");
    }

    private static List<string> Texts(Block[] blocks, Column column) =>
        [.. blocks.SelectMany(block => block.Rows).Select(row => row[column.Index].Text).Distinct()];

    private void Narrow(SeriesKey key, Entry first, Entry second)
    {
        var (block, what) =
            (second.Variable.Block, second.Age.IsGroup ? $"age {second.Age}{key}" : $"the value for all ages{key}");
        if (ReferenceEquals(first.Row, second.Row))
        {
            throw new TableException(second.Place,
                $"{what} is repeated: {first.Variable.Column.Name} has it too. Mend the headings, or choose with {Wording.ColumnOption}.");
        }

        Column[] differing = [.. block.Header.Columns.Where(column => first.Variable.Block.Header == block.Header
            && column.Role is not (ColumnRole.Age or ColumnRole.Unheaded)
            && (column.Text != "" || column.Role == ColumnRole.Other)
            && first.Row[column.Index] != second.Row[column.Index]
            && (column.Role != ColumnRole.Value || !column.Heading.SaysAnything || column.Heading.Rest != "")
            && column != second.Variable.Column)];
        if (differing.Where(column => !reading.Options.Where.Keys.Any(column.IsCalled))
            .Any(column => Settles(block, column)))
        {
            return;
        }

        var hint = differing.MinBy(column => Texts([block], column).Count) is { } telling
            ? $" The rows differ under {telling.Called}: "
                + $"choose one of {Wording.Choices(Texts([block], telling))} with {WhereOption}, "
                + $"or say what the column is with {Wording.HeadingOption}, as in {telling.Letter}=region."
            : "";
        var other = first.Variable.Block.Sheet == block.Sheet ? $"row {first.Row.Number}" : first.Place;
        throw new TableException(second.AgePlace, $"{what} is repeated: {other} has it too.{hint}");
    }

    private bool Settles(Block block, Column column)
    {
        var (texts, key) = (Texts([block], column), (column.Index, column.Text));
        var total = texts.Find(text => Vocabulary.IsAllRegions(LabelText.Key(text)));
        var isBreakdown = Vocabulary.Mentions(column.Text, "breakdown")
            || texts.Take(20).Any(text => Vocabulary.Mentions(text, "breakdown")) || Categories.Are(texts.Take(20));
        var isPlace = Vocabulary.Mentions(column.Text, "column region", "likely region")
            && !Vocabulary.Mentions(column.Text, "breakdown", "remark");
        if (column.Role == ColumnRole.Other && (Vocabulary.Is("nation", LabelText.Key(total ?? "")) || isPlace)
            && !(isBreakdown && total is not null && texts.Count <= 5)
            && regions.Add(key))
        {
            reading.Note($"the labels under {column.Called} are read as regions.");
            return true;
        }

        // Rows are dropped for their total only where it is known what they are.
        if (total is not null
            && (isBreakdown || column.Role == ColumnRole.Region || regions.Contains(key)
                || block.Conventions is not null)
            && totals.TryAdd(key, total))
        {
            reading.Note($"only the rows with {Wording.Quote(total)} under {column.Called} are read. "
                + $"Others can be chosen with {WhereOption}.");
            return true;
        }

        return false;
    }
}
