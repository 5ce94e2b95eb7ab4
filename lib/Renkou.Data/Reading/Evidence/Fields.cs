namespace Renkou.Data;

/// <summary>Says what the columns that hold none of the values read can tell of their rows.</summary>
internal static class Fields
{
    private const int Sample = 20, MostKinds = 5;

    public static Field Of(Reading reading, Header header, Column column, List<SheetRow> rows, Origin origin)
    {
        var texts = rows.Select(row => row[column.Index].Text);
        if (column == header[ColumnRole.Year].MinBy(one => !LabelText.Same(one.Text, "year")))
        {
            return column with { Epoch = Epoch(reading, header, column, texts) };
        }

        // Numbers under an unknown heading may be codes, which tell rows apart as labels do.
        var mayBeCodes = column is { Text: not "", Heading.Holds: Quantity.Unstated }
            && (column.Heading.Rest != "" || !column.Heading.SaysAnything);
        return column.Role switch
        {
            ColumnRole.Unit when column.Text.Contains("mult", StringComparison.OrdinalIgnoreCase) =>
                column with { Role = ColumnRole.Power },
            ColumnRole.Value when !mayBeCodes => column,
            ColumnRole.Value or ColumnRole.Year =>
                Breakdown(column, texts) with { Role = ColumnRole.Other, IsRemark = true },

            // One "ICD code" for every row is no remark.
            ColumnRole.Other when origin == Origin.Guess && texts.All(text => text == texts.First())
                && Vocabulary.Unknown(column.Text).Any() => Breakdown(column with { IsRemark = false }, texts),
            ColumnRole.Region or ColumnRole.Indicator or ColumnRole.Other => Breakdown(column, texts),
            _ => column,
        };
    }

    private static Field Breakdown(Column column, IEnumerable<string> texts)
    {
        var labels = texts.Distinct().Take(Sample).ToList();
        var total = texts.Where(text => text is [.., not (>= '0' and <= '9')]).Distinct()
            .FirstOrDefault(text => Vocabulary.IsAllRegions(LabelText.Key(text)));
        var isKnown = total is not null && (Vocabulary.NameCategories(labels)
            || labels.Append(column.Text).Any(text => Vocabulary.Mentions(text, "breakdown")));
        var isPlace = Vocabulary.Is("nation", LabelText.Key(total ?? ""))
            || (Vocabulary.Mentions(column.Text, "column region", "likely region")
                && !Vocabulary.Mentions(column.Text, "breakdown", "remark"));
        return column with
        {
            Total = total,
            MayNameRegions = column.Role == ColumnRole.Other && isPlace && !(isKnown && labels.Count <= MostKinds),
            IsRemark = column.IsRemark || isKnown
                || labels.TrueForAll(label => label == "" || label == total || IsUnderstood(label)),
        };

        // A code such as FOR is no word.
        static bool IsUnderstood(string label) =>
            label.Length > 1 && label.Any(c => c > 'Z') && !Vocabulary.Unknown(label, Terms.Part | Terms.Other).Any();
    }

    private static int Epoch(Reading reading, Header header, Column column, IEnumerable<string> labels)
    {
        // A model's years start near 0, and the mainland, with its simpler characters, writes 95 for 1995.
        var years = labels.Distinct().Select(YearLabel.Parse).ToList();
        var (first, last) = (years.Min(), years.Max());
        if (last < 200 && (Vocabulary.Mentions(column.Text, "plain republic")
            || (first > 30 && LabelText.HasChinese(column.Text)
                && (last >= 100 || header.AgeColumns.Any(ages => ages.Text.Contains('齡'))))))
        {
            reading.Note($"its years are read as Taiwan's, in which {last} is {last + YearLabel.TaiwansEpoch}.");
            return YearLabel.TaiwansEpoch;
        }

        if (first is (> 30 and < 1500) or > 2399)
        {
            reading.Doubt($"year {first} may be of another calendar. A description can give its epoch.");
        }

        return 0;
    }
}
