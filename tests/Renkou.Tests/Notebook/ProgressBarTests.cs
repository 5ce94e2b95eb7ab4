using Renkou.Notebook;

namespace Renkou.Tests;

public class ProgressBarTests
{
    [Theory]
    [InlineData(0.3, 0.01, false)]
    [InlineData(0.6, 0.01, true)]
    [InlineData(5, 0.01, true)]
    [InlineData(600, 0.01, true)]
    [InlineData(60, 0.5, true)]
    public void A_bar_adds_at_most_a_twentieth_to_a_run_and_ends_complete(double runSeconds, double updateSeconds, bool isShown)
    {
        var clock = new SimulatedClock();
        List<string> shown = [];
        var bar = new ProgressBar("<b>", Show, clock);
        for (var i = 1; i <= 1000; i++)
        {
            clock.Seconds += runSeconds / 1000;
            bar.Report(i / 1000.0);
        }

        Assert.InRange(clock.Seconds, runSeconds * 0.999, runSeconds * 1.05);
        Assert.Equal(isShown, shown is [_, .., var last] && last.Contains("&lt;b&gt;: 100%"));
        Assert.Equal(isShown, shown.Count > 0);

        void Show(string html)
        {
            shown.Add(html);
            clock.Seconds += updateSeconds;
        }
    }

    private sealed class SimulatedClock : TimeProvider
    {
        public double Seconds { get; set; }

        public override long GetTimestamp() => (long)(Seconds * TimestampFrequency);
    }
}
