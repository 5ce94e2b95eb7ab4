using System.Runtime.CompilerServices;

namespace Renkou;

/// <summary>Evaluates indicators on a block after each step, and keeps them by year and trajectory.</summary>
internal sealed unsafe class IndicatorRecorder<T, TLanes>
    where T : unmanaged
    where TLanes : ILanes<T>
{
    private const long MostValues = 1_000_000_000;

    private readonly Ensemble ensemble;
    private readonly Indicator[] indicators;
    private readonly Evaluator[] evaluators;
    private readonly int count;

    // One array for each indicator, a step's trajectories side by side, as quantiles want them.
    private readonly ArraySegment<double>[] values;

    public IndicatorRecorder(Ensemble ensemble, Indicator[] indicators, int count)
    {
        (this.ensemble, this.indicators, this.count) = (ensemble, indicators, count);
        if ((double)count * ensemble.Steps.Length * indicators.Length > MostValues)
        {
            throw Require.Refusal(
                $"{count:N0} trajectories of {ensemble.Steps.Length} steps and {indicators.Length} indicators pass the limit of {MostValues:N0} kept values.");
        }

        evaluators = [.. indicators.Select(Compile)];
        values = [.. indicators.Select(_ => HugePages.Allocate<double>(count * ensemble.Steps.Length))];
    }

    private delegate T Evaluator(Block<T, TLanes> block, int step);

    /// <summary>Brings in one thread's share of the pages. Otherwise all threads meet each fresh page at once, and all wait for it.</summary>
    public void TouchPages(int thread, int threads)
    {
        const long ValuesPerPage = HugePages.Size / sizeof(double);
        foreach (var kept in values)
        {
            for (var at = thread * ValuesPerPage; at < kept.Count; at += threads * ValuesPerPage)
            {
                // A write that changes nothing, since another thread may already have recorded here.
                Interlocked.CompareExchange(ref kept.AsSpan()[(int)at], 0, 0);
            }
        }
    }

    [MethodImpl(Rows<T, TLanes>.Hot)]
    public void Record(Block<T, TLanes> block, int step, int first, int used)
    {
        for (var i = 0; i < evaluators.Length; i++)
        {
            var value = evaluators[i](block, step);
            var target = values[i].AsSpan((step * count) + first, used);
            if (used == Block<T, TLanes>.Lanes)
            {
                Unsafe.WriteUnaligned(ref Unsafe.As<double, byte>(ref target[0]), value);
            }
            else
            {
                new Span<double>(&value, used).CopyTo(target);
            }
        }
    }

    public Dictionary<Indicator, IndicatorPaths> Results(int threads) => indicators.Index().ToDictionary(
        kept => kept.Item,
        kept => new IndicatorPaths(
            ensemble.Years, kept.Item.IsFlow ? null : kept.Item.ValueFor(ensemble.Start, null), values[kept.Index], count, threads));

    private Evaluator Compile(Indicator indicator)
    {
        var (left, right) = indicator.Left is null ? (null!, null!) : (Compile(indicator.Left), Compile(indicator.Right!));
        return indicator.Kind switch
        {
            Indicator.Kinds.Total => (block, _) => block.Total,
            Indicator.Kinds.Births => (block, _) => block.Births,
            Indicator.Kinds.Deaths => (block, _) => block.Deaths,
            Indicator.Kinds.Count => Counter(indicator),
            Indicator.Kinds.Sum => (block, step) => TLanes.Add(left(block, step), right(block, step)),
            Indicator.Kinds.Ratio => (block, step) => TLanes.Divide(left(block, step), right(block, step)),
            _ => (block, step) => LaneByLane(block, step, indicator.Function!),
        };
    }

    private Evaluator Counter(Indicator indicator)
    {
        var (start, (from, to, sex, region)) = (ensemble.Start, indicator.Cells);
        var (offset, length) = start.Ages.Between(from, to).GetOffsetAndLength(start.Ages.Count);
        int[] regions = region is null ? [.. Enumerable.Range(0, start.Regions.Count)] : [start.IndexOf(region)];
        int[] rows = [.. regions.SelectMany(r => Sexes.Both.Where(each => each == (sex ?? each)).Select(each => (2 * r) + (int)each))];
        return (block, _) =>
        {
            T sum = default;
            foreach (var row in rows)
            {
                sum = TLanes.Add(sum, Rows<T, TLanes>.Sum(block.Row(row) + offset, length));
            }

            return sum;
        };
    }

    private T LaneByLane(Block<T, TLanes> block, int step, Func<Population, double> function)
    {
        var (start, lanes) = (ensemble.Start, Block<T, TLanes>.Lanes);
        T result = default;

        // A block with an impossible trajectory ends the run, and the function must never see its counts.
        for (var lane = 0; lane < lanes && block.FailedLanes == 0; lane++)
        {
            var counts = new double[2 * start.Regions.Count * start.Ages.Count];
            var cells = (double*)block.Row(0) + lane;
            for (var cell = 0; cell < counts.Length; cell++)
            {
                counts[cell] = Math.Max(0, cells[cell * lanes]);
            }

            ((double*)&result)[lane] = function(start.WithCounts(ensemble.Years[step + 1], counts));
        }

        return result;
    }
}
