namespace Renkou.Data;

/// <summary>Turns the chosen candidates into variables. It is the last step that looks at a title or a heading.</summary>
internal static class Describer
{
    private const int Sample = 20;

    public static Part Describe(Reading reading, Quantity quantity, List<Candidate> read)
    {
        Doubts.Declare(reading, quantity, read);
        Objections.Raise(reading, quantity, read);
        var variables =
            from alike in read.GroupBy(candidate => candidate.Block.Header)
            let rows = alike.Select(candidate => candidate.Block).Distinct().SelectMany(block => block.Rows).ToList()
            let values = alike.Select(candidate => candidate.Column.Index).ToHashSet()
            let origin = alike.First().Block.Origin
            let fields = alike.Key.Columns.Select(column => origin == Origin.User || values.Contains(column.Index)
                ? column
                : FieldOf(reading, alike.Key, column, rows)).ToArray()
            from section in alike.GroupBy(candidate => candidate.Block)
            let table = new Table(section.Key.Sheet, fields, section.Key.Rows, origin, section.Key.Conventions)
            from candidate in section
            select new Variable(table, candidate.Column, candidate.Indicator, candidate.Rows, MeaningOf(candidate, quantity))
            {
                AgeColumn = candidate.AgeColumn,
                IsNamed = candidate.Fit == Fit.ByHeading,
            };
        return new(reading, quantity, [.. variables]);
    }

    private static Meaning MeaningOf(Candidate candidate, Quantity quantity)
    {
        var (heading, block) = (candidate.Heading, candidate.Block);
        var isExposure = heading.Holds == Quantity.Exposure || ((heading.Terms | block.Title.Terms) & Terms.Exposure) != 0;
        var isPerYear = quantity == Quantity.NetMigrants && heading.Years != Meaning.OneStep
            && block.Lines.Append(candidate.Name).Any(line => Vocabulary.Mentions(line, "plain per year"));

        // Japan's rates share many of the characters, and are given per 100,000 as often as not.
        var script = $"{candidate.Name}{candidate.AgeColumn?.Text}{candidate.Rows[0].Line}";
        return new()
        {
            Holds = quantity == Quantity.Population && isExposure ? Quantity.Exposure : quantity,
            Sex = heading.Sex,
            Age = heading.Age,
            Year = heading.Year,
            Years = isPerYear ? 1 : heading.Years,
            Region = heading.Region,
            Unit = heading.Unit.Or(block.Title.Unit),
            MayBePerMille = block.Origin == Origin.User
                ? heading.MayBePerMille
                : IsChinese(candidate.Name) && !script.Any(c => c is '歳' or '齢' or (>= 'ぁ' and <= 'ヿ')),
        };
    }

    private static Field FieldOf(Reading reading, Header header, Column column, List<SheetRow> rows)
    {
        var texts = rows.Select(row => row[column.Index].Text);
        if (column == header[ColumnRole.Year].MinBy(one => !LabelText.Same(one.Text, "year")))
        {
            return column with { Epoch = Epoch(reading, column, texts) };
        }

        if (column.Role == ColumnRole.Value
            && (column.Text == "" || column.Heading is { Rest: "" } and ({ SaysAnything: true } or { Holds: not Quantity.Unstated })))
        {
            return column;
        }

        // A column of numbers that is not read may be one of codes, which tell rows apart.
        var field = column.Role is ColumnRole.Value or ColumnRole.Year ? column with { Role = ColumnRole.Other, IsRemark = true }
            : column.Role == ColumnRole.Unit && column.Text.Contains("mult", StringComparison.OrdinalIgnoreCase)
                ? column with { Role = ColumnRole.Power }
            : column;
        var labels = texts.Distinct().Take(Sample).ToList();
        var total = texts.Where(text => text is [.., not (>= '0' and <= '9')]).Distinct()
            .FirstOrDefault(text => Vocabulary.IsAllRegions(LabelText.Key(text)));
        var isBreakdown = labels.Append(column.Text).Any(text => Vocabulary.Mentions(text, "breakdown"))
            || Vocabulary.NameCategories(labels);
        var isPlace = Vocabulary.Is("nation", LabelText.Key(total ?? ""))
            || (Vocabulary.Mentions(column.Text, "column region", "likely region")
                && !Vocabulary.Mentions(column.Text, "breakdown", "remark"));
        var namesRegions = column.Role == ColumnRole.Other && isPlace && !(isBreakdown && total is not null && labels.Count <= 5);

        return field with
        {
            MayNameRegions = namesRegions,
            Total = column.Role is ColumnRole.Age or ColumnRole.Sex ? null : total,
            IsRemark = field.IsRemark || (isBreakdown && total is not null) || labels.TrueForAll(label =>
                label == "" || label == total || (label.Length > 1 && label.Any(c => c > 'Z') && !Vocabulary.Unknown(label, Terms.Part | Terms.Other).Any())),
        };
    }

    private static int Epoch(Reading reading, Column column, IEnumerable<string> labels)
    {
        // A model's years start near 0.
        var years = labels.Distinct().Select(YearLabel.Parse).ToList();
        if (years.Max() < 200 && (Vocabulary.Mentions(column.Text, "plain republic") || (years.Max() >= 100 && years.Min() > 30 && IsChinese(column.Text))))
        {
            reading.Note($"its years are read as Taiwan's, in which {years.Max()} is {years.Max() + YearLabel.TaiwansEpoch}.");
            return YearLabel.TaiwansEpoch;
        }

        reading.Doubt("its years may be of another calendar:", years.Min() is (> 30 and < 1500) or > 2399 ? [$"{years.Min()}"] : []);
        return 0;
    }

    private static bool IsChinese(string text) => text.Any(c => c is >= '一' and <= '鿿');
}
