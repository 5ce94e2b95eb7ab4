using System.CommandLine;

namespace Renkou.Tests;

internal static class Commands
{
    /// <summary>Runs one of the tool's commands in this process.</summary>
    public static (int Status, string Output, string Messages) Run(Command command, params string[] arguments)
    {
        using StringWriter output = new(), messages = new();
        var status = command.Parse(arguments).Invoke(new() { Output = output, Error = messages, EnableDefaultExceptionHandler = false });
        return (status, output.ToString(), messages.ToString());
    }
}
