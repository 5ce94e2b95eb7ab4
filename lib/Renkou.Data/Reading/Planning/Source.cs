namespace Renkou.Data;

/// <summary>One file's candidates, by the user's description, its publisher's format, or else a guess.</summary>
internal sealed class Source
{
    private static readonly string Needed =
        "One needs a header row that names its columns, such as age, male, female or 年龄, 男, 女, and rows of numbers "
        + $"beneath. Other headings can be explained with {Wording.HeadingOption}, as in A=age.";

    private readonly List<Candidate> all;
    private readonly bool hasAges;

    public Source(string file, byte[] bytes, ReadOptions options, bool isOneOfSeveral)
    {
        Saved = SavedDescription.Find(file, options);
        var reading = Reading = new(file, options.Or(Saved?.Options ?? new())) { IsOneOfSeveral = isOneOfSeveral };
        if (reading.Options is { DecimalMark: not (null or '.' or ',') } or { Period: < 1 })
        {
            throw new TableException(file, reading.Options.Period < 1
                ? "a period is one year or more."
                : $"the decimal mark must be a point or a comma, not '{reading.Options.DecimalMark}'.");
        }

        var sheets = SheetFile.Parse(reading, bytes);
        Sheet[] chosen = [.. SheetChoice.Named(reading, sheets)];
        new Glossary(reading).Apply(chosen);
        all = [.. chosen.SelectMany(sheet => Candidates(sheet, SheetChoice.YearOf(sheet, sheets)))];
        if (all.Count == 0)
        {
            throw new TableException(file, chosen.Any(sheet => sheet.Rows.Count > Limits.RowsAboveTable)
                    ? $"no table starts within the limit of {Wording.Number(Limits.RowsAboveTable)} rows from the top. {Needed}"
                    : $"no table was found. {Needed}");
        }

        hasAges = all.Exists(candidate => candidate.IsByAge);
        Values = Chosen(Main(all));
    }

    public Reading Reading { get; }

    public SavedDescription? Saved { get; }

    /// <summary>The candidates that have been picked.</summary>
    public List<Candidate> Used { get; } = [];

    /// <summary>
    /// The candidates from which a measure may come: the user's choice, or else all that are by age, if any are.
    /// </summary>
    public List<Candidate> Values { get; }

    public string Headings => Wording.Choices(Values.Select(candidate => candidate.Name));

    public Fit FitFor(Quantity quantity) => Best(Holders(quantity), quantity);

    public static Fit Best(IEnumerable<Candidate> candidates, Quantity quantity) =>
        candidates.Select(candidate => candidate.FitFor(quantity)).DefaultIfEmpty().Max();

    /// <summary>
    /// The candidates that fit a quantity best, from one sheet or from several that are parts of one table.
    /// </summary>
    public Part Pick(Quantity quantity, List<Candidate>? among = null)
    {
        var sheets = (among ?? Holders(quantity)).GroupBy(candidate => candidate.Block.Sheet)
            .Select(sheet => InSheet(sheet, quantity)).ToList();
        var best = sheets.Select(sheet => sheet.Fit).DefaultIfEmpty().Max();
        var least = Reading.Options.Sheets.Count > 0 || best == Fit.No
            ? Fit.Possible
            : best == Fit.ByHeading ? Fit.ByTitle : best;
        var found =
            SheetChoice.Join(Reading, [.. sheets.Where(sheet => sheet.Fit >= least).Select(sheet => sheet.Found)]);
        Used.AddRange(found);
        return Describer.Describe(Reading, quantity, Qualifiers.Resolve(Reading, quantity, found));
    }

    /// <summary>The candidates on the sheets of others, chosen by the user or not.</summary>
    public List<Candidate> Beside(IEnumerable<Candidate> others, Quantity quantity)
    {
        var sheets = others.Select(candidate => candidate.Block.Sheet).ToHashSet();
        var headers = others.Select(candidate => candidate.Block.Header).ToHashSet();
        return (quantity == Quantity.TotalFertility ? all : Main(all))
            .FindAll(candidate => sheets.Contains(candidate.Block.Sheet)
                && candidate.FitFor(quantity) is var fit
                && (candidate.Holds == quantity || (fit != Fit.No && headers.Contains(candidate.Block.Header))));
    }

    public IEnumerable<Candidate> Unused(IEnumerable<Candidate> candidates) =>
        candidates.ExceptBy(Used.Select(one => (one.Column, one.Rows)), one => (one.Column, one.Rows));

    public void NoteSkipped()
    {
        var read = Used.Select(candidate => candidate.Block).ToHashSet();
        var guessed = read.Where(block => block.Origin == Origin.Guess && Reading.Options.Columns is []).ToHashSet();
        Doubts.LeaveOut(Reading, Unused(all).Where(other => guessed.Contains(other.Block)
            && other.Heading.Rest != "" && !other.Heading.Has(Terms.Summary | Terms.Share) && other.Numbers.Any()));

        // A spreadsheet's row numbers come first.
        Reading.Doubt(Wording.LeftOut, guessed.SelectMany(block => block.Header[ColumnRole.Unheaded]
            .Where(column => column.Index > 0 && block.Rows.Exists(row => NumberText.IsNumber(row[column.Index]))))
            .Select(column => column.Name));
        var (headers, sheets) = (read.Select(block => block.Header).ToHashSet(), read.ToLookup(block => block.Sheet));
        foreach (var block in all.Select(candidate => candidate.Block).Distinct().Where(block => !read.Contains(block)))
        {
            if (headers.Contains(block.Header))
            {
                Reading.Note(
                    $"the section from row {block.Rows[0].Number} is left out, because its caption names another measure.");
            }
            else if (sheets[block.Sheet].FirstOrDefault()?.Rows[0].Number < block.Rows[0].Number)
            {
                Reading.Note($"the table from row {block.Rows[0].Number} is on another subject, and is left out.");
            }
        }
    }

    private static (Fit Fit, List<Candidate> Found) InSheet(IEnumerable<Candidate> candidates, Quantity quantity)
    {
        var blocks = candidates.GroupBy(candidate => candidate.Block)
            .Select(block => (Fit: Best(block, quantity), Candidates: block)).ToList();
        var best = blocks.Max(block => block.Fit);

        // A caption or a footnote that names the measure halfway down a table must not cost it the rows above.
        var headers = blocks.Where(block => block.Fit >= (best == Fit.ByHeading ? Fit.ByTitle : best))
            .Select(block => block.Candidates.Key.Header).ToHashSet();
        return (best, [.. blocks.Where(block => block.Fit != Fit.No && headers.Contains(block.Candidates.Key.Header))
            .SelectMany(
                block => RatesFirst([.. block.Candidates.Where(one => one.FitFor(quantity) == block.Fit)]))]);

        // Beside a column called a rate, one that is called nothing is not a rate too.
        static List<Candidate> RatesFirst(List<Candidate> fitting) =>
            fitting.FindAll(candidate => candidate.Holds == Quantity.SomeRate) is [_, ..] rates ? rates : fitting;
    }

    private List<Candidate> Holders(Quantity quantity) => quantity == Quantity.TotalFertility ? all : Values;

    // Lines of export details and sheets of notes can pass for small tables, but never for ones with ages.
    private List<Candidate> Main(List<Candidate> candidates)
    {
        var blocks = candidates.Where(candidate => candidate.IsByAge).Select(candidate => candidate.Block).ToHashSet();
        return hasAges ? candidates.FindAll(candidate => blocks.Contains(candidate.Block)) : candidates;
    }

    private List<Candidate> Chosen(List<Candidate> candidates)
    {
        var names = Reading.Options.Columns;
        var chosen = names.Count == 0
            ? candidates
            : candidates.FindAll(candidate => names.Any(name => candidate.Column.IsCalled(name)
            || LabelText.Same(candidate.Indicator, name)
            || (candidate is { Indicator: not "", Block.Origin: Origin.Publisher }
                && candidate.Rows[0].Cells.Any(cell => LabelText.Same(cell.Text, name)))));
        return chosen.Count > 0 ? chosen : throw new TableException(Reading.File,
            $"there is no column of values called {Wording.Choices(names)}. There are: "
                + $"{Wording.Choices(candidates.Select(one => one.Name))}.");
    }

    private IEnumerable<Candidate> Candidates(Sheet sheet, Heading year)
    {
        var known = KnownFormats.Read(Reading, sheet);
        if (Saved?.Candidates(Reading, sheet, known) is [_, ..] described)
        {
            return described;
        }

        var blocks = known is null ? TableFinder.Find(Reading, sheet) : [known];
        blocks.ForEach(MergedLabels.FillDown);

        // Rows cut short would otherwise stand for any number of blank values.
        Reading.Spend(blocks.Sum(block => (long)block.Rows.Count * block.Header.Columns.Count));
        return blocks.SelectMany(block => Classifier.Candidates(block, Reading.File)).Select(candidate =>
            candidate.Heading.Year is not null || candidate.Block.Header[ColumnRole.Year].Any()
                ? candidate
                : candidate with { Heading = year.Over(candidate.Heading) });
    }
}
