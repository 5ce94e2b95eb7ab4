namespace Renkou.Tests;

public class CodeSampleTests
{
    public static TheoryData<string> Pages =>
        [.. CodeSamples.Pages(Checkout.Root).Select(page => Path.GetRelativePath(Checkout.Root, page))];

    [SkippableTheory]
    [MemberData(nameof(Pages))]
    public async Task Every_sample_on_a_page_runs(string page)
    {
        var markdown = await File.ReadAllTextAsync(Path.Combine(Checkout.Root, page));
        if (CodeSamples.In(markdown).Any(sample => sample.Contains(".Save(", StringComparison.Ordinal)))
        {
            Browsers.SkipIfNone();
        }

        var failures = (await CodeSamples.RunAsync(Checkout.Root, Path.GetFileName(page), markdown)).Failures;
        Assert.True(failures.Count == 0, string.Join('\n', failures));
    }

    [Fact]
    public async Task A_broken_sample_is_caught_after_the_ones_before_it_have_run()
    {
        var run = await CodeSamples.RunAsync(Checkout.Root, "broken.md",
            "```csharp\nvar census = China.Census(2020);\n```\n\n- A list:\n  ```cs\n  census.Region(\"Oz\")\n  ```\n");
        Assert.Contains("no region 'Oz'", Assert.Single(run.Failures), StringComparison.Ordinal);
        Assert.Contains("no region 'Oz'", run.Error, StringComparison.Ordinal);
    }
}
