namespace Renkou.Data;

/// <summary>
/// Declares what a guess passed over. No list of suspect words could be complete, so all that is not understood is quoted.
/// </summary>
internal static class Doubts
{
    private static readonly Lazy<HashSet<string>> Countries =
        new(() => new(BundledTable.Open("un", "wpp2024-countries").Labels("country"), StringComparer.OrdinalIgnoreCase));

    public static void Declare(Reading reading, Quantity quantity, List<Candidate> read)
    {
        Block[] blocks = [.. read.Select(candidate => candidate.Block).Distinct()];
        var labels = blocks.Where(block => block.Origin == Origin.Guess).DistinctBy(block => block.Header).SelectMany(
            block => block.Header.Columns.Where(column => column.Role is ColumnRole.Age or ColumnRole.Year or ColumnRole.Unit),
            (block, column) => (Column: column, Cells: block.Rows.Select(row => row[column.Index].Text).Distinct())).ToList();
        var cells = labels.SelectMany(label => label.Cells.Where(text => label.Column.Role == ColumnRole.Unit
            || (label.Column.Role == ColumnRole.Age && AgeLabel.Parse(text) is null && Heading.Parse(text).Age is not null)));
        reading.Doubt("this heading is taken for ages:", labels.Select(label => label.Column)
            .Where(column => column is { Role: ColumnRole.Age, Text: not "" } && ColumnNames.Certain(column.Text) is null
                && ColumnNames.Likely(column.Text) is not (ColumnRole.Age or ColumnRole.Indicator))
            .Select(column => column.Text));
        var headings = read.Where(one => one.Heading is { Rest: not "", Region: null } && reading.Options.Columns is []);
        var unused = Terms.Other | Terms.Part | (quantity.IsCount() ? Terms.Summary | Terms.Share | Terms.Lookalike : 0);
        var regions = read.Select(candidate => candidate.Heading.Region).Concat(reading.Options.Regions)
            .Select(LabelText.RegionKey).ToHashSet();
        reading.Doubt("these words are not understood:", blocks.SelectMany(block => block.Lines)
            .Concat(headings.Select(candidate => candidate.Name)).Concat(labels.Select(label => label.Column.Text))
            .Concat(cells).Distinct().Take(Limits.RowsAboveTable)
            .Where(line => !Title.IsSource(line) && !regions.Contains(LabelText.RegionKey(line)))
            .SelectMany(line => Vocabulary.Unknown(line, unused))
            .Where(words => !regions.Contains(LabelText.RegionKey(words)) && !IsKnownPlace(words)));
    }

    public static void LeaveOut(Reading reading, IEnumerable<Candidate> columns) =>
        reading.Doubt(Wording.LeftOut, columns.Select(column => column.Name));

    public static void TakeForRegions(Reading reading, string what, List<string> names)
    {
        if (!names.TrueForAll(name => IsKnownPlace(name) || Vocabulary.IsPlace(LabelText.Key(name))
            || Vocabulary.Mentions(name, "place name", "column region")) && reading.Options.Regions is [])
        {
            reading.Doubt($"these {what} are taken for regions:", names);
        }
        else if (names.Count > 0)
        {
            reading.Note($"these {what} are read as regions: {Wording.Choices(names)}.");
        }
    }

    private static bool IsKnownPlace(string name) =>
        Vocabulary.Is("place name", LabelText.Key(name)) || Countries.Value.Contains(name);
}
