using System.Numerics;
using System.Runtime.CompilerServices;

namespace Renkou;

/// <summary>
/// Both sexes' life tables for a vector of trajectories, each with the k that gives its life expectancy. The search is by
/// secants, from where the last one ended, and a lane that has arrived stands still, so no lane depends on its neighbours.
/// </summary>
internal sealed unsafe class MatchedLifeTables<T, TLanes> : IDisposable
    where T : unmanaged
    where TLanes : ILanes<T>
{
    private const int MostTries = 200;

    // b(x) is about 1/28, so one move changes rates about threefold at most, and a unit of k costs about a third of a year.
    private const double LongestMove = 30, UsualSlope = -0.3, FlattestSlope = -1e-6;
    private const double LowestLogRate = -50, HighestLogRate = 2.3, FewestSurvivors = 1e-3;

    private readonly AgeGrid ages;
    private readonly double[][] levels;
    private readonly double[] response, turn, widths, fewestYearsLived;
    private readonly double tolerance;
    private readonly int count, maleFloorFrom, grevilleFrom;
    private readonly AlignedBuffer<T> memory;
    private readonly T* rotated, floor, logRates, rates, personYears;
    private readonly Search[] searches = new Search[2];

    public MatchedLifeTables(CoherentLeeCarter model, double tolerance, int maleFloorFromAge = 0)
    {
        (ages, count, this.tolerance) = (model.Ages, model.Ages.Count, tolerance);
        levels = [.. Sexes.Both.Select(sex => model.Level(sex).ToArray())];
        response = [.. model.Response];
        turn = [.. model.UltimateResponse.Zip(response, (last, now) => last - now)];
        widths = [.. ages.Select(group => (double)group.Width.GetValueOrDefault())];
        fewestYearsLived = [.. ages.Starts.Select(age => age >= 45 ? 0.97 : 0)];
        (maleFloorFrom, grevilleFrom) = (ages.IndexOf(maleFloorFromAge), ages.Width == 1 ? count : ages.IndexOf(15));
        memory = new(7 * count);
        rotated = memory.Start;
        floor = rotated + count;
        logRates = floor + count;
        rates = logRates + count;
        personYears = rates + (2 * count);
        Restart();
    }

    /// <summary>Forgets the last search, so that what follows depends on no earlier trajectory.</summary>
    public void Restart() => Array.Fill(searches, new() { Slope = TLanes.Of(UsualSlope) });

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
        for (var x = maleFloorFrom; x < count; x++)
        {
            floor[x] = TLanes.WhereLess(male, female, logRates[x], lowest);
        }

        Solve(Sex.Male, male);
    }

    public void Dispose() => memory.Dispose();

    [MethodImpl(Rows<T, TLanes>.Hot)]
    private void Solve(Sex sex, in T target)
    {
        ref var last = ref searches[(int)sex];
        T close = TLanes.Of(tolerance), slope = last.Slope, below = TLanes.Of(double.MinValue), above = TLanes.Of(double.MaxValue);
        var k = last.HasRun ? Move(last.Index, TLanes.Subtract(last.Target, target), slope) : default;
        var miss = TLanes.Subtract(LifeExpectancy(sex, k), target);
        for (var tries = 0; ; tries++)
        {
            var distance = TLanes.Max(miss, TLanes.Subtract(default, miss));
            var searching = TLanes.SignBits(TLanes.WhereLess(distance, close, default, TLanes.Of(-1)));
            if (searching == 0)
            {
                break;
            }

            if (tries == MostTries)
            {
                throw OutOfReach(sex, target, BitOperations.TrailingZeroCount(searching));
            }

            // Life expectancy falls as k rises. A secant that leaves the bracket gives way to bisection.
            (below, above) = (TLanes.WhereLess(default, miss, k, below), TLanes.WhereLess(miss, default, k, above));
            T next = Move(k, miss, slope), middle = TLanes.Multiply(TLanes.Add(below, above), TLanes.Of(0.5));
            next = TLanes.WhereLess(below, next, TLanes.WhereLess(next, above, next, middle), middle);
            next = TLanes.WhereLess(distance, close, k, next);

            var nextMiss = TLanes.Subtract(LifeExpectancy(sex, next), target);
            var secant = TLanes.Divide(TLanes.Subtract(nextMiss, miss), TLanes.Subtract(next, k));
            secant = TLanes.WhereLess(secant, TLanes.Of(FlattestSlope), secant, TLanes.Of(FlattestSlope));
            (k, miss, slope) = (next, nextMiss, TLanes.WhereLess(distance, close, slope, secant));
        }

        last = new() { HasRun = true, Index = k, Target = TLanes.Add(target, miss), Slope = slope };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Move(T k, T miss, T slope) =>
        TLanes.Subtract(k, TLanes.Max(TLanes.Of(-LongestMove), TLanes.Min(TLanes.Of(LongestMove), TLanes.Divide(miss, slope))));

    /// <summary>
    /// The life table of Ševčíková and others (2016). It differs from <see cref="LifeTable"/> only in its least a(x) at great ages.
    /// </summary>
    [MethodImpl(Rows<T, TLanes>.Hot)]
    private T LifeExpectancy(Sex sex, in T index)
    {
        T* m = rates + ((int)sex * count), lived = PersonYears(sex), logs = logRates;
        var (level, k, open) = (levels[(int)sex], index, count - 1);
        for (var x = 0; x < level.Length; x++)
        {
            var log = TLanes.MultiplyAdd(rotated[x], k, TLanes.Of(level[x]));
            logs[x] = log = TLanes.Min(TLanes.Of(HighestLogRate), TLanes.Max(log, floor[x]));
            m[x] = Exponential<T, TLanes>.Of(log);
        }

        T infancy = LifeTableRows<T, TLanes>.InfantFactor(sex, m[0]), one = TLanes.Of(1), alive = one, total = default;
        for (var x = 0; x < open; x++)
        {
            T width = TLanes.Of(widths[x]), a;
            if (x >= grevilleFrom)
            {
                var centre = Math.Min(x, open - 2); // the open group's rate is no neighbour
                var excess = TLanes.MultiplyAdd(TLanes.Subtract(logs[centre - 1], logs[centre + 1]), TLanes.Of(0.1), m[x]);
                a = TLanes.Max(TLanes.MultiplyAdd(excess, TLanes.Of(-25.0 / 12), TLanes.Of(2.5)), TLanes.Of(fewestYearsLived[x]));
            }
            else
            {
                a = x == 0 ? infancy : widths[x] == 4 ? EarlyChildhood(sex, m[0]) : TLanes.Of(widths[x] / 2);
            }

            var years = TLanes.Divide(width, TLanes.MultiplyAdd(TLanes.Subtract(width, a), m[x], one));
            lived[x] = TLanes.Multiply(alive, years);
            total = TLanes.Add(total, lived[x]);
            alive = TLanes.Multiply(alive, TLanes.Max(TLanes.Subtract(one, TLanes.Multiply(years, m[x])), TLanes.Of(FewestSurvivors)));
        }

        lived[open] = TLanes.Divide(alive, m[open]);
        return TLanes.Add(total, lived[open]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T EarlyChildhood(Sex sex, T infantRate)
    {
        var (intercept, slope, highMortality) = sex == Sex.Male ? (1.651, -2.816, 1.352) : (1.522, -1.518, 1.361);
        return TLanes.WhereLess(
            infantRate, TLanes.Of(0.107), TLanes.MultiplyAdd(TLanes.Of(slope), infantRate, TLanes.Of(intercept)), TLanes.Of(highMortality));
    }

    private static ArgumentException OutOfReach(Sex sex, T target, int lane) => Require.Refusal(
        $"No death rates of this age pattern give a {sex.Word()} life expectancy of {((double*)&target)[lane]:0.##} years.");

    private record struct Search(bool HasRun, T Index, T Target, T Slope);
}
