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

    public static void Report(
        Action<string> say, string receipt, IEnumerable<string> notes, IReadOnlyList<string> warnings) =>
        say(string.Join(Environment.NewLine, receipt.Split('\n').Concat(notes.Except(warnings)
            .Select(note => $"note: {note}"))
            .Concat(warnings.Select(warning => $"warning: {warning}"))));

    /// <summary>Makes the table, which may say how it was read, and writes it.</summary>
    public int Run(ParseResult result, IEnumerable<string> inputs, Func<Action<string>, PlainTable> make) =>
        Guarded(result, inputs, (path, output, messages) =>
        {
            TableWriter.CheckName(path ?? "");
            var (table, isMarked) = (make(messages.WriteLine), result.GetValue(byteOrderMark));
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
        });

    public int RunText(ParseResult result, IEnumerable<string> inputs, Func<string> make) =>
        Guarded(result, inputs, (path, output, _) =>
        {
            var text = make();
            if (path is null)
            {
                output.Write(text);
            }
            else
            {
                AtomicFile.Write(path, stream => stream.Write(System.Text.Encoding.UTF8.GetBytes(text)));
            }
        });

    /// <summary>Writes anywhere but over one of the inputs, and turns a fault into its message.</summary>
    private int Guarded(ParseResult result, IEnumerable<string> inputs, Action<string?, TextWriter, TextWriter> write)
    {
        var (path, messages) = (result.GetValue(file), result.InvocationConfiguration.Error);
        try
        {
            if (!string.IsNullOrEmpty(path)
                && inputs.FirstOrDefault(input => input != "" && FileIdentity.AreSame(input, path)) is { } same)
            {
                throw new TableException(path, $"this is one of the input files, {same}. Write the result to another.");
            }

            write(path, result.InvocationConfiguration.Output, messages);
            return ExitStatus.Done;
        }
        catch (Exception error) when (error is TableException or IOException or UnauthorizedAccessException)
        {
            messages.WriteLine($"error: {error.Message}");
            return ExitStatus.BadInput;
        }
    }
}
