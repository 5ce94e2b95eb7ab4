using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.Globalization;
using Renkou.Cli;

ConsoleText.UseUnicode();
CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;

// A RootCommand would take its name from the assembly.
var renkou = new Command("renkou", "A workbook for population projection.")
{
    new HelpOption(),
    new VersionOption(),
    BookCommand.Create(),
    ProjectCommand.Create(),
    ForecastCommand.Create(),
    ReadCommand.Create(),
    NewCommand.Create(),
    EditorCommand.Create(),
};
var parsed = renkou.Parse(args);
if (parsed.Action is ParseErrorAction)
{
    Console.Error.WriteLine(
        string.Join(
            '\n',
            parsed.Errors.Select(error => error.Message).Append("`renkou --help` lists the commands and options.")));
    return ExitStatus.BadInput;
}

try
{
    // After Ctrl-C the book needs time to stop its kernels, or to finish swapping its files.
    return await parsed.InvokeAsync(
        new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = TimeSpan.FromSeconds(30) });
}
catch (OperationCanceledException)
{
    Console.Error.WriteLine("\nInterrupted. Nothing was written.");
    return ExitStatus.Interrupted;
}
catch (Exception error)
    when (error is UsageException or IOException or UnauthorizedAccessException or InvalidDataException)
{
    Console.Error.WriteLine(error.Message);
    return ExitStatus.BadInput;
}
