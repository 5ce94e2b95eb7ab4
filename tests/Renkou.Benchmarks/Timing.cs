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

    /// <summary>
    /// Waits up to half a minute for other programs to leave the cores. For some seconds after a build, <c>dotnet run</c> and
    /// the compiler server are still optimising their own code.
    /// </summary>
    public static void WaitForFreeCores()
    {
        for (int tries = 0, freeInARow = 0; freeInARow < 2; tries++)
        {
            if (tries == 30)
            {
                Console.Error.WriteLine("Other programs are using the cores, so these timings are too slow.");
                return;
            }

            Thread.Sleep(750);
            freeInARow = ShareOfCoresGranted() > 0.93 ? freeInARow + 1 : 0;
        }
    }

    private static double ShareOfCoresGranted()
    {
        var (used, clock) = (Environment.CpuUsage.TotalTime, Stopwatch.StartNew());
        Parallel.For(0, Environment.ProcessorCount, _ =>
        {
            while (clock.ElapsedMilliseconds < 250)
            {
            }
        });
        return (Environment.CpuUsage.TotalTime - used) / clock.Elapsed / Environment.ProcessorCount;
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
