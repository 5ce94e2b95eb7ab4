using System.CommandLine;
using Renkou.Data;
using Renkou.Notebook;

namespace Renkou.Cli;

internal static class EditorCommand
{
    private static readonly string[] Editors = ["code", "code-insiders", "codium"];

    public static Command Create()
    {
        var output = new Option<string>("--out")
        {
            Description = "Only write the extension, to this file.",
            HelpName = "F.vsix",
        };
        var library =
            new Option<bool>("--library") { Description = "Only give this study the library that its notebooks load." };
        var command =
            new Command("editor", "Install the extension that runs the notebooks in VS Code.") { output, library };
        command.SetAction(async (parsed, cancellation) =>
        {
            var (results, messages) = (parsed.InvocationConfiguration.Output, parsed.InvocationConfiguration.Error);
            var workspace = Workspace.Around(Environment.CurrentDirectory);
            var file = parsed.GetValue(output);
            if (parsed.GetValue(library))
            {
                results.WriteLine(file is null
                    ? CopyLibrary(workspace)
                    : throw new UsageException("Give --out or --library, not both."));
            }
            else if (file is not null)
            {
                results.WriteLine(Write(file));
            }
            else
            {
                var vsix = Write(Path.Combine(workspace?.Artifacts ?? "", $"renkou-{Vsix.Version}.vsix"));
                results.WriteLine(vsix);
                messages.WriteLine(await InstallAsync(vsix, cancellation));
            }
        });
        return command;
    }

    /// <summary>VS Code's command, which on Windows is a batch file.</summary>
    internal static string? FindEditor(string? path) => SearchPath.Find(path, Editors, ".cmd");

    private static string Write(string file)
    {
        if (!file.EndsWith(".vsix", StringComparison.OrdinalIgnoreCase))
        {
            throw new UsageException($"VS Code installs only a file whose name ends in .vsix, and '{file}' does not.");
        }

        file = Path.GetFullPath(file);
        AtomicFile.Write(file, Vsix.Write);
        return file;
    }

    private static async Task<string> InstallAsync(string vsix, CancellationToken cancellation)
    {
        var byHand =
            $"In VS Code, open the Extensions view, click its \"...\" menu, choose \"Install from VSIX...\" and pick {vsix}";
        if (FindEditor(Environment.GetEnvironmentVariable("PATH")) is not { } editor)
        {
            return $"`code` is not on the PATH, so the extension is written but not installed. {byHand}";
        }

        string[] arguments = ["--install-extension", vsix, "--force"];
        var error = await OutsideProgram.RunAsync(
            editor, arguments, Environment.CurrentDirectory, TimeSpan.FromMinutes(5), cancellation);
        return error is not null
            ? throw new UsageException($"{error}\n{byHand}")
            : "The extension is installed. Open a notebook in VS Code and choose Run All. Reload any window that is open already.";
    }

    private static string CopyLibrary(Workspace? study)
    {
        if (study is null || !StudyFormat.IsStudy(study.Root))
        {
            throw new UsageException(
                $"{Environment.CurrentDirectory} is not in a study. In a checkout, run `dotnet build -c Release`.");
        }

        StudyFormat.Check(study.Root);
        NotebookLibrary.CopyTo(study);
        return study.Library;
    }
}
