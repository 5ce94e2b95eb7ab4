using System.Runtime.CompilerServices;

namespace Renkou;

/// <summary>A <see cref="LifeTable"/> in each lane, on any age groups, and its survivorship on a population's.</summary>
internal sealed unsafe class VectorLifeTable<T, TLanes>(double? yearsLivedByDyingInfants, AgeGrid population) : IDisposable
    where T : unmanaged
    where TLanes : ILanes<T>
{
    private const int MostAges = AgeGrid.OldestOpenAge + 1;

    private readonly AlignedBuffer<T> memory = new(2 * MostAges);
    private readonly int groups = population.Count, stepYears = population.StepYears;

    /// <summary>Negative in the lanes whose index takes some death rate too high for the usual a(x) of single years.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Unusual(VaryingRates rates, T index) => TLanes.Or(
        TLanes.Subtract(index, TLanes.Of(rates.Usual.Lowest)), TLanes.Subtract(TLanes.Of(rates.Usual.Highest), index));

    /// <summary>Andreev and Kingkade's a(0).</summary>
    [MethodImpl(Rows<T, TLanes>.Hot)]
    public static T InfantFactor(Sex sex, T rate)
    {
        var pieces = SeparationFactors.InfantPieces(sex);
        T a = default;
        for (var i = pieces.Length - 1; i >= 0; i--)
        {
            a = TLanes.WhereLess(rate, TLanes.Of(pieces[i].Below),
                TLanes.MultiplyAdd(TLanes.Of(pieces[i].Slope), rate, TLanes.Of(pieces[i].Intercept)), a);
        }

        return a;
    }

    /// <summary>Fills a row of <see cref="StepRows{T}.Survival"/> from the central rates times exp(b(x) k).</summary>
    [MethodImpl(Rows<T, TLanes>.Hot)]
    public void Survival(VaryingRates rates, in T index, T* survival)
    {
        T* m = memory.Start, a = m + MostAges;
        var central = rates.Central.Span;
        Rows<T, TLanes>.MortalityLevel(m, rates.Response, index);
        for (var i = 0; i < central.Length; i++)
        {
            m[i] = TLanes.Multiply(m[i], TLanes.Of(central[i]));
        }

        Separate(rates, index, m, a);
        new Span<T>(survival, groups).Clear();
        T one = TLanes.Of(1), l = one;
        var (widths, into, open) = (rates.Widths, rates.Groups, central.Length - 1);
        for (var i = 0; i < open; i++)
        {
            var width = TLanes.Of(widths[i]);
            var perSurvivor = TLanes.Divide(width, TLanes.MultiplyAdd(TLanes.Subtract(width, a[i]), m[i], one));
            survival[into[i]] = TLanes.MultiplyAdd(l, perSurvivor, survival[into[i]]);
            l = TLanes.Multiply(l, TLanes.Max(default, TLanes.Subtract(one, TLanes.Multiply(m[i], perSurvivor))));
        }

        // The row holds L(x) so far. Going down, each value becomes its ratio to the one before.
        var oldest = TLanes.Add(survival[groups - 1], TLanes.Divide(l, m[open]));
        survival[groups] = survival[groups - 1] = Ratio(oldest, TLanes.Add(survival[groups - 2], oldest));
        for (var i = groups - 2; i >= 0; i--)
        {
            survival[i] = Ratio(survival[i], i == 0 ? TLanes.Of(stepYears) : survival[i - 1]);
        }
    }

    public void Dispose() => memory.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Ratio(T after, T before) => TLanes.WhereLess(default, after, TLanes.Divide(after, before), default);

    /// <summary>a(x): the usual values on vectors, and all others by the plain life table's own code, a lane at a time.</summary>
    [MethodImpl(Rows<T, TLanes>.Hot)]
    private void Separate(VaryingRates rates, T index, T* m, T* a)
    {
        var (count, lanes) = (rates.Response.Length, Block<T, TLanes>.Lanes);
        var unusual = rates.HasSingleYears ? TLanes.SignBits(Unusual(rates, index)) : uint.MaxValue;
        new Span<T>(a, count).Fill(TLanes.Of(0.5));
        *a = InfantFactor(rates.Central.Sex, *m);
        Span<double> laneRates = stackalloc double[count], laneFactors = stackalloc double[count - 1];
        for (var lane = 0; lane < lanes; lane++)
        {
            if (((unusual >> lane) & 1) != 0)
            {
                for (var i = 0; i < count; i++)
                {
                    laneRates[i] = ((double*)(m + i))[lane];
                }

                SeparationFactors.Fill(rates.Central.Sex, rates.Central.Ages, laneRates, laneFactors);
                for (var i = 0; i < count - 1; i++)
                {
                    ((double*)(a + i))[lane] = laneFactors[i];
                }
            }
        }

        if (yearsLivedByDyingInfants is { } years)
        {
            *a = TLanes.Min(TLanes.Of(years), TLanes.Divide(TLanes.Of(1), *m));
        }
    }
}
