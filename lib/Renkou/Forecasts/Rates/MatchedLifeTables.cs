using System.Numerics;

namespace Renkou;

/// <summary>
/// Both sexes' life tables for a vector of trajectories, each with the k that gives its life expectancy. The search is
/// Newton's, from where the last one ended. A lane that has arrived stands still, so none depends on its neighbours.
/// </summary>
/// <param name="model">The age pattern.</param>
/// <param name="lastMove">
/// A move in k shorter than this builds no new table: L(x) follows its slope to the exact life expectancy.
/// </param>
internal sealed unsafe class MatchedLifeTables<V>(CoherentLeeCarter model, double lastMove) : IDisposable
    where V : unmanaged, ILanes<V>
{
    private const int NewtonsTries = 12, MostTries = 200;

    // b(x) is about 1/28, so one move changes rates about threefold at most.
    private const double LongestMove = 30, FlattestSlope = -1e-9, NoMiss = 1e-10;
    private const double LowestLogRate = -50, HighestLogRate = 2.3;

    // The sexes' rules for infants differ, so men with women's rates can fall a little short of their life expectancy.
    private const double SmallestGap = 0.1;

    private readonly int count = model.Ages.Count;
    private readonly ClosedGroup[] groups = ClosedGroup.Of(model.Ages);
    private readonly double[][] levels = [.. Sexes.Both.Select(sex => model.Level(sex).ToArray())];
    private readonly double[] response = [.. model.Response], ultimate = [.. model.UltimateResponse];
    private readonly VectorLifeTable<V>[] tables = [new(model.Ages.Count), new(model.Ages.Count)];
    private readonly AlignedBuffer<V> memory = new(3 * model.Ages.Count);
    private readonly Search[] searches = new Search[2];

    /// <summary>B(x).</summary>
    private V* Rotated => memory.Start;

    /// <summary>The least that each log rate can be. Men's are not below those of women who live longer.</summary>
    private V* Floor => memory.Start + count;

    /// <summary>The derivative by k of ln m(x), and then of L(x).</summary>
    private V* Slopes => memory.Start + (2 * count);

    public VectorLifeTable<V> this[Sex sex] => tables[(int)sex];

    /// <summary>Forgets the last search, so that what follows depends on no earlier trajectory.</summary>
    public void Restart() => Array.Clear(searches);

    [MethodImpl(Hot)]
    public void Match(in V female, in V male)
    {
        var rotation = (female + male) * 0.5;
        foreach (ref var lane in rotation.Each())
        {
            lane = CoherentLeeCarter.Rotation(lane);
        }

        V* rotated = Rotated, floor = Floor;
        for (var x = 0; x < count; x++)
        {
            rotated[x] = V.MultiplyAdd(rotation, ultimate[x] - response[x], response[x]);
            floor[x] = LowestLogRate;
        }

        Solve(Sex.Female, female);
        V k = searches[(int)Sex.Female].Index, womenLiveLonger = female - male > SmallestGap;
        var level = levels[(int)Sex.Female];
        for (var x = 0; x < level.Length; x++)
        {
            floor[x] = V.Where(womenLiveLonger, V.MultiplyAdd(rotated[x], k, level[x]), LowestLogRate);
        }

        Solve(Sex.Male, male);
    }

    public void Dispose()
    {
        Array.ForEach(tables, table => table.Dispose());
        memory.Dispose();
    }

    [MethodImpl(Inline)]
    private static V Shortened(V move) => V.Max(-LongestMove, V.Min(LongestMove, move));

    [MethodImpl(Inline)]
    private static V Move(V wanted, V slope) => Shortened(wanted / V.Min(slope, FlattestSlope));

    private static ArgumentException OutOfReach(Sex sex, V target, uint lanes)
    {
        var years = target.Each()[BitOperations.TrailingZeroCount(lanes)];
        return Require.Refusal(
            $"No death rates of this age pattern give a {sex.Word()} life expectancy of {years:0.##} years.");
    }

    [MethodImpl(Hot)]
    private void Solve(Sex sex, in V target)
    {
        ref var last = ref searches[(int)sex];
        V below = double.MinValue, above = double.MaxValue, move, slope;
        var k = last.HasRun ? last.Index + Move(target - last.LifeExpectancy, last.Slope) : 0;
        for (var tries = 0; ; tries++)
        {
            var wanted = target - LifeExpectancy(sex, k, out slope);
            move = V.Where(Abs(wanted) < NoMiss, 0, Move(wanted, slope));
            var arrived = Abs(move) < lastMove;
            var searching = V.Where(arrived, 0, -1).SignBits;
            if (searching == 0)
            {
                break;
            }

            if (tries == MostTries)
            {
                throw OutOfReach(sex, target, searching);
            }

            // Life expectancy falls as k rises. Bisection takes over from a move that leaves the bracket, and from a
            // search that drags on: where men's rates meet their floor, Newton's method can circle.
            below = V.Where(wanted < 0, k, below);
            above = V.Where(wanted > 0, k, above);
            V next = k + move, middle = k + Shortened(((below + above) * 0.5) - k);
            k = V.Where(arrived, k, tries < NewtonsTries ? V.Where(below < next & next < above, next, middle) : middle);
        }

        V* lived = this[sex].PersonYears, slopes = Slopes;
        for (var x = 0; x < count; x++)
        {
            // The bound matters only where next to nobody is left.
            lived[x] = V.Max(V.MultiplyAdd(slopes[x], move, lived[x]), lived[x] * 0.5);
        }

        last = new(true, k + move, target, slope);
    }

    /// <summary>
    /// Builds the table for one k. The slope is a derivative in which a(x) follows its own rate alone.
    /// </summary>
    [MethodImpl(Hot)]
    private V LifeExpectancy(Sex sex, in V index, out V slope)
    {
        var (table, level, k) = (this[sex], levels[(int)sex], index);
        V* m = table.Rates, logs = table.LogRates, rotated = Rotated, floor = Floor, slopes = Slopes;
        for (var x = 0; x < level.Length; x++)
        {
            var free = V.MultiplyAdd(rotated[x], k, level[x]);
            logs[x] = V.Min(HighestLogRate, V.Max(free, floor[x]));
            slopes[x] = V.Where(free < logs[x], 0, rotated[x]);
        }

        Rows<V>.FillExp(m, logs, level.Length);

        // L = l y and l(x + 1) = l (1 - m y), so the slopes of L and l follow from those of m and y.
        table.Build(sex, groups);
        V* l = table.Survivors, lived = table.PersonYears, y = table.Years, yearsSlopes = table.YearsSlopes;
        V total = 0, totalSlope = 0, survivorsSlope = 0;
        for (var x = 0; x < level.Length; x++)
        {
            V ofRate = m[x] * slopes[x], ofYears = l[x] * yearsSlopes[x] * ofRate;
            var ofDeaths = V.MultiplyAdd(m[x], ofYears, lived[x] * ofRate);
            totalSlope += slopes[x] = V.MultiplyAdd(survivorsSlope, y[x], ofYears);
            total += lived[x];
            survivorsSlope = (survivorsSlope * (1 - (m[x] * y[x]))) - ofDeaths;
        }

        slope = totalSlope;
        return total;
    }

    private record struct Search(bool HasRun, V Index, V LifeExpectancy, V Slope);
}
