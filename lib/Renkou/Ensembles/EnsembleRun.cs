using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace Renkou;

/// <summary>Shares one run's blocks among threads, and gathers what they record.</summary>
internal sealed class EnsembleRun<V>
    where V : unmanaged, ILanes<V>
{
    // Small enough to keep threads level and cancellation prompt; a multiple of every vector width and of a cache line.
    private const int TrajectoriesPerClaim = 64;

    private readonly Ensemble ensemble;
    private readonly int count, seed;
    private readonly EnsembleOptions options;
    private readonly IndicatorRecorder<V> indicators;
    private readonly ConcurrentBag<(int Trajectory, Exception Error)> failures = [];
    private readonly ConcurrentBag<LimitedTrajectories> limited = [];
    private readonly Lock reporting = new();
    private int claimed, finished, reportedPercent;

    public EnsembleRun(Ensemble ensemble, int count, int seed, EnsembleOptions options)
    {
        (this.ensemble, this.count, this.seed, this.options) = (ensemble, count, seed, options);
        indicators = new(ensemble.Plan, options.Indicators, count);
    }

    public EnsembleResult Run(CancellationToken cancellation)
    {
        var histograms = options.AgeQuantiles ? new AgeHistograms(ensemble.Plan) : null;
        var threads = Math.Min(options.Threads, ((count - 1) / TrajectoriesPerClaim) + 1);
        Parallel.For(0, threads, thread =>
        {
            indicators.TouchPages(thread, threads);
            Work(histograms, threads, cancellation);
        });
        cancellation.ThrowIfCancellationRequested();

        // Claims are taken in order and always finished, so the earliest failure is the same for any number of threads.
        if (!failures.IsEmpty)
        {
            ExceptionDispatchInfo.Throw(failures.MinBy(failure => failure.Trajectory).Error);
        }

        return new(count, indicators.Results(options.Threads), histograms, new(
            limited.Sum(part => part.Fertility), limited.Sum(part => part.Mortality),
            limited.Sum(part => part.Migration), limited.Sum(part => part.Shortfalls)));
    }

    private void Work(AgeHistograms? histograms, int threads, CancellationToken cancellation)
    {
        var first = 0;
        try
        {
            using var ages = histograms is null ? null : new AgeRecorder<V>(ensemble.Plan, histograms, threads, count);
            using var runner = new BlockRunner<V>(ensemble, seed, indicators, ages);
            while (failures.IsEmpty && !cancellation.IsCancellationRequested
                && (first = Interlocked.Add(ref claimed, TrajectoriesPerClaim) - TrajectoriesPerClaim) < count)
            {
                var (start, end) = (first, Math.Min(count, first + TrajectoriesPerClaim));
                for (; first < end; first += V.Count)
                {
                    runner.Project(first, Math.Min(V.Count, end - first));
                }

                Report(end - start);
            }

            ages?.Flush();
            limited.Add(runner.Limited);
        }
        catch (Exception error)
        {
            failures.Add((first, error));
        }
    }

    private void Report(int trajectories)
    {
        if (options.Progress is null)
        {
            return;
        }

        lock (reporting)
        {
            finished += trajectories;
            if ((int)(100L * finished / count) is var percent && percent > reportedPercent)
            {
                reportedPercent = percent;
                options.Progress.Report((double)finished / count);
            }
        }
    }
}
