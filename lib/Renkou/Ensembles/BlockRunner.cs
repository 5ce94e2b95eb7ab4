using System.Numerics;
using System.Runtime.CompilerServices;

namespace Renkou;

/// <summary>
/// One thread's projections. A trajectory goes to the quickest kernel that can vouch for it: the fused one, then the general one.
/// What that doubts too goes to the plain engine, which can say where and why it is impossible.
/// </summary>
internal sealed class BlockRunner<T, TLanes> : IDisposable
    where T : unmanaged
    where TLanes : ILanes<T>
{
    private readonly Ensemble ensemble;
    private readonly IndicatorRecorder<T, TLanes> indicators;
    private readonly AgeRecorder<T, TLanes>? ages;
    private readonly int seed;
    private readonly int[] trajectories = new int[Block<T, TLanes>.Lanes];
    private readonly FusedBlock<T, TLanes>? fused;
    private GeneralBlock<T, TLanes>? general;
    private int fertility, mortality, migration, shortfalls;

    public BlockRunner(Ensemble ensemble, int seed, IndicatorRecorder<T, TLanes> indicators, AgeRecorder<T, TLanes>? ages)
    {
        (this.ensemble, this.indicators, this.ages, this.seed) = (ensemble, indicators, ages, seed);
        fused = FusedBlock<T, TLanes>.Suits(ensemble) ? new(ensemble, seed) : null;
    }

    public LimitedTrajectories Limited => new(fertility, mortality, migration, shortfalls);

    /// <summary>Projects and records up to a vector of consecutive trajectories.</summary>
    [MethodImpl(Rows<T, TLanes>.Hot)]
    public void Project(int first, int count)
    {
        // Spare lanes repeat the last trajectory, and are not recorded.
        for (var lane = 0; lane < trajectories.Length; lane++)
        {
            trajectories[lane] = first + Math.Min(lane, count - 1);
        }

        var used = (1u << count) - 1;
        var lanes = used;
        if (fused is not null)
        {
            fused.Restart(trajectories);
            for (var step = 0; step < ensemble.Steps.Length; step++)
            {
                fused.Advance(step);
                Record(fused, step, first, lanes);
            }

            lanes &= fused.DoubtfulLanes;
        }

        if (lanes != 0)
        {
            ProjectInGeneral(first, lanes);
        }

        var draws = fused?.Draws ?? general!.Draws;
        fertility += BitOperations.PopCount(used & draws.BoundedLanes(PathSource.Fertility));
        mortality += BitOperations.PopCount(used & draws.BoundedLanes(PathSource.Mortality));
        migration += BitOperations.PopCount(used & draws.BoundedLanes(PathSource.Migration));
        ages?.EndBlock(count);
    }

    public void Dispose()
    {
        fused?.Dispose();
        general?.Dispose();
    }

    // Only the lanes that need it are recorded again, so that a trajectory's last digits do not depend on its neighbours.
    [MethodImpl(Rows<T, TLanes>.Hot)]
    private void ProjectInGeneral(int first, uint lanes)
    {
        general ??= new(ensemble, seed);
        general.Restart(trajectories);
        var replayed = false;
        for (var step = 0; step < ensemble.Steps.Length; step++)
        {
            general.Advance(step);
            if (!replayed && (general.DoubtfulLanes & lanes) != 0)
            {
                // Where the plain engine refuses none, the doubt was a rounding error, as when exactly everyone leaves.
                for (var rest = lanes; rest != 0; rest &= rest - 1)
                {
                    ensemble.Trajectory(first + BitOperations.TrailingZeroCount(rest), seed);
                }

                replayed = true;
            }

            if ((general.OverflowedLanes & lanes) is not 0 and var lost)
            {
                var trajectory = first + BitOperations.TrailingZeroCount(lost);
                throw Require.Refusal($"Trajectory {trajectory} is impossible. It is not finite in {ensemble.Years[step + 1]}.");
            }

            Record(general, step, first, lanes);
        }

        shortfalls += ensemble.Model.Shortfall == Shortfall.Limit ? BitOperations.PopCount(general.ShortfallLanes & lanes) : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Record(Block<T, TLanes> block, int step, int first, uint lanes)
    {
        indicators.Record(block, step, first, lanes);
        ages?.Record(block, step, first, lanes);
    }
}
