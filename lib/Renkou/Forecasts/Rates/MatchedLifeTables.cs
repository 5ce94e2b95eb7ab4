using System.Numerics;
using System.Runtime.CompilerServices;

namespace Renkou;

/// <summary>
/// Both sexes' life tables for a vector of trajectories, each with the k that gives its life expectancy. The search is Newton's,
/// from where the last one ended, and a lane that has arrived stands still, so no lane depends on its neighbours.
/// </summary>
internal sealed unsafe class MatchedLifeTables<T, TLanes> : IDisposable
    where T : unmanaged
    where TLanes : ILanes<T>
{
    private const int NewtonsTries = 12, MostTries = 200;

    // b(x) is about 1/28, so one move changes rates about threefold at most.
    private const double LongestMove = 30, FlattestSlope = -1e-9, NoMiss = 1e-10;
    private const double LowestLogRate = -50, HighestLogRate = 2.3, FewestSurvivors = 1e-3;

    // The sexes' rules for infants differ, so men with women's rates can fall a little short of women's life expectancy.
    private const double SmallestGap = 0.1;

    private readonly AgeGrid ages;
    private readonly double[][] levels;
    private readonly double[] response, turn, widths, fewestYearsLived;
    private readonly double lastMove;
    private readonly int count, maleFloorFrom, grevilleFrom;
    private readonly AlignedBuffer<T> memory;
    private readonly T* rotated, floor, logRates, rates, personYears, personYearsSlopes;
    private readonly Search[] searches = new Search[2];

    /// <param name="model">The age pattern.</param>
    /// <param name="lastMove">
    /// A move in k shorter than this builds no new table: L(x) follows its slope to the exact life expectancy, and the rates stay.
    /// </param>
    /// <param name="maleFloorFromAge">From this age, men's rates are not below those of women who live longer.</param>
    public MatchedLifeTables(CoherentLeeCarter model, double lastMove, int maleFloorFromAge = 0)
    {
        (ages, count, this.lastMove) = (model.Ages, model.Ages.Count, lastMove);
        levels = [.. Sexes.Both.Select(sex => model.Level(sex).ToArray())];
        response = [.. model.Response];
        turn = [.. model.UltimateResponse.Zip(response, (last, now) => last - now)];
        widths = [.. ages.Select(group => (double)group.Width.GetValueOrDefault())];
        fewestYearsLived = [.. ages.Starts.Select(age => age >= 45 ? 0.97 : 0)];
        (maleFloorFrom, grevilleFrom) = (ages.IndexOf(maleFloorFromAge), ages.Width == 1 ? count : ages.IndexOf(15));
        memory = new(8 * count);
        rotated = memory.Start;
        floor = rotated + count;
        logRates = floor + count;
        rates = logRates + count;
        personYears = rates + (2 * count);
        personYearsSlopes = personYears + (2 * count);
    }

    /// <summary>Forgets the last search, so that what follows depends on no earlier trajectory.</summary>
    public void Restart() => Array.Clear(searches);

    /// <summary>L(x) for each of the model's age groups, per birth.</summary>
    public T* PersonYears(Sex sex) => personYears + ((int)sex * count);

    /// <summary>The first lane's rates.</summary>
    public DeathRates Rates(Sex sex) =>
        new(sex, ages, Enumerable.Range((int)sex * count, count).Select(cell => *(double*)(rates + cell)));

    [MethodImpl(Rows<T, TLanes>.Hot)]
    public void Match(T female, T male)
    {
        T weight = TLanes.Multiply(TLanes.Add(female, male), TLanes.Of(0.5)), lowest = TLanes.Of(LowestLogRate);
        for (var lane = (double*)&weight; lane < &weight + 1; lane++)
        {
            *lane = CoherentLeeCarter.Rotation(*lane);
        }

        for (var x = 0; x < count; x++)
        {
            rotated[x] = TLanes.MultiplyAdd(weight, TLanes.Of(turn[x]), TLanes.Of(response[x]));
            floor[x] = lowest;
        }

        Solve(Sex.Female, female);
        var (k, level, gap) = (searches[(int)Sex.Female].Index, levels[(int)Sex.Female], TLanes.Subtract(female, male));
        for (var x = maleFloorFrom; x < count; x++)
        {
            floor[x] = TLanes.WhereLess(TLanes.Of(SmallestGap), gap, TLanes.MultiplyAdd(rotated[x], k, TLanes.Of(level[x])), lowest);
        }

        Solve(Sex.Male, male);
    }

    public void Dispose() => memory.Dispose();

    [MethodImpl(Rows<T, TLanes>.Hot)]
    private void Solve(Sex sex, in T target)
    {
        ref var last = ref searches[(int)sex];
        T below = TLanes.Of(double.MinValue), above = TLanes.Of(double.MaxValue), move, slope;
        var k = last.HasRun ? TLanes.Add(last.Index, Move(TLanes.Subtract(target, last.LifeExpectancy), last.Slope)) : default;
        for (var tries = 0; ; tries++)
        {
            var wanted = TLanes.Subtract(target, LifeExpectancy(sex, k, out slope));
            move = TLanes.WhereLess(Size(wanted), TLanes.Of(NoMiss), default, Move(wanted, slope));
            var searching = TLanes.WhereLess(Size(move), TLanes.Of(lastMove), default, TLanes.Of(-1));
            if (TLanes.SignBits(searching) == 0)
            {
                break;
            }

            if (tries == MostTries)
            {
                throw OutOfReach(sex, target, BitOperations.TrailingZeroCount(TLanes.SignBits(searching)));
            }

            // Life expectancy falls as k rises. Bisection takes over from a move that leaves the bracket, and from a search
            // that drags on: where men's rates meet their floor, Newton's method can circle.
            (below, above) = (TLanes.WhereLess(wanted, default, k, below), TLanes.WhereLess(default, wanted, k, above));
            T next = TLanes.Add(k, move), middle = TLanes.Multiply(TLanes.Add(below, above), TLanes.Of(0.5));
            middle = TLanes.Add(k, Shortened(TLanes.Subtract(middle, k)));
            next = tries >= NewtonsTries ? middle : TLanes.WhereLess(below, next, TLanes.WhereLess(next, above, next, middle), middle);
            k = TLanes.WhereLess(searching, default, next, k);
        }

        T* lived = PersonYears(sex), slopes = personYearsSlopes;
        for (var x = 0; x < count; x++)
        {
            // The bound matters only where next to nobody is left.
            lived[x] = TLanes.Max(TLanes.MultiplyAdd(slopes[x], move, lived[x]), TLanes.Multiply(lived[x], TLanes.Of(0.5)));
        }

        last = new(true, TLanes.Add(k, move), target, slope);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Size(T value) => TLanes.Max(value, TLanes.Subtract(default, value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Shortened(T move) => TLanes.Max(TLanes.Of(-LongestMove), TLanes.Min(TLanes.Of(LongestMove), move));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Move(T wanted, T slope) => Shortened(TLanes.Divide(wanted, TLanes.Min(slope, TLanes.Of(FlattestSlope))));

    /// <summary>
    /// The life table of Ševčíková and others (2016). It differs from <see cref="LifeTable"/> where n m passes 1, at great ages.
    /// The slopes are derivatives by k in which a(x) follows its own rate alone.
    /// </summary>
    [MethodImpl(Rows<T, TLanes>.Hot)]
    private T LifeExpectancy(Sex sex, in T index, out T slope)
    {
        T* m = rates + ((int)sex * count), lived = PersonYears(sex), logs = logRates, slopes = personYearsSlopes;
        var (level, k, open) = (levels[(int)sex], index, count - 1);
        for (var x = 0; x < level.Length; x++)
        {
            var free = TLanes.MultiplyAdd(rotated[x], k, TLanes.Of(level[x]));
            var log = logs[x] = TLanes.Min(TLanes.Of(HighestLogRate), TLanes.Max(free, floor[x]));
            var rate = m[x] = Exponential<T, TLanes>.Of(log);
            slopes[x] = TLanes.WhereLess(free, log, default, TLanes.Multiply(rate, rotated[x])); // of m(x), until L(x)'s replaces it
        }

        T infancy = VectorLifeTable<T, TLanes>.InfantFactor(sex, m[0]), one = TLanes.Of(1), alive = one;
        T total = default, aliveSlope = default, totalSlope = default;
        for (var x = 0; x < open; x++)
        {
            T width = TLanes.Of(widths[x]), a;
            var earlier = x >= grevilleFrom ? 25.0 / 12 : 0; // how a(x) falls as m(x) rises
            if (x >= grevilleFrom)
            {
                var centre = Math.Min(x, open - 2); // the open group's rate is no neighbour
                var excess = TLanes.MultiplyAdd(TLanes.Subtract(logs[centre - 1], logs[centre + 1]), TLanes.Of(0.1), m[x]);
                a = TLanes.MultiplyAdd(excess, TLanes.Of(-earlier), TLanes.Of(2.5));
                a = TLanes.Min(width, TLanes.Max(a, TLanes.Of(fewestYearsLived[x])));
            }
            else
            {
                a = x == 0 ? infancy : widths[x] == 4 ? EarlyChildhood(sex, m[0]) : TLanes.Of(widths[x] / 2);
            }

            // With d = 1 / (1 + (n - a) m), L = l n d, and the share that lives on is 1 - n d m. `fall` is the slope of -ln d.
            T missed = TLanes.Subtract(width, a), d = TLanes.Divide(one, TLanes.MultiplyAdd(missed, m[x], one));
            T years = TLanes.Multiply(width, d), personYears = TLanes.Multiply(alive, years);
            var livesOn = TLanes.Max(TLanes.Subtract(one, TLanes.Multiply(years, m[x])), TLanes.Of(FewestSurvivors));
            var fall = TLanes.Multiply(TLanes.Multiply(d, slopes[x]), TLanes.MultiplyAdd(m[x], TLanes.Of(earlier), missed));
            var lost = TLanes.Multiply(personYears, TLanes.Subtract(slopes[x], TLanes.Multiply(m[x], fall)));
            var change = TLanes.Subtract(TLanes.Multiply(aliveSlope, years), TLanes.Multiply(personYears, fall));
            (lived[x], slopes[x]) = (personYears, change);
            (total, totalSlope) = (TLanes.Add(total, personYears), TLanes.Add(totalSlope, change));
            (alive, aliveSlope) = (TLanes.Multiply(alive, livesOn), TLanes.Subtract(TLanes.Multiply(aliveSlope, livesOn), lost));
        }

        lived[open] = TLanes.Divide(alive, m[open]);
        slopes[open] = TLanes.Divide(TLanes.Subtract(aliveSlope, TLanes.Multiply(lived[open], slopes[open])), m[open]);
        slope = TLanes.Add(totalSlope, slopes[open]);
        return TLanes.Add(total, lived[open]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T EarlyChildhood(Sex sex, T infantRate)
    {
        var (below, intercept, slope, otherwise) = SeparationFactors.EarlyChildhoodLine(sex);
        return TLanes.WhereLess(
            infantRate, TLanes.Of(below), TLanes.MultiplyAdd(TLanes.Of(slope), infantRate, TLanes.Of(intercept)), TLanes.Of(otherwise));
    }

    private static ArgumentException OutOfReach(Sex sex, T target, int lane) => Require.Refusal(
        $"No death rates of this age pattern give a {sex.Word()} life expectancy of {((double*)&target)[lane]:0.##} years.");

    private record struct Search(bool HasRun, T Index, T LifeExpectancy, T Slope);
}
