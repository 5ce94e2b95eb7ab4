namespace Renkou.Data;

/// <summary>Chooses rows by a column that is not a year, region, sex or age, such as a variant or a birth order.</summary>
internal static class RowFilter
{
    private static readonly string WhereOption = Wording.Option("--where", nameof(ReadOptions.Where));

    /// <summary>The test of <see cref="ReadOptions.Where"/> for blocks that share a header.</summary>
    public static Func<SheetRow, bool> For(Reading reading, Block[] blocks)
    {
        var conditions = reading.Options.Where.Select(condition =>
        {
            var columns = blocks[0].Header.Columns;
            var column = columns.FirstOrDefault(column => column.IsCalled(condition.Key)) ?? throw new TableException(
                blocks[0].Sheet.Place,
                $"there is no column {Wording.Quote(condition.Key)}. There are: {Wording.Choices(columns.Select(column => column.Text))}.");
            var texts = Texts(blocks, column);
            var matches = texts.Where(text => LabelText.Same(text, condition.Value)).ToHashSet();
            return matches.Count > 0
                ? (column.Index, Matches: matches)
                : throw new TableException($"{blocks[0].Sheet.Place}, {column.Name}",
                    $"no row has {Wording.Quote(condition.Value)}. There are: {Wording.Choices(texts)}.");
        }).ToArray();
        return conditions.Length == 0
            ? _ => true
            : row => conditions.All(condition => condition.Matches.Contains(row[condition.Index].Text));
    }

    /// <summary>
    /// Looks for an age that one series has twice. If a column with a total of its own tells the two apart, the options are
    /// narrowed to that total and the answer is true: read again. Any other repeat is an error.
    /// </summary>
    public static bool NarrowIfRepeated(Reading reading, List<Series> all)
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
                    Narrow(reading, series.Key, seen[(entry.Age.From, entry.Age.To)], entry);
                    return true;
                }
            }
        }

        return false;
    }

    private static void Narrow(Reading reading, SeriesKey key, Entry first, Entry second)
    {
        var (block, what) = (second.Variable.Block, second.Age.IsGroup ? $"age {second.Age}{key}" : $"the value for all ages{key}");
        if (ReferenceEquals(first.Row, second.Row))
        {
            var option = Wording.Option("--column", nameof(ReadOptions.Columns));
            throw new TableException(
                second.Place, $"{what} is repeated: {first.Variable.Column.Name} has it too. Mend the headings, or choose with {option}.");
        }

        Column[] differing = [.. block.Header.Columns.Where(column => first.Variable.Block.Header == block.Header
            && column.Role is not (ColumnRole.Age or ColumnRole.Unheaded)
            && column.Text != "" && first.Row[column.Index] != second.Row[column.Index]
            && (column.Role != ColumnRole.Value || !column.Heading.SaysAnything || column.Heading.Rest != "")
            && column != second.Variable.Column)];
        foreach (var column in differing.Where(column => !reading.Options.Where.Keys.Any(column.IsCalled)))
        {
            if (Texts([block], column).Find(text => Vocabulary.IsAllRegions(LabelText.Key(text))) is { } total)
            {
                reading.Options =
                    reading.Options with { Where = new Dictionary<string, string>(reading.Options.Where) { [Wording.Letter(column.Index)] = total } };
                reading.Note(
                    $"only the rows with {Wording.Quote(total)} under {Wording.Quote(column.Text)} are read. Others can be chosen with {WhereOption}.");
                return;
            }
        }

        var hint = differing.MinBy(column => Texts([block], column).Count) is { } telling
            ? $" The rows differ under {Wording.Quote(telling.Text)}: choose one of {Wording.Choices(Texts([block], telling))} with {WhereOption}, or rename that column 'region'."
            : "";
        var other = first.Variable.Block.Sheet == block.Sheet ? $"row {first.Row.Number}" : first.Place;
        throw new TableException(second.AgePlace, $"{what} is repeated: {other} has it too.{hint}");
    }

    private static List<string> Texts(Block[] blocks, Column column) =>
        [.. blocks.SelectMany(block => block.Rows).Select(row => row[column.Index].Text).Distinct()];
}
