using Renkou.Notebook;

namespace Renkou.Tests;

public class ProgressBarTests
{
    [Fact]
    public void Many_reports_from_many_threads_give_few_updates_that_end_complete()
    {
        List<string> shown = [];
        var bar = new ProgressBar("<b>", html => shown.Add(html.ToString()!));
        Parallel.For(0, 100_001, i => bar.Report(i / 100_000.0));

        Assert.InRange(shown.Count, 2, 101);
        Assert.Contains("&lt;b&gt;: 0%", shown[0]);
        Assert.Contains("100%", shown[^1]);
    }
}
