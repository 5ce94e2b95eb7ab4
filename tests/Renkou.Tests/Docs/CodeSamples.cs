using Markdig;
using Markdig.Syntax;
using Renkou.Cli;

namespace Renkou.Tests;

/// <summary>The C# blocks of a manual's pages, and the real kernel to run them in.</summary>
internal static class CodeSamples
{
    private static readonly Lazy<Task> Restored = new(() => KernelProcess.RestoreAsync(Checkout.Root, default));

    /// <summary>The READMEs and the pages of docs/ that have samples.</summary>
    public static IEnumerable<string> Pages(string root) => Directory.GetFiles(root, "README*.md")
        .Concat(Directory.GetFiles(Path.Combine(root, "docs"), "*.md", SearchOption.AllDirectories))
        .Where(page => In(File.ReadAllText(page)).Any()).Order(StringComparer.Ordinal);

    public static IEnumerable<string> In(string markdown) => Markdown.Parse(markdown).Descendants<FencedCodeBlock>()
        .Where(block => block.Info is "csharp" or "cs" or "c#").Select(block => block.Lines.ToString());

    /// <summary>Runs a page's blocks in order, after the setup script of the checkout or release at a root.</summary>
    public static async Task<NotebookRun> RunAsync(string root, string name, string markdown)
    {
        // Samples write files, so they run beside a copy of the setup script and not in the checkout.
        using var scratch = new TableFolder();
        var folder = Directory.CreateDirectory(scratch.Path("notebooks")).FullName;
        File.Copy(Path.Combine(root, "notebooks", Workspace.SetupScript), Path.Combine(folder, Workspace.SetupScript));

        var cells = ScratchStudy.Notebook([$"#!import {Workspace.SetupScript}", .. In(markdown), $"md:{markdown}"]);
        return await RunAsync(new(Path.Combine(folder, name), cells));
    }

    /// <summary>Runs a notebook on this build of the library.</summary>
    public static async Task<NotebookRun> RunAsync(NotebookFile notebook)
    {
        await Restored.Value;
        var progress = new BookProgress(TextWriter.Null, notebooks: 1, onTerminal: false);
        var runner = new NotebookRunner(new(Checkout.Root), TimeSpan.FromMinutes(5), progress);
        return await runner.RunAsync(notebook, CancellationToken.None);
    }
}
