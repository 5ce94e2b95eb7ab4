using Markdig;
using Markdig.Syntax;
using Renkou.Cli;

namespace Renkou.Tests;

/// <summary>Runs each page's C# blocks in order, in the real kernel, after the notebooks' setup cell.</summary>
public class CodeSampleTests
{
    private static readonly Workspace Workspace = new(Checkout.Root);
    private static readonly Lazy<Task> Restored = new(() => KernelProcess.RestoreAsync(Checkout.Root, CancellationToken.None));

    public static TheoryData<string> Pages =>
    [
        .. Directory.GetFiles(Checkout.Root, "README*.md")
            .Concat(Directory.GetFiles(Path.Combine(Checkout.Root, "docs"), "*.md", SearchOption.AllDirectories))
            .Where(page => Samples(File.ReadAllText(page)).Any())
            .Select(page => Path.GetRelativePath(Checkout.Root, page)).Order(StringComparer.Ordinal),
    ];

    [SkippableTheory]
    [MemberData(nameof(Pages))]
    public async Task Every_sample_on_a_page_runs(string page)
    {
        var markdown = await File.ReadAllTextAsync(Path.Combine(Checkout.Root, page));
        if (Samples(markdown).Any(sample => sample.Contains(".Save(", StringComparison.Ordinal)))
        {
            Browsers.SkipIfNone();
        }

        var failures = await RunAsync(Path.GetFileName(page), markdown);
        Assert.True(failures.Count == 0, string.Join('\n', failures));
    }

    [Fact]
    public async Task A_broken_sample_is_caught_after_the_ones_before_it_have_run()
    {
        var failures = await RunAsync(
            "broken.md", "```csharp\nvar census = China.Census(2020);\n```\n\n- A list:\n  ```cs\n  census.Region(\"Oz\")\n  ```\n");
        Assert.Contains("no region 'Oz'", Assert.Single(failures), StringComparison.Ordinal);
    }

    private static IEnumerable<string> Samples(string markdown) =>
        Markdown.Parse(markdown).Descendants<FencedCodeBlock>()
            .Where(block => block.Info is "csharp" or "cs" or "c#").Select(block => block.Lines.ToString());

    private static async Task<IReadOnlyList<string>> RunAsync(string name, string markdown)
    {
        await Restored.Value;

        // Samples write files, so they run beside a copy of the setup script and not in the checkout.
        using var scratch = new TableFolder();
        var folder = Directory.CreateDirectory(scratch.Path("notebooks")).FullName;
        File.Copy(Path.Combine(Workspace.Notebooks, Workspace.SetupScript), Path.Combine(folder, Workspace.SetupScript));

        var cells = ScratchStudy.Notebook([$"#!import {Workspace.SetupScript}", .. Samples(markdown), $"md:{markdown}"]);
        var notebook = new NotebookFile(Path.Combine(folder, name), cells);
        var runner =
            new NotebookRunner(Workspace, TimeSpan.FromMinutes(5), new BookProgress(TextWriter.Null, notebooks: 1, onTerminal: false));
        return (await runner.RunAsync(notebook, CancellationToken.None)).Failures;
    }
}
