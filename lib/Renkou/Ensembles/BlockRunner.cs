using System.Numerics;

namespace Renkou;

/// <summary>
/// One thread's projections. A trajectory goes to the quickest kernel that can vouch for it: the fused one, then the
/// general one. What that doubts too goes to the plain engine, which can say where and why it is impossible.
/// </summary>
internal sealed class BlockRunner<V> : IDisposable
    where V : unmanaged, ILanes<V>
{
    private readonly Ensemble ensemble;
    private readonly IndicatorRecorder<V> indicators;
    private readonly AgeRecorder<V>? ages;
    private readonly int seed;
    private readonly FusedBlock<V>? fused;
    private GeneralBlock<V>? general;
    private int fertility, mortality, migration, shortfalls;

    public BlockRunner(Ensemble ensemble, int seed, IndicatorRecorder<V> indicators, AgeRecorder<V>? ages)
    {
        (this.ensemble, this.indicators, this.ages, this.seed) = (ensemble, indicators, ages, seed);
        fused = FusedBlock<V>.Suits(ensemble.Plan) ? new(ensemble.Plan, seed) : null;
    }

    public LimitedTrajectories Limited => new(fertility, mortality, migration, shortfalls);

    /// <summary>Projects and records up to a vector of consecutive trajectories.</summary>
    [MethodImpl(Hot)]
    public void Project(int first, int count)
    {
        var used = (1u << count) - 1;
        var lanes = used;
        if (fused is not null)
        {
            fused.Restart(first, count);
            for (var step = 0; step < ensemble.Plan.Steps.Length; step++)
            {
                fused.Advance(step);
                Record(fused, step, first, lanes);
            }

            lanes &= fused.DoubtfulLanes | fused.ShortfallLanes;
        }

        if (lanes != 0)
        {
            ProjectInGeneral(first, count, lanes);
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

    // Only the lanes that need it are recorded again, so that a trajectory's last digits do not depend on its
    // neighbours.
    [MethodImpl(Hot)]
    private void ProjectInGeneral(int first, int count, uint lanes)
    {
        general ??= new(ensemble.Plan, seed);
        general.Restart(first, count);
        var (replayed, refusing) = (false, ensemble.Model.Shortfall == Shortfall.Refuse);
        for (var step = 0; step < ensemble.Plan.Steps.Length; step++)
        {
            general.Advance(step);
            if (!replayed && ((general.DoubtfulLanes | (refusing ? general.ShortfallLanes : 0)) & lanes) != 0)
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
                throw Require.Refusal(
                    $"Trajectory {trajectory} is impossible. It is not finite in {ensemble.Years[step + 1]}.");
            }

            Record(general, step, first, lanes);
        }

        shortfalls += refusing ? 0 : BitOperations.PopCount(general.ShortfallLanes & lanes);
    }

    [MethodImpl(Inline)]
    private void Record(Block<V> block, int step, int first, uint lanes)
    {
        indicators.Record(block, step, first, lanes);
        ages?.Record(block, step, first, lanes);
    }
}
