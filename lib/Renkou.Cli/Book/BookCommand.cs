using System.CommandLine;

namespace Renkou.Cli;

internal static class BookCommand
{
    private const int LongestTimeout = 1_000_000;

    public static Command Create()
    {
        var notebooks =
            new Argument<string[]>("NOTEBOOK") { Description = "A path, a name or a number. Default: all." };
        var output = new Option<string>("--out")
        {
            Description = "The book's folder. Default: artifacts/book.",
            HelpName = "DIR",
        };
        var timeout =
            new Option<int>("--timeout")
            {
                Description = "The limit for one cell.",
                HelpName = "SECONDS",
                DefaultValueFactory = _ => 300,
            };
        var figures = new Option<bool>("--figures")
        {
            Description = "Also save each chart as SVG and PNG, with the local browser.",
        };
        var student =
            new Option<bool>("--student") { Description = "Leave the solutions out of the pages and the notebooks." };
        var command = new Command("book", "Run the notebooks, check their claims and write the book.")
        {
            notebooks, output, figures, student, timeout,
        };
        command.SetAction((parsed, cancellation) =>
        {
            var names = parsed.GetValue(notebooks) ?? [];
            var workspace = FindWorkspace(names);
            var build = new BookBuild(workspace, parsed.InvocationConfiguration.Error)
            {
                Output = parsed.GetValue(output) switch
                {
                    null => new(Path.Combine(workspace.Artifacts, "book")),
                    "" => throw new UsageException("--out needs a folder."),
                    var folder => new(folder),
                },
                WithFigures = parsed.GetValue(figures),
                ForStudents = parsed.GetValue(student),
                CellLimit = parsed.GetValue(timeout) is > 0 and <= LongestTimeout and var seconds
                    ? TimeSpan.FromSeconds(seconds)
                    : throw new UsageException($"--timeout takes from 1 to {LongestTimeout} seconds."),
            };
            return build.RunAsync(names, parsed.InvocationConfiguration.Output, cancellation);
        });
        return command;
    }

    private static Workspace FindWorkspace(string[] names) =>
        names.Where(File.Exists).Select(Path.GetFullPath).Append(Environment.CurrentDirectory)
            .Append(AppContext.BaseDirectory)
            .Select(Workspace.Around).FirstOrDefault(found => found is not null)
        ?? throw new UsageException(
            $"{Environment.CurrentDirectory} is not in a study or a checkout. `renkou new DIR` starts a study.");
}
