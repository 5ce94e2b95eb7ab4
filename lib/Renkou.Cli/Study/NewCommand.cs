using System.CommandLine;

namespace Renkou.Cli;

internal static class NewCommand
{
    public static Command Create()
    {
        var folder =
            new Argument<string>("DIR") { Description = "The study's folder. It is made if it does not exist." };
        var command = new Command("new", "Start a study: a notebook, input tables, and all that runs them.") { folder };
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(folder);
            var study = NewStudy.Write(
                string.IsNullOrWhiteSpace(path) ? throw new UsageException("A study needs a folder's name.") : path);
            parsed.InvocationConfiguration.Output.WriteLine(study.Root);
            parsed.InvocationConfiguration.Error.WriteLine(
                "Put your own figures in its inputs folder, and run `renkou book` in the study.");
        });
        return command;
    }
}
