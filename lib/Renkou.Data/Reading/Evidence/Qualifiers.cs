namespace Renkou.Data;

/// <summary>
/// Decides what the unknown words in headings, and the captions of sections, mean for a set of candidates.
/// </summary>
internal static class Qualifiers
{
    public static List<Candidate> Resolve(Reading reading, Quantity quantity, List<Candidate> candidates)
    {
        candidates = quantity == Quantity.Births ? OfBothSexes(reading, candidates) : candidates;
        RejectDates(candidates);
        return candidates is [] ? [] : ApplyCaptions(reading, ApplyHeadings(reading, quantity, candidates));
    }

    private static List<Candidate> OfBothSexes(Reading reading, List<Candidate> births) =>
        births.FindAll(candidate => candidate.Heading.Sex is null) is [_, ..] both ? both
        : births is [] || births.Exists(candidate => candidate.Heading.Sex == Sex.Male) ? births
        : throw new TableException(reading.File,
            $"{Wording.Quote(births[0].Name)} may be of girls alone, but fertility counts births of both sexes.");

    private static void RejectDates(List<Candidate> candidates)
    {
        foreach (var header in candidates.DistinctBy(candidate => candidate.Block.Header)
            .Select(candidate => candidate.Block))
        {
            var columns = header.Header[ColumnRole.Value];
            if (columns.Any(column => column.Date is null && column.Heading.Age is not null)
                && columns.FirstOrDefault(column => column.Date is not null) is { Date: var (row, cell) } dated)
            {
                throw new TableException($"{header.Sheet.Place}, row {row.Number}, {dated.Name}", RowLabels.DateCause(cell));
            }
        }
    }

    /// <summary>
    /// Beside plain headings, "low" or "first births" marks a column to leave. Without any, the words are regions.
    /// </summary>
    private static List<Candidate> ApplyHeadings(Reading reading, Quantity quantity, List<Candidate> candidates)
    {
        var hasRegions = candidates.Exists(
            candidate => candidate.Block.Header[ColumnRole.Region].Any() || candidate.Heading.Region is not null);
        var filled = candidates.FindAll(candidate => candidate.Heading.Rest == ""
            || candidate.Rows.Any(row => NumberText.IsNumber(row[candidate.Column.Index])));
        candidates = WithoutBanner(filled.Count > 0 ? filled : candidates);
        var others = candidates.FindAll(candidate => candidate.Heading.Rest != "" && !IsPlace(candidate));
        var rests = others.Select(candidate => candidate.Heading.Rest).Distinct().ToList();
        var areNoRegions = hasRegions || (reading.Options.Columns.Count == 0 && Categories.AreIn(others, quantity));
        var isPlain = candidates.Exists(candidate => candidate.Heading.Rest == ""
            && (areNoRegions || !candidate.Heading.Has(Terms.Total) || rests.Count == 1));
        if (isPlain && reading.Options.Columns.Count == 0)
        {
            // In Spanish, H and M are men and women.
            if (others.Count > 0 && candidates.Except(others).Where(candidate => candidate.Heading.Sex is not null)
                .Select(candidate => candidate.Column.Text).Distinct().ToArray() is ["M" or "m"])
            {
                throw new TableException(
                    reading.File, $"{Wording.Quote(others[0].Name)} is not understood, so 'M' beside it may not be males. "
                    + $"Say what both are with {Wording.HeadingOption}, as in M=female.");
            }

            Doubts.LeaveOut(reading, others);
            return [.. candidates.Where(candidate => candidate.Heading.Rest == "" || IsPlace(candidate)).Select(Placed)];
        }

        if (rests.Count == 1 && others.Count == candidates.Count)
        {
            return candidates;
        }

        if (hasRegions && rests.Count > 1)
        {
            throw new TableException(reading.File,
                $"the values could be in any of {Wording.Choices(others.Select(candidate => candidate.Name))}. "
                    + $"Choose with {Wording.ColumnOption}.");
        }

        Doubts.TakeForRegions(reading, "headings", rests);
        return candidates.ConvertAll(Placed);

        bool IsPlace(Candidate candidate) => !hasRegions
            && (Vocabulary.IsPlace(LabelText.Key(candidate.Heading.Rest))
                || reading.Options.Regions.Any(region => LabelText.Same(region, candidate.Heading.Rest)));

        static Candidate Placed(Candidate candidate) => candidate.Heading.Rest == ""
            ? candidate
            : candidate with { Heading = candidate.Heading with { Region = candidate.Heading.Rest } };
    }

    /// <summary>
    /// Where the columns under one name are all totals, and others' are not, that name is the banner over them all.
    /// </summary>
    private static List<Candidate> WithoutBanner(List<Candidate> candidates)
    {
        var named = candidates.GroupBy(candidate => candidate.Heading.Rest).ToList();
        var summed = named.FindAll(group => group.All(candidate => candidate.Heading.Has(Terms.Total)));
        var totals = summed is [var only] ? only
            : summed.Take(2).FirstOrDefault(
                group => named.TrueForAll(other => other.Key.StartsWith(group.Key, StringComparison.Ordinal)));
        if (totals is null || named.Count < 2 || named.Exists(group => group.Key == ""))
        {
            return candidates;
        }

        return candidates.ConvertAll(candidate =>
            candidate.Heading.Rest.StartsWith(totals.Key, StringComparison.Ordinal)
                ? candidate with
                {
                    Heading = candidate.Heading with { Rest = candidate.Heading.Rest[totals.Key.Length..].Trim() },
                }
                : candidate);
    }

    /// <summary>A caption counts where it differs between blocks. A lone title is trusted only for the sex.</summary>
    private static List<Candidate> ApplyCaptions(Reading reading, List<Candidate> candidates)
    {
        var hasSexes = candidates.Exists(
            candidate => candidate.Heading.Sex is not null || candidate.Block.Header[ColumnRole.Sex].Any());
        var isOverruled = !hasSexes && reading.Options.Sex is { } given
            && candidates.TrueForAll(candidate => (Heading.SexOf(candidate.Block.Title.Terms) ?? given) != given);
        if (isOverruled)
        {
            reading.Doubt("its title names another sex than the one that you give.");
        }

        return [.. candidates.GroupBy(candidate => candidate.Block.Sheet).SelectMany(sheet =>
        {
            Block[] blocks = [.. sheet.Select(candidate => candidate.Block).Distinct()];
            var restarts = blocks.Length > 1 && blocks.Skip(1).Any(block => FirstAge(block) == FirstAge(blocks[0]));
            var (bySex, byYear, byName) =
                (Varies(caption => caption.Sex), Varies(caption => caption.Year), Varies(caption => caption.Rest));
            var title = blocks[0].Title;
            var titleSex = hasSexes || bySex || isOverruled ? null : Heading.SexOf(title.Terms);
            if (titleSex is { } sex && !title.Has(Terms.Birth) && blocks[0].Origin == Origin.Guess)
            {
                reading.Note($"by its title, every value is for {Wording.Word(sex)}s.");
            }

            if (byName)
            {
                var names = blocks.Select(block => block.Caption.Rest).Where(name => name != "").Distinct().ToList();
                Doubts.TakeForRegions(reading, "lines between the rows", names);
            }

            return sheet.Select(candidate => candidate with
            {
                Heading = new Heading
                {
                    Sex = bySex ? candidate.Block.Caption.Sex : titleSex,
                    Year = byYear ? candidate.Block.Caption.Year : null,
                    Years = byYear ? candidate.Block.Caption.Years : null,
                    Region = byName && candidate.Block.Caption.Rest != "" ? candidate.Block.Caption.Rest : null,
                }.Over(candidate.Heading),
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
