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
                : !quantity.IsCount() && unit.Rate is null && IsChinese(candidate),
        };
    }

    // Japan's rates share many of the characters, and are given per 100,000 as often as not.
    private static bool IsChinese(Candidate candidate) => LabelText.HasChinese(candidate.Name)
        && !$"{candidate.Name}{candidate.AgeColumn?.Text}{candidate.Rows[0].Line}"
            .Any(c => c is '歳' or '齢' or (>= 'ぁ' and <= 'ヿ'));

    private static int? YearsOf(Candidate candidate, Quantity holds)
    {
        var (heading, block) = (candidate.Heading, candidate.Block);
        var lines = block.Lines.Prepend(candidate.Name).Take(LinesOfTitle)
            .Where(line => !RowKinds.IsFootnote(line)).ToList();
        var subject = lines.FindAll(line => Heading.Parse(line).Has(Terms.Thing));

        // Where the labels have years, a title's dates are only the table's span.
        var isDated = heading.Year is not null || block.Header[ColumnRole.Year].Any();
        var dated = isDated ? null : subject.Select(Heading.Parse).FirstOrDefault(line => line.Year is not null);
        var isPerYear = lines.Exists(line => Vocabulary.Mentions(line, "plain per year")
            && (Heading.Parse(line).Has(Terms.Events) || !(subject.Contains(line) || Vocabulary.Unknown(line).Any())));
        if (holds != Quantity.NetMigrants)
        {
            return heading.Years ?? (isPerYear ? null : dated?.Years);
        }

        // "Net migration in 2020", with no other number, and no word of years or of a census's interval.
        var title = string.Join(". ", lines);
        var isOneYear = dated is not null && title.Count(char.IsAsciiDigit) == 4
            && !Vocabulary.Mentions(title, "age years", "census");
        return heading.Years == Meaning.OneStep || Vocabulary.Mentions(title, "plain per step") ? Meaning.OneStep
            : isPerYear || isOneYear ? 1
            : heading.Years;
    }
}
