using System.Net;

namespace Renkou.Notebook;

/// <summary>Shows progress so seldom that it costs a run little: an update can take a viewer 10 ms.</summary>
internal sealed class ProgressBar(string label, Action<string> show, TimeProvider clock) : IProgress<double>
{
    private static readonly TimeSpan ShortestPause = TimeSpan.FromSeconds(0.5);

    // After each update the run goes on for at least this many times as long as the update took.
    private const int Patience = 50;

    private readonly Lock gate = new();
    private long lastUpdate = clock.GetTimestamp();
    private TimeSpan pause = ShortestPause;
    private int shown = -1;

    public void Report(double value)
    {
        var percent = (int)Math.Clamp(100 * value, 0, 100);
        lock (gate)
        {
            // A run that ends within the first pause shows no bar at all.
            if (percent > shown && (percent == 100 ? shown >= 0 : clock.GetElapsedTime(lastUpdate) >= pause))
            {
                var started = clock.GetTimestamp();
                show($"<div class=\"renkou-progress\"><progress max=\"100\" value=\"{percent}\"></progress> "
                    + $"{WebUtility.HtmlEncode(label)}: {percent}%</div>");
                (shown, lastUpdate) = (percent, clock.GetTimestamp());
                pause = TimeSpan.FromTicks(
                    Math.Max(ShortestPause.Ticks, Patience * clock.GetElapsedTime(started, lastUpdate).Ticks));
            }
        }
    }
}
