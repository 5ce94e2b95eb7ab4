using System.Diagnostics;
using MathNet.Numerics.Statistics;

namespace Renkou.Benchmarks;

internal static class Timing
{
    /// <summary>
    /// Each job's median time in seconds, after one round that is not counted. The jobs take turns, so that a
    /// disturbance on the machine falls on all alike and their ratios hold.
    /// </summary>
    public static double[] Medians(int rounds, params Action[] jobs)
    {
        double[][] seconds = [.. Enumerable.Range(0, rounds + 1).Select(_ => jobs.Select(Seconds).ToArray()).Skip(1)];
        return [.. jobs.Select((_, job) => seconds.Select(round => round[job]).Median())];
    }

    private static double Seconds(Action job)
    {
        // The last job's results are garbage by now, and should count neither in this one's time nor in its memory.
        GC.Collect();
        var began = Stopwatch.GetTimestamp();
        job();
        return Stopwatch.GetElapsedTime(began).TotalSeconds;
    }
}
