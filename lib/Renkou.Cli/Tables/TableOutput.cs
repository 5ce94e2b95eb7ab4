using System.CommandLine;
using Renkou.Data;

namespace Renkou.Cli;

/// <summary>
/// What <c>read</c> and <c>project</c> share: the table goes to a file or standard output, and all else to standard error.
/// </summary>
internal static class TableOutput
{
    public static Option<string> CreateOption() =>
        new("--out") { Description = "Write to this .csv, .tsv or .xlsx file instead of standard output.", HelpName = "FILE" };

    public static int Run(ParseResult result, string? path, IEnumerable<string> inputs, Func<Action<string>, TidyTable> make)
    {
        var (output, messages) = (result.InvocationConfiguration.Output, result.InvocationConfiguration.Error);
        try
        {
            if (!string.IsNullOrEmpty(path) && inputs.Any(input => input != "" && Path.GetFullPath(input) == Path.GetFullPath(path)))
            {
                throw new TableException(path, "this is one of the input files. Write the result to another.");
            }

            var table = make(note => messages.WriteLine($"note: {note}"));
            if (path is not null)
            {
                table.Write(path);
                messages.WriteLine($"Wrote {Wording.Number(table.Rows.Count)} rows to {path}.");
            }
            else if (output == Console.Out && Console.IsOutputRedirected)
            {
                // The console's own writer would use the system's code page, and flush at every field.
                using var stream = Console.OpenStandardOutput();
                TidyWriter.WriteText(table, stream);
            }
            else
            {
                TidyWriter.WriteText(table, output);
            }

            return ExitStatus.Done;
        }
        catch (Exception error) when (error is TableException or IOException)
        {
            messages.WriteLine($"error: {error.Message}");
            return ExitStatus.BadInput;
        }
    }
}
