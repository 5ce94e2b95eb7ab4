using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace Renkou;

/// <summary>Shares one run's blocks among threads, and gathers what they record.</summary>
internal sealed class EnsembleRun<T, TLanes>
    where T : unmanaged
    where TLanes : ILanes<T>
{
    // Small enough to keep threads level and cancellation prompt; a multiple of every vector width and of a cache line.
    private const int TrajectoriesPerClaim = 64;
    private const int PilotTrajectories = 256;

    private readonly Ensemble ensemble;
    private readonly int count, seed;
    private readonly EnsembleOptions options;
    private readonly IndicatorRecorder<T, TLanes> indicators;
    private readonly ConcurrentBag<(int Trajectory, Exception Error)> failures = [];
    private readonly Lock reporting = new();
    private int claimed, finished, reportedPercent;

    public EnsembleRun(Ensemble ensemble, int count, int seed, EnsembleOptions options)
    {
        (this.ensemble, this.count, this.seed, this.options) = (ensemble, count, seed, options);
        indicators = new(ensemble, [.. options.Indicators.Prepend(Indicator.Total).Distinct()], count);
    }

    private static int Lanes => Block<T, TLanes>.Lanes;

    public EnsembleResult Run(CancellationToken cancellation)
    {
        var histograms = options.AgeQuantiles ? Pilot() : null;
        var threads = Math.Min(options.Threads, ((count - 1) / TrajectoriesPerClaim) + 1);
        Parallel.For(0, threads, thread =>
        {
            indicators.TouchPages(thread, threads);
            Work(histograms, cancellation);
        });
        cancellation.ThrowIfCancellationRequested();

        // Claims are taken in order and always finished, so the earliest failure is the same for any number of threads.
        if (!failures.IsEmpty)
        {
            ExceptionDispatchInfo.Throw(failures.MinBy(failure => failure.Trajectory).Error);
        }

        return new(count, indicators.Results(options.Threads), histograms);
    }

    /// <summary>Finds each cell's range from trajectories spread evenly over the run, which sets the histograms' bins.</summary>
    private AgeHistograms Pilot()
    {
        using var block = new Block<T, TLanes>(ensemble, seed);
        var range = new AgeRanges<T, TLanes>(ensemble);
        Span<int> trajectories = stackalloc int[Lanes];
        for (var first = 0; first < PilotTrajectories; first += Lanes)
        {
            for (var lane = 0; lane < Lanes; lane++)
            {
                trajectories[lane] = (int)((first + lane) * (count - 1L) / (PilotTrajectories - 1));
            }

            block.Restart(trajectories);
            for (var step = 0; step < ensemble.Steps.Length; step++)
            {
                block.Advance(step);
                range.Widen(block, step);
            }
        }

        return range.ToHistograms();
    }

    private void Work(AgeHistograms? histograms, CancellationToken cancellation)
    {
        var first = 0;
        try
        {
            using var block = new Block<T, TLanes>(ensemble, seed);
            using var ages = histograms is null ? null : new AgeRecorder<T, TLanes>(ensemble, histograms);
            while (failures.IsEmpty && !cancellation.IsCancellationRequested
                && (first = Interlocked.Add(ref claimed, TrajectoriesPerClaim) - TrajectoriesPerClaim) < count)
            {
                var (start, end) = (first, Math.Min(count, first + TrajectoriesPerClaim));
                for (; first < end; first += Lanes)
                {
                    Project(block, first, ages);
                }

                Report(end - start);
            }

            ages?.Flush();
        }
        catch (Exception error)
        {
            failures.Add((first, error));
        }
    }

    [MethodImpl(Rows<T, TLanes>.Hot)]
    private void Project(Block<T, TLanes> block, int first, AgeRecorder<T, TLanes>? ages)
    {
        // Spare lanes repeat the last trajectory, and are not recorded.
        var used = Math.Min(Lanes, count - first);
        Span<int> trajectories = stackalloc int[Lanes];
        for (var lane = 0; lane < Lanes; lane++)
        {
            trajectories[lane] = first + Math.Min(lane, used - 1);
        }

        block.Restart(trajectories);
        for (var step = 0; step < ensemble.Steps.Length; step++)
        {
            block.Advance(step);
            indicators.Record(block, step, first, used);
            ages?.Record(block, step);
        }

        if (block.FailedLanes is not 0 and var lanes)
        {
            Explain(trajectories[BitOperations.TrailingZeroCount(lanes)]);
        }

        ages?.EndBlock(used);
    }

    /// <summary>The kernel only knows that a trajectory failed; the plain engine can say where and why.</summary>
    private void Explain(int trajectory)
    {
        ensemble.Trajectory(trajectory, seed);
        throw Require.Refusal(
            $"Trajectory {trajectory} is impossible. Its mortality index takes a death rate below the open age to 2 or more, or next to nothing.");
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
