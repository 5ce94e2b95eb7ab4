using Renkou.Data;

namespace Renkou.Tests;

public sealed class ClaimTests : IDisposable
{
    private const string Notebook = "02-leslie-model";

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("renkou-run-");
    private readonly PaperRecord paper = PaperRecord.Open("age-groups");

    public void Dispose() => folder.Delete(recursive: true);

    [Theory]
    [InlineData("13.149", 13.1494, "reproduced")]
    [InlineData("13.149", 13.1496, "close")]
    [InlineData("13.150", 13.149, "close")]
    [InlineData("6.58e8", 658_400_000, "reproduced")]
    [InlineData("6.58e8", 654_000_000, "close")]
    [InlineData("1,400", 1428, "close")]
    [InlineData("1400", 1429, "differs")]
    [InlineData("-0.05", -0.054, "reproduced")]
    [InlineData("-0.05", 0.05, "differs")]
    public void The_verdict_follows_from_the_printed_precision(string published, double computed, string verdict) =>
        Assert.Equal(verdict, new ClaimResult(paper.Claims[0] with { Published = new(published) }, computed).Verdict.Word());

    [Theory]
    [InlineData("2025", 2025, "reproduced")]
    [InlineData("2025", 2024, "close")]
    [InlineData("15", 14, "close")]
    [InlineData("2015", 2017, "differs")]
    public void A_date_is_close_within_one_year(string published, double computed, string verdict) => Assert.Equal(
        verdict, new ClaimResult(paper.Claims[0] with { Published = new(published), IsDate = true }, computed).Verdict.Word());

    [Fact]
    public void Every_claim_that_names_a_year_is_marked_as_a_date() => Assert.All(
        PaperRecord.All.SelectMany(record => record.Claims).Where(claim =>
            claim.What.Split(' ') is ["Year", ..] or ["First" or "Last", "year", ..]),
        claim => Assert.True(claim.IsDate, $"{claim.Paper}/{claim.Id}"));

    [Theory]
    [InlineData("peak-year", 17, 2027)]
    [InlineData("peak-year", 2027, 2027)]
    [InlineData("peak", 14.26, 14.26)]
    public void A_date_that_a_release_counted_from_2010_may_still_be_given_so(string id, double given, double meant)
    {
        var result = PaperRecord.Open("three-child").Claim(id).Beside(given);
        Assert.Equal((meant, Verdict.Reproduced), (result.Computed, result.Verdict));
    }

    [Fact]
    public void A_complete_run_passes()
    {
        var audit = Audit("It is 1.41 billion.", [.. AsExpected(), new(RunLog.Kind.Quote, "1.41", Value: 1.4118)]);
        Assert.Empty(audit.Failures);
        Assert.Equal(paper.Claims, audit.Claims.Select(result => result.Claim));
    }

    [Fact]
    public void A_changed_verdict_fails() => Assert.Contains(
        "age-groups/women-2060 (Figure 3) changed from close to differs",
        Assert.Single(Audit("", [.. AsExpected(), new(RunLog.Kind.Claim, "women-2060", paper.Name, 5e8)]).Failures));

    [Theory]
    [InlineData("women-2060", "never checked")]
    [InlineData("Figure 3", "never shown")]
    public void An_omission_fails(string omitted, string failure) =>
        Assert.Contains(failure, Assert.Single(Audit("", [.. AsExpected().Where(entry => entry.Name != omitted)]).Failures));

    [Theory]
    [InlineData("It is 1.41 billion.", 1.42, "is 1.420")]
    [InlineData("It is 1.412 billion.", 1.412, "the text does not")]
    public void A_misquoted_number_fails(string prose, double value, string failure) =>
        Assert.Contains(failure, Assert.Single(Audit(prose, [.. AsExpected(), new(RunLog.Kind.Quote, "1.41", Value: value)]).Failures));

    [Theory]
    [InlineData("The total has peaked.", 1, null)]
    [InlineData("The total has peaked.", 0, "The text says 'has peaked', but chance < 0.1 is false.")]
    [InlineData("The total will peak.", 1, "A cell checks that the text says 'has peaked', but the text does not.")]
    public void A_statement_must_hold_and_be_in_the_text(string prose, double holds, string? failure)
    {
        var audit = Audit(prose, [.. AsExpected(), new(RunLog.Kind.Statement, "has peaked", Value: holds, Text: "chance < 0.1")]);
        Assert.Equal(failure, audit.Failures.SingleOrDefault());
    }

    [Fact]
    public void Every_claim_and_exhibit_belongs_to_a_notebook_that_exists() => Assert.All(
        PaperRecord.All.SelectMany(
            record => record.Claims.Select(claim => claim.Notebook).Concat(record.Exhibits.Select(exhibit => exhibit.Notebook)))
            .Distinct().Except([""]),
        notebook => Assert.True(File.Exists(Path.Combine(Checkout.Root, "notebooks", notebook + ".ipynb")), notebook));

    private IEnumerable<RunLog.Entry> AsExpected() =>
    [
        .. paper.Claims.Select(claim => new RunLog.Entry(
            RunLog.Kind.Claim, claim.Id, paper.Name,
            claim.Published.Value * claim.Expected switch { Verdict.Reproduced => 1, Verdict.Close => 1.01, _ => 2 })),
        .. paper.Exhibits.Select(exhibit => new RunLog.Entry(RunLog.Kind.Exhibit, exhibit.Name, paper.Name)),
    ];

    private NotebookAudit Audit(string prose, RunLog.Entry[] entries)
    {
        Array.ForEach(entries, new RunLog(folder.FullName).Add);
        return new(Notebook, folder.FullName, prose);
    }
}
