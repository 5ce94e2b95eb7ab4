namespace Renkou.Data;

/// <summary>Turns the chosen candidates into variables: the last step that looks at a title or a heading.</summary>
internal static class Describer
{
    private const int LinesOfTitle = 5;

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
                : Fields.Of(reading, alike.Key, column, rows, origin)).ToArray()
            from section in alike.GroupBy(candidate => candidate.Block)
            let table = new Table(section.Key.Sheet, fields, section.Key.Rows, origin, section.Key.Conventions)
            from candidate in section
            let meaning = MeaningOf(candidate, quantity)
            select new Variable(table, candidate.Column, candidate.Indicator, candidate.Rows, meaning)
            {
                AgeColumn = candidate.AgeColumn,
                IsNamed = candidate.Fit == Fit.ByHeading,
            };
        return new(reading, quantity, [.. variables]);
    }

    private static Meaning MeaningOf(Candidate candidate, Quantity quantity)
    {
        var (heading, block, unit) = (candidate.Heading, candidate.Block, candidate.Unit);
        var isExposure =
            heading.Holds == Quantity.Exposure || heading.Has(Terms.Exposure) || block.Title.Has(Terms.Exposure);
        var holds = quantity == Quantity.Population && isExposure ? Quantity.Exposure : quantity;

        // Japan's rates share many of the characters, and are given per 100,000 as often as not.
        var script = $"{candidate.Name}{candidate.AgeColumn?.Text}{candidate.Rows[0].Line}";
        return new()
        {
            Holds = holds,
            Sex = heading.Sex,
            Age = heading.Age,
            Year = heading.Year,
            Years = holds.IsCount() && block.Origin != Origin.User ? YearsOf(candidate, holds) : heading.Years,
            Region = heading.Region,
            Unit = unit,
            MayBePerMille = block.Origin == Origin.User ? heading.MayBePerMille
                : !quantity.IsCount() && unit.Rate is null && LabelText.HasChinese(candidate.Name)
                    && !script.Any(c => c is '歳' or '齢' or (>= 'ぁ' and <= 'ヿ')),
        };
    }

    private static int? YearsOf(Candidate candidate, Quantity holds)
    {
        var (heading, block) = (candidate.Heading, candidate.Block);
        var lines = block.Lines.Prepend(candidate.Name).Take(LinesOfTitle).ToList();
        var labels = block.Header[ColumnRole.Year].Select(column => candidate.Rows[0][column.Index].Text).ToList();

        // Where the labels have years, a title's dates are only the table's span.
        var dated = heading.Year is null && labels is []
            ? lines.Select(Heading.Parse).FirstOrDefault(line => line.Year is not null && line.Has(Terms.Thing))
            : null;
        var isOfOneYear = dated is { Years: null or 1, Rest: "" } || (block.Origin == Origin.Publisher
            && heading.Years is null && labels.TrueForAll(label => YearLabel.Length(label) is null));
        return holds != Quantity.NetMigrants ? heading.Years ?? (Say("plain per year") ? null : dated?.Years)
            : heading.Years == Meaning.OneStep || Say("plain per step") ? Meaning.OneStep
            : isOfOneYear || Say("plain per year") ? 1
            : heading.Years;

        bool Say(string meaning) => lines.Exists(line => Vocabulary.Mentions(line, meaning));
    }
}
