using System.CommandLine;
using Renkou.Data;

namespace Renkou.Cli;

/// <summary><c>renkou read</c>: prints the tidy table that a file is understood to hold.</summary>
internal sealed class ReadCommand
{
    private readonly Argument<string[]> file = new("FILE")
    {
        Description = "A CSV, TSV, xls or xlsx file, or several that make one table, such as deaths and exposure.",
        Arity = ArgumentArity.OneOrMore,
    };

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

    private readonly TableOutput output = new();
    private readonly ReadingOptions reading = new();

    public static Command Create()
    {
        var read = new ReadCommand();
        var command = new Command("read", "Print the tidy table that a file holds.") { read.file };
        Option[] options =
        [
            read.measure, read.sheets, read.years, read.sex, read.columns, read.where, read.unit, .. read.reading.All,
            .. read.output.All,
        ];
        Array.ForEach(options, command.Add);
        command.SetAction(result =>
            read.output.Run(result, result.GetRequiredValue(read.file), note => read.Read(result, note).Plain()));
        return command;
    }

    private TidyTable Read(ParseResult result, Action<string> note)
    {
        var table = TidyTable.ReadTogether(
            result.GetRequiredValue(file), result.GetValue(measure), reading.From(result) with
            {
                Sheets = result.GetValue(sheets) ?? [],
                Years = result.GetValue(years) ?? [],
                Sex = result.GetValue(sex),
                Columns = result.GetValue(columns) ?? [],
                Where = ReadingOptions.Pairs(result, where),
                Unit = result.GetValue(unit),
            });
        table.Notes.ToList().ForEach(note);
        return table;
    }
}
