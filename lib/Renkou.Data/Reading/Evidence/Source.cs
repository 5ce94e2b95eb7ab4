namespace Renkou.Data;

/// <summary>One file's variables, each with the quantity that it holds.</summary>
internal sealed class Source
{
    private readonly List<Variable> all;
    private readonly bool hasAges;

    public Source(Reading reading, byte[] bytes)
    {
        var sheets = SheetFile.Parse(reading, bytes);
        Sheet[] chosen = [.. SheetChoice.Named(reading, sheets)];
        new Glossary(reading).Apply(chosen);
        Reading = reading;
        all = [.. chosen.SelectMany(sheet => Variables(sheet, SheetChoice.YearOf(sheet, sheets)))];
        if (all.Count == 0)
        {
            throw new TableException(reading.File,
                "no table was found. One needs a header row that names its columns, such as age, male, female or 年龄, 男, 女, and rows of "
                + $"numbers beneath. Other headings can be explained with {Wording.HeadingOption}, as in A=age.");
        }

        hasAges = all.Exists(variable => variable.IsByAge);
        Values = Chosen(Main(all));
    }

    public Reading Reading { get; }

    /// <summary>
    /// The variables from which a measure may come: those that the user chose, or else all that are by age, if any are.
    /// </summary>
    public List<Variable> Values { get; }

    public string Headings => Wording.Choices(Values.Select(variable => variable.Name));

    public Fit FitFor(Quantity quantity) => Best(Holders(quantity), quantity);

    public static Fit Best(IEnumerable<Variable> variables, Quantity quantity) =>
        variables.Select(variable => variable.FitFor(quantity)).DefaultIfEmpty().Max();

    /// <summary>
    /// The variables that fit a quantity best, from one sheet or from several that are parts of one table.
    /// </summary>
    public Part Pick(Quantity quantity, List<Variable>? among = null)
    {
        var sheets = (among ?? Holders(quantity)).GroupBy(variable => variable.Block.Sheet)
            .Select(sheet => InSheet(sheet, quantity)).ToList();
        var best = sheets.Select(sheet => sheet.Fit).DefaultIfEmpty().Max();
        var least = Reading.Options.Sheets.Count > 0 || best == Fit.No
            ? Fit.Possible
            : best == Fit.ByHeading ? Fit.ByTitle : best;
        return new(Reading, quantity,
            SheetChoice.Join(Reading, [.. sheets.Where(sheet => sheet.Fit >= least).Select(sheet => sheet.Found)]));
    }

    /// <summary>The variables on the sheets of others, chosen by the user or not.</summary>
    public List<Variable> Beside(IEnumerable<Variable> others, Quantity quantity)
    {
        var sheets = others.Select(variable => variable.Block.Sheet).ToHashSet();
        var headers = others.Select(variable => variable.Block.Header).ToHashSet();
        return (quantity == Quantity.TotalFertility ? all : Main(all))
            .FindAll(variable => sheets.Contains(variable.Block.Sheet)
                && variable.FitFor(quantity) is var fit
                && (variable.Holds == quantity || (fit != Fit.No && headers.Contains(variable.Block.Header))));
    }

    public void NoteSkipped(IEnumerable<Variable> used)
    {
        var read = used.Select(variable => variable.Block).ToHashSet();
        var (headers, sheets) = (read.Select(block => block.Header).ToHashSet(), read.ToLookup(block => block.Sheet));
        foreach (var block in all.Select(variable => variable.Block).Distinct().Where(block => !read.Contains(block)))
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

    private static (Fit Fit, List<Variable> Found) InSheet(IEnumerable<Variable> variables, Quantity quantity)
    {
        var blocks = variables.GroupBy(variable => variable.Block)
            .Select(block => (Fit: Best(block, quantity), Variables: block)).ToList();
        var best = blocks.Max(block => block.Fit);

        // A caption or a footnote that names the measure halfway down a table must not cost it the rows above.
        var headers = blocks.Where(block => block.Fit >= (best == Fit.ByHeading ? Fit.ByTitle : best))
            .Select(block => block.Variables.Key.Header).ToHashSet();
        return (best, [.. blocks.Where(block => block.Fit != Fit.No && headers.Contains(block.Variables.Key.Header))
            .SelectMany(
                block => RatesFirst([.. block.Variables.Where(variable => variable.FitFor(quantity) == block.Fit)]))]);

        // Beside a column called a rate, one that is called nothing is not a rate too.
        static List<Variable> RatesFirst(List<Variable> fitting) =>
            fitting.FindAll(variable => variable.Holds == Quantity.SomeRate) is [_, ..] rates ? rates : fitting;
    }

    private List<Variable> Holders(Quantity quantity) => quantity == Quantity.TotalFertility ? all : Values;

    // Lines of export details and sheets of notes can pass for small tables, but never for ones with ages.
    private List<Variable> Main(List<Variable> variables)
    {
        var blocks = variables.Where(variable => variable.IsByAge).Select(variable => variable.Block).ToHashSet();
        return hasAges ? variables.FindAll(variable => blocks.Contains(variable.Block)) : variables;
    }

    private List<Variable> Chosen(List<Variable> variables)
    {
        var names = Reading.Options.Columns;
        var chosen = names.Count == 0
            ? variables
            : variables.FindAll(variable => names.Any(name => variable.Column.IsCalled(name)
            || LabelText.Same(variable.Indicator, name)
            || (variable is { Indicator: not "", Block.Conventions: not null }
                && variable.Rows[0].Cells.Any(cell => LabelText.Same(cell.Text, name)))));
        return chosen.Count > 0 ? chosen : throw new TableException(Reading.File,
            $"there is no column of values called {Wording.Choices(names)}. There are: "
                + $"{Wording.Choices(variables.Select(one => one.Name))}.");
    }

    private IEnumerable<Variable> Variables(Sheet sheet, int? year)
    {
        var blocks = KnownFormats.Read(Reading, sheet) is { } known ? [known] : TableFinder.Find(Reading, sheet);
        blocks.ForEach(MergedLabels.FillDown);

        // Rows cut short would otherwise stand for any number of blank values.
        Reading.Spend(blocks.Sum(block => (long)block.Rows.Count * block.Header.Columns.Count));
        return blocks.SelectMany(block => Classifier.Variables(block, Reading.File)).Select(variable =>
            year is null || variable.Heading.Year is not null || variable.Block.Header[ColumnRole.Year].Any()
                ? variable
                : variable with { Heading = variable.Heading with { Year = year } });
    }
}
