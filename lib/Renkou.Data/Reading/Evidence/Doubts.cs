using System.Text.RegularExpressions;

namespace Renkou.Data;

/// <summary>
/// Declares what a guess passed over. No list of suspect words could be complete, so all that is not understood is
/// quoted.
/// </summary>
internal static class Doubts
{
    private static readonly Lazy<HashSet<string>> Countries = new(() =>
        new(BundledTable.Open("un", "wpp2024-countries").Labels("country"), StringComparer.OrdinalIgnoreCase));

    // Those in a line that gives the source.
    private static readonly Regex Names = new($@"\p{{Lu}}\w*|\w*{Vocabulary.Pattern("office")}");

    public static void Declare(Reading reading, Quantity quantity, List<Candidate> read)
    {
        var blocks = read.Select(candidate => candidate.Block).Distinct().ToList();
        var guessed = blocks.Where(block => block.Origin == Origin.Guess).DistinctBy(block => block.Header).ToList();
        guessed.SelectMany(block => block.Doubts).ToList().ForEach(doubt => reading.Doubt(doubt));
        reading.Doubt("this heading is taken for ages:",
            from column in guessed.SelectMany(block => block.Header[ColumnRole.Age])
            where column.Text != "" && ColumnNames.Certain(column.Text) is null
                && ColumnNames.Likely(column.Text) is not (ColumnRole.Age or ColumnRole.Indicator)
            select column.Text);

        // Of two columns of places, one that never varies is dropped, though it may say "Rural".
        reading.Doubt(Wording.LeftOut,
            from block in guessed
            from column in block.Header[ColumnRole.Region].Skip(1)
            let texts = block.Rows.Select(row => row[column.Index].Text).Distinct().Take(2).ToList()
            where texts is [var only] && Vocabulary.Is("place", LabelText.Key(only))
            select $"{column.Text}: {texts[0]}");

        var headings = from candidate in read
                       where candidate.Heading is { Rest: not "", Region: null } && reading.Options.Columns is []
                       select candidate.Name;
        var unused = Terms.Other | Terms.Part | Terms.Alone
            | (quantity.IsCount() ? Terms.Summary | Terms.Share | Terms.Lookalike : 0);
        var regions = read.Select(candidate => candidate.Heading.Region).Concat(reading.Options.Regions)
            .Select(LabelText.RegionKey).ToHashSet();
        reading.Doubt("these words are not understood:",
            from line in blocks.SelectMany(block => block.Lines).Concat(headings).Concat(guessed.SelectMany(Labels))
                .Distinct().Take(Limits.RowsAboveTable)
            where !regions.Contains(LabelText.RegionKey(line))
            from words in Vocabulary.Unknown(Title.IsSource(line) ? Names.Replace(line, " ") : line, unused)
            where !regions.Contains(LabelText.RegionKey(words)) && !IsKnownPlace(words)
            select words);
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

    /// <summary>The units, the ages with more than an age's words, and the headings of those and of years.</summary>
    private static IEnumerable<string> Labels(Block block) =>
        from column in block.Header.Columns
        where column.Role is ColumnRole.Age or ColumnRole.Year or ColumnRole.Unit
        from text in block.Rows.Select(row => row[column.Index].Text).Prepend(column.Text).Distinct()
        where text == column.Text || column.Role == ColumnRole.Unit
            || (column.Role == ColumnRole.Age && AgeLabel.Parse(text) is null && Heading.Parse(text).Age is not null)
        select text;

    private static bool IsKnownPlace(string name) =>
        Vocabulary.Is("place name", LabelText.Key(name).TrimEnd('市')) || Countries.Value.Contains(name);
}
