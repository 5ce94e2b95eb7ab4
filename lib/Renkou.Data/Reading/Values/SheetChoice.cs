using System.Text.RegularExpressions;

namespace Renkou.Data;

/// <summary>Chooses the measure and the sheets to read, and lists the choices where the file leaves several.</summary>
internal static partial class SheetChoice
{
    private static readonly string SheetOption = Wording.Option("--sheet", nameof(ReadOptions.Sheets));
    private static readonly string ColumnOption = Wording.Option("--column", nameof(ReadOptions.Columns));
    private static readonly string MeasureOption = Wording.Option("--as", "the measure argument");

    public static (Measure Measure, Selection Selection) Choose(Reading reading, IReadOnlyList<Sheet> sheets, Measure? wanted)
    {
        var tables = Named(reading, sheets).Select(sheet => Variables(reading, sheet)).Where(variables => variables.Count > 0).ToList();
        if (tables.Count == 0)
        {
            throw new TableException(
                reading.File,
                "no table was found. One needs a header row that names its columns, such as age, male, female or 年龄, 男, 女, and rows of numbers beneath.");
        }

        tables = tables.Exists(HasAges) ? tables.FindAll(HasAges) : tables;
        var measure = wanted ?? Detect(reading, tables);
        var found = tables.ConvertAll(variables => Selection.Of(variables, measure, reading.Options.Columns));
        var best = found.Max(selection => selection.Fit);
        if (best == Fit.No)
        {
            var headings = Wording.Choices(tables.SelectMany(variables => variables).Select(variable => variable.Name));
            throw new TableException(reading.File, reading.Options.Columns.Count > 0
                ? $"there is no column of values called {Wording.Choices(reading.Options.Columns)}. There are: {headings}."
                : $"by its title and headings ({headings}) the table holds no {measure.ColumnName()}. If a column does, name it with {ColumnOption}.");
        }

        var least = reading.Options.Sheets.Count > 0 ? Fit.Possible : best == Fit.ByHeading ? Fit.ByTitle : best;
        var chosen = Join(reading, found.FindAll(selection => selection.Fit >= least));
        NoteSkippedSection(reading, tables, chosen);
        return (measure, chosen);

        static bool HasAges(List<Variable> variables) =>
            variables.Exists(variable => variable.Block.Header.HasAges || variable.Heading.Age is not null);
    }

    private static void NoteSkippedSection(Reading reading, List<List<Variable>> tables, Selection chosen)
    {
        var read = chosen.Values.Concat(chosen.AtRisk).Concat(chosen.SexRatios).Select(variable => variable.Block).ToHashSet();
        var headers = read.Select(block => block.Header).ToHashSet();
        var blocks = tables.SelectMany(variables => variables).Select(variable => variable.Block);
        if (blocks.FirstOrDefault(block => headers.Contains(block.Header) && !read.Contains(block)) is { } skipped)
        {
            reading.Note($"the section from row {skipped.Rows[0].Number} is left out, because its caption names another measure.");
        }
    }

    private static IEnumerable<Sheet> Named(Reading reading, IReadOnlyList<Sheet> sheets) =>
        reading.Options.Sheets.Count == 0
            ? sheets.Where(sheet => !sheet.IsHidden)
            : reading.Options.Sheets.Select(
                name => sheets.FirstOrDefault(sheet => sheet.Name is not null && LabelText.Same(sheet.Name, name))
                ?? throw new TableException(reading.File, sheets is [{ Name: null }]
                    ? "a text file has no sheets to choose from."
                    : $"there is no sheet {Wording.Quote(name)}. There are: {Wording.Choices(sheets.Select(sheet => sheet.Name ?? ""))}."))
                        .Distinct();

    private static List<Variable> Variables(Reading reading, Sheet sheet)
    {
        var blocks = TableFinder.Find(sheet);
        blocks.ForEach(MergedLabels.FillDown);
        if (UnitedNationsFile().Match(Path.GetFileName(reading.File)) is { Success: true } name
            && blocks is [var only] && only.Header[ColumnRole.RegionCode].Any(column => LabelText.Same(column.Text, "country_code")))
        {
            var subject = name.Groups["counts"].Success ? "population in thousands" : "death rates";
            var title = $"{(name.Groups["female"].Success ? "female" : "male")} {subject}";
            reading.Note($"its name and layout are those of the UN's wpp data sets, so it is read as {title}.");
            blocks = [only with { Title = Heading.Parse(title).Over(only.Title) }];
        }

        // Rows cut short would otherwise stand for any number of blank values.
        reading.Spend(blocks.Sum(block => (long)block.Rows.Count * block.Header.Columns.Count));
        return [.. blocks.SelectMany(Variable.In)];
    }

    private static Measure Detect(Reading reading, List<List<Variable>> tables)
    {
        Measure[] named = [.. Enum.GetValues<Measure>()
            .Where(measure => tables.Exists(variables => Selection.Of(variables, measure, reading.Options.Columns).Fit > Fit.Possible))];
        if (named.Length > 0)
        {
            return named.Length == 1
                ? named[0]
                : throw new TableException(reading.File, $"it holds several measures. Choose {Or(named)} with {MeasureOption}.");
        }

        var numbers = tables.SelectMany(variables => Selection.Of(variables, Measure.Population, reading.Options.Columns).Values)
            .SelectMany(variable => variable.Rows.Select(row => NumberText.Parse(row[variable.Column.Index])))
            .Where(number => number.Kind == NumberKind.Number).Select(number => double.MaxNumber(number.WithPoint, number.WithComma));
        if (numbers.Any() && numbers.All(number => number >= 0) && (numbers.Any(number => number > 1000) || numbers.All(double.IsInteger)))
        {
            reading.Note($"it names no measure, and its counts are read as population. Another can be named with {MeasureOption}.");
            return Measure.Population;
        }

        var headings = Wording.Choices(tables.SelectMany(variables => variables).Select(variable => variable.Name));
        throw new TableException(
            reading.File, $"its headings ({headings}) name no measure. Name {Or(Enum.GetValues<Measure>())} with {MeasureOption}.");

        static string Or(Measure[] measures) => string.Join(" or ", measures.Select(measure => measure.ColumnName()));
    }

    private static Selection Join(Reading reading, List<Selection> sheets)
    {
        if (sheets.Count == 1)
        {
            return sheets[0];
        }

        string[] names = [.. sheets.Select(selection => selection.Values[0].Block.Sheet.Name ?? "")];
        var areParts = names.Select(Heading.Parse)
            .All(name => name.Rest == "" && (name.Sex is not null || name.Year is not null || name.Has(Terms.Total)));
        if ((!areParts && reading.Options.Sheets.Count == 0) || sheets.Exists(selection => selection.Quantity != sheets[0].Quantity))
        {
            throw new TableException(reading.File, $"several sheets hold a table: {Wording.Choices(names)}. Choose with {SheetOption}.");
        }

        return sheets[0] with
        {
            Values = Labelled(part => part.Values),
            AtRisk = Labelled(part => part.AtRisk),
            SexRatios = Labelled(part => part.SexRatios),
        };

        List<Variable> Labelled(Func<Selection, List<Variable>> part) => [.. sheets.SelectMany((selection, i) =>
        {
            var name = Heading.Parse(names[i]);
            return part(selection).Select(variable => variable with
            {
                Heading = new Heading { Sex = name.Sex, Year = name.Year }.Over(variable.Heading),
                Region = name.Rest == "" ? null : name is { Sex: null, Year: null } ? LabelText.Name(names[i]) : name.Rest,
            });
        })];
    }

    [GeneratedRegex(@"(^|[-_ ])((?<counts>pop)|mx)((?<female>F)|M)(proj[A-Za-z]*)?\.[A-Za-z.]+$")]
    private static partial Regex UnitedNationsFile();
}
