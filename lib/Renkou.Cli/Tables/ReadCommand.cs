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

    private readonly Option<bool> describe = new("--describe")
    {
        Description = "Print what each column is taken for. Edit it, and save it as FILE.renkou.json to have it used.",
    };

    private readonly TableOutput output = new();
    private readonly ReadingOptions reading = new();

    public static Command Create()
    {
        var read = new ReadCommand();
        var command = new Command("read", "Print the tidy table that a file holds.") { read.file };
        Option[] options = [.. read.reading.OfOneTable, .. read.reading.OfAll, read.describe, .. read.output.All];
        Array.ForEach(options, command.Add);
        command.SetAction(result => result.GetValue(read.describe)
            ? read.output.RunText(result, result.GetRequiredValue(read.file), () => read.Describe(result))
            : read.output.Run(result, result.GetRequiredValue(read.file), say => read.Read(result, say).Plain()));
        return command;
    }

    private string Describe(ParseResult result)
    {
        reading.CheckPlaces(result, [result.GetResult(file)]);
        var wanted = reading.Measure(result);
        return result.GetResult(file)!.Tokens is [var only]
            ? TidyTable.Describe(only.Value, wanted, ReadingOptions.Own(result, only, wanted).Or(reading.From(result)))
            : throw new TableException("--describe", "a description is of one file. Describe each in turn.");
    }

    private TidyTable Read(ParseResult result, Action<string> say)
    {
        reading.CheckPlaces(result, [result.GetResult(file)]);
        var table = ReadingOptions.Read(result, result.GetResult(file)!, reading.Measure(result), reading.From(result));
        TableOutput.Report(say, table.Receipt, table.Notes, table.Warnings);
        if (table.Measure == Measure.NetMigrants && table.Provenance.Periods.Values.Max() is > 0 and var years)
        {
            say($"note: the tidy table cannot say that each value is of a {years}-year period. "
                + $"To project from it, give --period {years}.");
        }

        return table;
    }
}
