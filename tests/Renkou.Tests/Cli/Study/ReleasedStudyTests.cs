using Renkou.Cli;
using Renkou.Data;

namespace Renkou.Tests;

/// <summary>Each study in <c>tests/fixtures</c> is as a release wrote it, setup script included. Never edit one.</summary>
public sealed class ReleasedStudyTests : IDisposable
{
    private readonly TableFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_study_of_format_1_runs_unchanged_and_gives_the_result_that_its_release_gave()
    {
        var frozen = Path.Combine(Checkout.Root, "tests", "fixtures", "study-format-1");
        var study = folder.Path("study");
        foreach (var file in Directory.GetFiles(frozen, "*", SearchOption.AllDirectories))
        {
            var copy = new FileInfo(Path.Combine(study, Path.GetRelativePath(frozen, file)));
            copy.Directory!.Create();
            File.Copy(file, copy.FullName);
        }

        var stored = ScratchStudy.Snapshot(study);

        (await RunningTool.RunAsync(study, "book")).Expect(ExitStatus.Done);

        var people = TidyTable.Read(Path.Combine(study, "artifacts", "projection.csv")).Rows.Where(row => row.Year == 2070);
        Assert.Equal(983_486_182.27, people.Sum(row => row.Value), tolerance: 1);
        Assert.Contains("renkou-chart", await File.ReadAllTextAsync(Path.Combine(study, "artifacts", "book", "01-projection.html")));
        Assert.Empty(stored.Except(ScratchStudy.Snapshot(study)));
    }
}
