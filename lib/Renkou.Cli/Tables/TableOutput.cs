using System.CommandLine;
using Renkou.Data;

namespace Renkou.Cli;

/// <summary>
/// What the commands that print a table share: it goes to a file or standard output, and all else to standard error.
/// </summary>
internal sealed class TableOutput
{
    private readonly Option<string> file =
        new("--out")
        {
            Description = "Write to this .csv, .tsv or .xlsx file instead of standard output.",
            HelpName = "FILE",
        };

    private readonly Option<bool> byteOrderMark =
        new("--bom")
        {
            Description = "Start CSV with a byte-order mark, so that Excel opens it with Chinese and accents intact.",
        };

    public IEnumerable<Option> All => [file, byteOrderMark];

    /// <summary>Makes the table, which may report notes, and writes it anywhere but over one of the inputs.</summary>
    public int Run(ParseResult result, IEnumerable<string> inputs, Func<Action<string>, PlainTable> make)
    {
        var (output, messages) = (result.InvocationConfiguration.Output, result.InvocationConfiguration.Error);
        var (path, isMarked) = (result.GetValue(file), result.GetValue(byteOrderMark));
        try
        {
            TableWriter.CheckName(path ?? "");
            if (!string.IsNullOrEmpty(path)
                && inputs.FirstOrDefault(input => input != "" && FileIdentity.AreSame(input, path)) is { } same)
            {
                throw new TableException(path, $"this is one of the input files, {same}. Write the result to another.");
            }

            var table = make(note => messages.WriteLine($"note: {note}"));
            if (path is not null)
            {
                TableWriter.Write(table, path, isMarked);
                messages.WriteLine($"Wrote {Wording.Number(table.Count)} rows to {path}.");
            }
            else if (output == Console.Out && Console.IsOutputRedirected)
            {
                // The console's own writer would use the system's code page, and flush at every field.
                using var stream = Console.OpenStandardOutput();
                TableWriter.WriteText(table, stream, isMarked);
            }
            else
            {
                TableWriter.WriteText(table, output);
            }

            return ExitStatus.Done;
        }
        catch (Exception error) when (error is TableException or IOException or UnauthorizedAccessException)
        {
            messages.WriteLine($"error: {error.Message}");
            return ExitStatus.BadInput;
        }
    }
}
