using System.CommandLine;
using System.CommandLine.Parsing;
using Renkou.Data;

namespace Renkou.Cli;

/// <summary>The options of the reader, for every file of a command, or by <c>--with</c> for one.</summary>
internal sealed class ReadingOptions
{
    private readonly Option<Measure?> measure = Choice.Create(
        "--as",
        "The measure to read, where the file holds several or names none.",
        [.. Enum.GetValues<Measure>().Select(value => (value.ColumnName(), value))]);

    private readonly Option<string[]> sheets =
        new("--sheet") { Description = "Read this sheet; repeat for more.", HelpName = "NAME" };

    private readonly Option<int[]> years = new("--year")
    {
        Description = "Keep this year; repeat for more. Labels a file that gives none.",
        HelpName = "YEAR",
    };

    private readonly Option<Sex?> sex =
        Choice.Create(
            "--sex", "Keep this sex. Labels a file that gives none.", ("male", Sex.Male), ("female", Sex.Female));

    private readonly Option<string[]> columns = new("--column")
    {
        Description = "Take the values from the column with this heading or letter; repeat for more.",
        HelpName = "HEADING",
    };

    private readonly Option<string[]> where = new("--where")
    {
        Description = "Keep the rows with this value under this heading; repeat for more.",
        HelpName = "HEADING=VALUE",
    };

    private readonly Option<string> unit = new("--unit")
    {
        Description =
            "The unit of the file's numbers: persons, thousands, 10000, millions, per-person, percent, per-1000 or per-100000.",
        HelpName = "UNIT",
    };

    private readonly Option<string[]> regions = new("--region")
    {
        Description = "Keep this region, by name or code; repeat for more. Labels a file that names none.",
        HelpName = "NAME",
    };

    private readonly Option<string> encoding = new("--encoding")
    {
        Description = "The encoding of text whose words do not show it, such as windows-1252, shift_jis or cp949.",
        HelpName = "NAME",
    };

    private readonly Option<char?> decimalMark = Choice.Create(
        "--decimal", "The decimal mark, where numbers such as 1.234 could be read either way.", ("point", '.'),
        ("comma", ','));

    private readonly Option<bool> lastAgeOpen =
        new("--last-age-open") { Description = "Read the oldest age as \"and over\"." };

    private readonly Option<bool> ignoreTotals =
        new("--ignore-totals") { Description = "Go on where totals disagree with their parts." };

    private readonly Option<string[]> headings = new("--heading")
    {
        Description =
            "Say what a column is, by its heading or letter: Leeftijd=age, C=male, D=ignore. Repeat for more.",
        HelpName = "COLUMN=MEANING",
    };

    private readonly Option<string[]> labels = new("--label")
    {
        Description =
            "Say what a label or a word means: Mannen=male, jaar=years, or for a column's codes SEX:1=male. Repeat for more.",
        HelpName = "TEXT=MEANING",
    };

    private readonly Option<int?> period = new("--period")
    {
        Description =
            "The years over which net migrants are counted, whatever the file says; in `read`, also deaths or births.",
        HelpName = "YEARS",
    };

    private readonly Option<string> description = new("--description")
    {
        Description = "Read by this description, and not by FILE.renkou.json or a guess.",
        HelpName = "FILE",
    };

    private readonly Option<bool> strict =
        new("--strict") { Description = "Refuse a file that would be read with a warning." };

    private readonly Option<string[]> with = new("--with")
    {
        Description =
            "Give the file just before it an option of `read` for itself: sheet=Deaths, unit=thousands. Repeat for more.",
        HelpName = "OPTION=VALUE",
    };

    /// <summary>Those that would not suit every input of a projection.</summary>
    public IEnumerable<Option> OfOneTable => [measure, sheets, years, sex, columns, where, unit, description];

    public IEnumerable<Option> OfAll =>
        [regions, headings, labels, period, encoding, decimalMark, lastAgeOpen, ignoreTotals, strict, with];

    public Measure? Measure(ParseResult result) => result.GetValue(measure);

    /// <summary>Refuses a <c>--with</c> that follows no file, and so would be dropped in silence.</summary>
    public void CheckPlaces(ParseResult result, IEnumerable<SymbolResult?> files)
    {
        var placed = files.SelectMany(one => one?.Tokens ?? []).Sum(file => After(result, file).Count());
        if (placed < result.GetValue(with)?.Length)
        {
            throw new TableException("--with", "write it straight after the file that it is for.");
        }
    }

    /// <summary>Reads the files of an argument or an option, each with its own options over the common ones.</summary>
    public static TidyTable Read(ParseResult result, SymbolResult files, Measure? wanted, ReadOptions common) =>
        TableReader.Read(
            [.. files.Tokens.Select(file => (file.Value, SheetFile.Load(file.Value)))], wanted, common,
            [.. files.Tokens.Select(file => Own(result, file, wanted))]);

    /// <summary>The options of the run of <c>--with</c> that follows a file.</summary>
    public static ReadOptions Own(ParseResult result, Token file, Measure? wanted)
    {
        var alone = new ReadingOptions();
        var command = new Command("with");
        Array.ForEach([.. alone.OfOneTable, .. alone.OfAll.Except([alone.with])], command.Add);
        var own = command.Parse([.. After(result, file).SelectMany(pair => $"--{pair.TrimStart('-')}".Split('=', 2))]);
        return own.Errors is [var error, ..] ? throw new TableException($"{file.Value} --with", error.Message)
            : alone.Measure(own) is { } said && said != wanted
                ? throw new TableException($"{file.Value} --with as={said.ColumnName()}", "that is not the measure being read.")
            : alone.From(own) with { Insists = alone.Measure(own) is null ? null : true };
    }

    private static IEnumerable<string> After(ParseResult result, Token file) =>
        result.Tokens.SkipWhile(token => !ReferenceEquals(token, file)).Skip(1).Chunk(2)
            .TakeWhile(pair => pair is [{ Value: "--with" }, _]).Select(pair => pair[1].Value);

    /// <summary>The values of an option that is given as NAME=VALUE.</summary>
    private static Dictionary<string, string> Pairs(ParseResult result, Option<string[]> option)
    {
        var pairs = new Dictionary<string, string>();
        foreach (var pair in result.GetValue(option) ?? [])
        {
            if (pair.Split('=', 2) is not [var name, var value] || !pairs.TryAdd(name, value))
            {
                throw new TableException($"{option.Name} {pair}", $"write {option.HelpName}, once for each name.");
            }
        }

        return pairs;
    }

    public ReadOptions From(ParseResult result) => new()
    {
        Sheets = result.GetValue(sheets) ?? [],
        Years = result.GetValue(years) ?? [],
        Sex = result.GetValue(sex),
        Columns = result.GetValue(columns) ?? [],
        Where = Pairs(result, where),
        Unit = result.GetValue(unit),
        Period = result.GetValue(period),
        Description = result.GetValue(description),
        Strict = result.GetValue(strict),
        Regions = result.GetValue(regions) ?? [],
        Headings = Pairs(result, headings),
        Labels = Pairs(result, labels),
        Encoding = result.GetValue(encoding),
        DecimalMark = result.GetValue(decimalMark),
        LastAgeOpen = result.GetValue(lastAgeOpen),
        IgnoreTotals = result.GetValue(ignoreTotals),
    };
}
