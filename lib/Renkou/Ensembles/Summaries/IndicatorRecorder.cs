using System.Numerics;

namespace Renkou;

/// <summary>Evaluates indicators on a block after each step, and keeps them by year and trajectory.</summary>
internal sealed unsafe class IndicatorRecorder<V>
    where V : unmanaged, ILanes<V>
{
    private const long MostValues = 1_000_000_000;

    private readonly KernelPlan plan;
    private readonly Indicator[] indicators;
    private readonly Evaluator[] evaluators;
    private readonly int count;

    // One array for each indicator, a step's trajectories side by side, as quantiles want them.
    private readonly ArraySegment<double>[] values;

    public IndicatorRecorder(KernelPlan plan, IEnumerable<Indicator> wanted, int count)
    {
        (this.plan, indicators, this.count) = (plan, [.. wanted.Prepend(Indicator.Total).Distinct()], count);
        if ((double)count * plan.Steps.Length * indicators.Length > MostValues)
        {
            throw Require.Refusal(
                $"{count:N0} trajectories of {plan.Steps.Length} steps and {indicators.Length} indicators pass the limit of {MostValues:N0} kept values.");
        }

        evaluators = [.. indicators.Select(Compile)];
        values = [.. indicators.Select(_ => HugePages.Allocate<double>(count * plan.Steps.Length))];
    }

    private delegate V Evaluator(Block<V> block, int step, uint lanes);

    /// <summary>Brings in one thread's share of the pages, or all would wait for each fresh one at once.</summary>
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

    /// <summary>Keeps the values of the lanes whose bits are set.</summary>
    [MethodImpl(Hot)]
    public void Record(Block<V> block, int step, int first, uint lanes)
    {
        for (var i = 0; i < evaluators.Length; i++)
        {
            // The total comes first, and the quickest runs would feel a call for it.
            var value = i == 0 ? block.Total : evaluators[i](block, step, lanes);
            var target = values[i].AsSpan((step * count) + first);
            if (lanes == (1u << V.Count) - 1)
            {
                Unsafe.WriteUnaligned(ref Unsafe.As<double, byte>(ref target[0]), value);
                continue;
            }

            for (var rest = lanes; rest != 0; rest &= rest - 1)
            {
                var lane = BitOperations.TrailingZeroCount(rest);
                target[lane] = value.Each()[lane];
            }
        }
    }

    public Dictionary<Indicator, IndicatorPaths> Results(int threads) => indicators.Index().ToDictionary(
        kept => kept.Item,
        kept => new IndicatorPaths(
            kept.Item.ToString(), plan.Years, kept.Item.IsFlow ? null : kept.Item.ValueFor(plan.Start),
            values[kept.Index], count, threads));

    private Evaluator Compile(Indicator indicator)
    {
        var (left, right) = indicator.Left is null
            ? (null!, null!)
            : (Compile(indicator.Left), Compile(indicator.Right!));
        return indicator.Kind switch
        {
            Indicator.Kinds.Total => (block, _, _) => block.Total,
            Indicator.Kinds.Births => (block, _, _) => block.Births,
            Indicator.Kinds.Deaths => (block, _, _) => block.Deaths,
            Indicator.Kinds.NetMigrants => (block, _, _) => block.NetMigrants,
            Indicator.Kinds.UnmetDepartures => (block, _, _) => block.UnmetDepartures,
            Indicator.Kinds.Count => Counter(indicator),
            Indicator.Kinds.Weighted => Weigher(indicator),
            Indicator.Kinds.Sum => (block, step, lanes) => left(block, step, lanes) + right(block, step, lanes),
            Indicator.Kinds.Ratio => (block, step, lanes) => left(block, step, lanes) / right(block, step, lanes),
            _ => (block, step, lanes) => LaneByLane(block, step, lanes, indicator.Function!),
        };
    }

    private int[] RowsOf(Indicator indicator)
    {
        var (start, (_, _, sex, region)) = (plan.Start, indicator.Cells);
        int[] regions = region is null ? [.. Enumerable.Range(0, start.Regions.Count)] : [start.IndexOf(region)];
        return
        [
            .. regions.SelectMany(
                r => Sexes.Both.Where(each => each == (sex ?? each)).Select(each => (2 * r) + (int)each)),
        ];
    }

    private Evaluator Counter(Indicator indicator)
    {
        var (ages, rows) = (plan.Start.Ages, RowsOf(indicator));
        var (offset, length) = ages.Between(indicator.Cells.From, indicator.Cells.To).GetOffsetAndLength(ages.Count);
        return (block, _, _) =>
        {
            V sum = 0;
            foreach (var row in rows)
            {
                sum += Rows<V>.Sum(block.Row(row) + offset, length);
            }

            return sum;
        };
    }

    private Evaluator Weigher(Indicator indicator)
    {
        var (ages, rows) = (plan.Start.Ages, RowsOf(indicator));
        double[][] weights =
            [.. plan.Years.Skip(1).SelectMany(year => Sexes.Both.Select(sex => indicator.Weights(sex, ages, year)))];
        return (block, step, _) =>
        {
            V sum = 0;
            foreach (var row in rows)
            {
                sum += Rows<V>.Dot(block.Row(row), weights[(2 * step) + (row % 2)]);
            }

            return sum;
        };
    }

    private V LaneByLane(Block<V> block, int step, uint lanes, Func<Population, double> function)
    {
        var start = plan.Start;
        V result = default;

        // The fused kernel's doubtful lanes may hold counts that no population can have, and will be projected again.
        for (var rest = block is FusedBlock<V> ? lanes & ~block.DoubtfulLanes : lanes; rest != 0; rest &= rest - 1)
        {
            var lane = BitOperations.TrailingZeroCount(rest);
            var counts = new double[2 * start.Regions.Count * start.Ages.Count];
            for (var cell = 0; cell < counts.Length; cell++)
            {
                counts[cell] = block.Row(0)[cell].Each()[lane];
            }

            result.Each()[lane] = function(start.WithCounts(plan.Years[step + 1], counts));
        }

        return result;
    }
}
