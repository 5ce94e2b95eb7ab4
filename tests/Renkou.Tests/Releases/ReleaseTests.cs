using System.Collections.Concurrent;
using Renkou.Cli;
using Xunit.Abstractions;

namespace Renkou.Tests;

/// <summary>
/// What was written against a release goes on working. Each release is taken from git's history, and its notebooks
/// take as long as the book, so these run only where <c>RENKOU_RELEASES</c> is set, as by <c>.ci/run release</c>.
/// The value <c>changed</c> leaves out the notebooks whose code is still that of today's book.
/// </summary>
[Trait("Check", "release")]
public sealed class ReleaseTests(ITestOutputHelper output) : IDisposable
{
    private readonly TableFolder folder = new();

    public static TheoryData<string> Releases => [.. Release.Commits];

    public void Dispose() => folder.Dispose();

    [SkippableTheory]
    [MemberData(nameof(Releases))]
    public void Every_public_member_of_a_release_is_still_shipped(string release)
    {
        var released = Api(Extract(release), "PublicAPI.*.txt");
        var removed = Api(Checkout.Root, "PublicAPI.*.txt").Where(line => line.Contains("*REMOVED*"));

        Assert.NotEmpty(released);
        Assert.Empty(released.Except(Api(Checkout.Root, "PublicAPI.Shipped.txt")));
        Assert.Empty(removed);

        static string[] Api(string root, string files) =>
        [
            .. from library in Directory.GetDirectories(Path.Combine(root, "lib"))
               from line in Directory.GetFiles(library, files).SelectMany(File.ReadLines)
               select $"{Path.GetFileName(library)}: {line}",
        ];
    }

    [SkippableTheory]
    [MemberData(nameof(Releases))]
    public async Task No_notebook_or_sample_of_a_release_throws(string release)
    {
        var (root, chosen) = (Extract(release), Environment.GetEnvironmentVariable("NOTEBOOKS")?.Split(' '));
        var onlyChanged = Environment.GetEnvironmentVariable("RENKOU_RELEASES") == "changed";
        var notebooks = new Workspace(root).Select(chosen ?? [])
            .Where(file => !onlyChanged || HasChanged(file)).ToList();
        var runs = new ConcurrentBag<NotebookRun>();
        await Parallel.ForEachAsync(
            notebooks.Concat(chosen is null ? CodeSamples.Pages(root) : []),
            new ParallelOptions { MaxDegreeOfParallelism = 2 },
            async (file, cancellation) => runs.Add(notebooks.Contains(file)
                ? await CodeSamples.RunAsync(NotebookFile.Read(file))
                : await CodeSamples.RunAsync(
                    root, Path.GetFileName(file), await File.ReadAllTextAsync(file, cancellation))));

        // A corrected result may outdate a number that the old text quotes. That is no break, but is worth a look.
        output.WriteLine($"{release}: {notebooks.Count} notebooks and {runs.Count - notebooks.Count} pages ran.");
        output.WriteLine(string.Join('\n', runs.SelectMany(run => run.Failures)));
        string[] thrown = [.. runs.Where(run => run.Error is not null).SelectMany(run => run.Failures)];
        Assert.True(thrown.Length == 0, string.Join("\n\n", thrown));
    }

    private static bool HasChanged(string released)
    {
        var today = Path.Combine(Checkout.Root, "notebooks", Path.GetFileName(released));
        return !File.Exists(today) || !Code(released).SequenceEqual(Code(today));

        static IEnumerable<string> Code(string notebook) =>
            NotebookFile.Read(notebook).Cells.Where(cell => cell.IsCode).Select(cell => cell.Source)
                .Append(File.ReadAllText(Path.Combine(Path.GetDirectoryName(notebook)!, Workspace.SetupScript)));
    }

    private string Extract(string release) => new Release(release, folder.Path("")).Root;
}
