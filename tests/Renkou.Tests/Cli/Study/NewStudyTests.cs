using Renkou.Cli;

namespace Renkou.Tests;

public sealed class NewStudyTests : IDisposable
{
    private readonly TableFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("README.md")]
    [InlineData("inputs")]
    public async Task New_overwrites_nothing(string taken)
    {
        var mine = folder.Add(taken, "mine");
        var before = ScratchStudy.Snapshot(folder.Path(""));

        Assert.Contains(taken, (await RunningTool.RunAsync(folder.Path(""), "new", ".")).Expect(ExitStatus.BadInput).Messages);
        Assert.Equal(mine, Assert.Single(before).Name);
        Assert.Equal(before, ScratchStudy.Snapshot(folder.Path("")));
    }

    [Theory]
    [InlineData("""{ "format": 2 }""", "Update renkou")]
    [InlineData("{}", "does not give the study's format")]
    [InlineData("format 1", "does not give the study's format")]
    public void An_unknown_format_is_refused(string marker, string message)
    {
        File.WriteAllText(folder.Path(StudyFormat.FileName), marker);
        Assert.Contains(message, Assert.Throws<UsageException>(() => StudyFormat.Check(folder.Path(""))).Message);
    }

    [Fact]
    public async Task A_new_study_builds_and_its_users_region_stays_text()
    {
        const string Region = "<script>alert(1)</script>";
        using var study = new ScratchStudy();
        var population = study.In("inputs/population.csv");
        await File.WriteAllTextAsync(population, (await File.ReadAllTextAsync(population)).Replace("2020,,", $"2020,{Region},"));
        study.Add("02-table", "#!import setup.dib", "TidyTable.Read(\"../inputs/population.csv\").ToPopulation()");

        (await study.BookAsync()).Expect(ExitStatus.Done);

        Assert.Contains($"2070,{Region},female,0,", await File.ReadAllTextAsync(study.In("artifacts/projection.csv")));
        Assert.Contains("&lt;script&gt;alert(1)", await File.ReadAllTextAsync(study.In("artifacts/book/02-table.html")));
        Assert.All(Directory.GetFiles(study.In("artifacts/book"), "*.html"), page => Assert.DoesNotContain(Region, File.ReadAllText(page)));
    }
}
