namespace Renkou.Data;

/// <summary>
/// Decides what the unknown words in headings, and the captions of sections, mean for a set of variables.
/// </summary>
internal static class Qualifiers
{
    public static List<Variable> Resolve(Reading reading, Quantity quantity, List<Variable> variables)
    {
        RejectDates(variables);
        return variables.Count == 0 ? variables : ApplyCaptions(reading, ApplyHeadings(reading, quantity, variables));
    }

    private static void RejectDates(List<Variable> variables)
    {
        foreach (var header in variables.DistinctBy(variable => variable.Block.Header)
            .Select(variable => variable.Block))
        {
            var columns = header.Header[ColumnRole.Value];
            if (columns.Any(column => column.Date is null && column.Heading.Age is not null)
                && columns.FirstOrDefault(column => column.Date is not null) is { Date: var (row, cell) } dated)
            {
                throw new TableException(header.Place(row, dated), RowLabels.DateCause(cell));
            }
        }
    }

    /// <summary>
    /// Beside plain headings, "low" or "first births" marks a column to leave. Without any, the words are regions.
    /// </summary>
    private static List<Variable> ApplyHeadings(Reading reading, Quantity quantity, List<Variable> variables)
    {
        var hasRegions = variables.Exists(
            variable => variable.Block.Header[ColumnRole.Region].Any() || variable.Column.Region is not null);
        var filled = variables.FindAll(variable => variable.Heading.Rest == ""
            || variable.Rows.Any(row => NumberText.IsNumber(row[variable.Column.Index])));
        variables = WithoutBanner(filled.Count > 0 ? filled : variables);
        var others = variables.FindAll(variable => variable.Heading.Rest != "" && !IsPlace(variable));
        var rests = others.Select(variable => variable.Heading.Rest).Distinct().ToList();
        var areNoRegions = hasRegions || (reading.Options.Columns.Count == 0 && Categories.AreIn(others, quantity));
        var isPlain = variables.Exists(variable => variable.Heading.Rest == ""
            && (areNoRegions || !variable.Heading.Has(Terms.Total) || rests.Count == 1));
        if (isPlain && reading.Options.Columns.Count == 0)
        {
            if (others.Count > 0)
            {
                RejectLoss(reading, [.. variables.Except(others)], others);
                reading.Note(
                    $"these columns are left out: {Wording.Choices(others.Select(variable => variable.Name))}.");
            }

            return [.. variables.Where(variable => variable.Heading.Rest == "" || IsPlace(variable)).Select(Placed)];
        }

        if (rests.Count == 1 && others.Count == variables.Count)
        {
            return variables;
        }

        if (areNoRegions && rests.Count > 1)
        {
            throw new TableException(reading.File,
                $"the values could be in any of {Wording.Choices(others.Select(variable => variable.Name))}. "
                    + $"Choose with {Wording.ColumnOption}.");
        }

        if (rests.Count > 1)
        {
            reading.Note($"these headings are read as regions: {Wording.Choices(rests)}. "
                + $"If they are not, choose the columns to read with {Wording.ColumnOption}.");
        }

        return variables.ConvertAll(Placed);

        bool IsPlace(Variable variable) => !hasRegions
            && (Vocabulary.IsPlace(LabelText.Key(variable.Heading.Rest))
                || reading.Options.Regions.Any(region => LabelText.Same(region, variable.Heading.Rest)));

        static Variable Placed(Variable variable) => variable.Heading.Rest == ""
            ? variable
            : variable with { Region = variable.Heading.Rest };
    }

    /// <summary>
    /// Columns are left out as variants of the plain ones, so they may not be all that has the ages or a sex.
    /// </summary>
    private static void RejectLoss(Reading reading, Variable[] plain, List<Variable> others)
    {
        var sexed = Array.FindAll(plain, variable => variable.Heading.Sex is not null);
        var sexes = sexed.Select(variable => variable.Heading.Sex).Distinct().ToList();
        var losesAges = others.Count(variable => variable.Heading.Age is not null) > 2
            && !plain.Any(variable => variable.Heading.Age is not null || variable.Block.Header.AgeColumns.Any());
        if ((losesAges
            ? others[0]
            : sexes is [var only] ? others.Find(variable => (variable.Heading.Sex ?? only) != only)
            : null) is { } lost)
        {
            throw new TableException(
                reading.File, $"{Wording.Quote(lost.Heading.Rest)} in {Wording.Quote(lost.Name)} is not understood. "
                + $"Say what it means with {Wording.LabelOption}, or choose the columns with {Wording.ColumnOption}.");
        }

        // In Spanish, H and M are men and women.
        if (sexed.Select(variable => variable.Column.Text).Distinct().ToArray() is ["M" or "m"])
        {
            throw new TableException(
                reading.File, $"{Wording.Quote(others[0].Name)} is not understood, so 'M' beside it may not be males. "
                + $"Say what both are with {Wording.HeadingOption}, as in M=female.");
        }
    }

    /// <summary>
    /// Where the columns under one name are all totals, and others' are not, that name is the banner over them all.
    /// </summary>
    private static List<Variable> WithoutBanner(List<Variable> variables)
    {
        var named = variables.GroupBy(variable => variable.Heading.Rest).ToList();
        var summed = named.FindAll(group => group.All(variable => variable.Heading.Has(Terms.Total)));
        var totals = summed is [var only] ? only
            : summed.Take(2).FirstOrDefault(
                group => named.TrueForAll(other => other.Key.StartsWith(group.Key, StringComparison.Ordinal)));
        if (totals is null || named.Count < 2 || named.Exists(group => group.Key == ""))
        {
            return variables;
        }

        return variables.ConvertAll(variable => variable.Heading.Rest.StartsWith(totals.Key, StringComparison.Ordinal)
            ? variable with
            {
                Heading = variable.Heading with { Rest = variable.Heading.Rest[totals.Key.Length..].Trim() },
            }
            : variable);
    }

    /// <summary>A caption counts where it differs between blocks. A lone title is trusted only for the sex.</summary>
    private static List<Variable> ApplyCaptions(Reading reading, List<Variable> variables)
    {
        var hasSexes = variables.Exists(
            variable => variable.Heading.Sex is not null || variable.Block.Header[ColumnRole.Sex].Any());
        return [.. variables.GroupBy(variable => variable.Block.Sheet).SelectMany(sheet =>
        {
            Block[] blocks = [.. sheet.Select(variable => variable.Block).Distinct()];
            var restarts = blocks.Length > 1 && blocks.Skip(1).Any(block => FirstAge(block) == FirstAge(blocks[0]));
            var (bySex, byYear, byName) =
                (Varies(caption => caption.Sex), Varies(caption => caption.Year), Varies(caption => caption.Rest));
            var title = blocks[0].Title;
            var titleSex = hasSexes || bySex ? null : Heading.SexOf(title.Terms);
            if (titleSex is { } sex && !title.Has(Terms.Birth) && blocks[0].Conventions is null)
            {
                reading.Note($"by its title, every value is for {Wording.Word(sex)}s.");
            }

            if (titleSex is null && !hasSexes && !bySex && !title.Has(Terms.Birth | Terms.Sexes)
                && Heading.SexOf(title.Asides) is { } passing)
            {
                var option = Wording.Option("--sex", nameof(ReadOptions.Sex));
                reading.Note(
                    $"its title mentions {Wording.Word(passing)}s only in passing, so no sex is read. One can be given with {option}.");
            }

            if (byName)
            {
                var names = blocks.Select(block => block.Caption.Rest).Where(name => name != "").Distinct().ToList();
                if (reading.Options.Regions.Count == 0 && Categories.Are(names))
                {
                    throw new TableException(
                        reading.File, $"its sections {Wording.Choices(names)} are kinds of people, not regions. "
                        + $"To read them as regions, name each with {Wording.RegionOption}.");
                }
                reading.Note($"these lines between the rows are read as regions: {Wording.Choices(names)}.");
            }

            return sheet.Select(variable => variable with
            {
                Heading = new Heading
                {
                    Sex = bySex ? variable.Block.Caption.Sex : titleSex,
                    Year = byYear ? variable.Block.Caption.Year : null,
                }.Over(variable.Heading),
                Region = variable.Region
                    ?? (byName && variable.Block.Caption.Rest != "" ? variable.Block.Caption.Rest : null),
            });

            bool Varies<T>(Func<Heading, T> part) =>
                restarts && blocks.Select(block => part(block.Caption)).Distinct().Skip(1).Any();
        })];

        static AgeLabel? FirstAge(Block block) => block.Header.AgeColumns.FirstOrDefault() is { } ages
            ? block.Rows.Select(row => AgeLabel.Parse(row[ages.Index].Text))
                .FirstOrDefault(age => age is { IsGroup: true })
            : null;
    }
}
