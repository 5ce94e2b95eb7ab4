namespace Renkou;

/// <summary>
/// A <see cref="LifeTable"/> in each lane, by the rules of <see cref="SeparationFactors"/>. Fill in
/// <see cref="Rates"/> and <see cref="LogRates"/>, and <see cref="Build"/> gives the other columns.
/// </summary>
internal sealed unsafe class VectorLifeTable<V>(int mostAges) : IDisposable
    where V : unmanaged, ILanes<V>
{
    private readonly AlignedBuffer<V> memory = new(5 * mostAges);

    /// <summary>m(x).</summary>
    public V* Rates => memory.Start;

    public V* LogRates => memory.Start + mostAges;

    /// <summary>L(x).</summary>
    public V* PersonYears => memory.Start + (2 * mostAges);

    /// <summary>L(x) / l(x): the years lived in a group by each who enters it.</summary>
    public V* YearsPerEntrant => memory.Start + (3 * mostAges);

    /// <summary>How fast the logarithm of <see cref="YearsPerEntrant"/> falls as the group's own rate rises.</summary>
    public V* Falls => memory.Start + (4 * mostAges);

    /// <summary>Andreev and Kingkade's a(0).</summary>
    [MethodImpl(Hot)]
    public static V Infant(Sex sex, V m) => Piecewise(SeparationFactors.InfantPieces(sex), m);

    [MethodImpl(Hot)]
    public void Build(Sex sex, ClosedGroup[] groups, double? yearsLivedByDyingInfants = null)
    {
        V* rates = Rates, lived = PersonYears, perEntrant = YearsPerEntrant, falls = Falls;
        V l = 1;
        for (var x = 0; x < groups.Length; x++)
        {
            ref var group = ref groups[x];
            double n = group.Width, earlier = 0; // how a(x) falls as m(x) rises
            V m = rates[x], a = n / 2, slope = 0;
            var (usual, isGiven) = (V.Min(SeparationFactors.HighRate / n, m), x == 0 && yearsLivedByDyingInfants.HasValue);
            if (group.Neighbours is var (before, after, apart))
            {
                V steepest = SeparationFactors.SteepestRise / n, rise = (LogRates[after] - LogRates[before]) * (1 / apart);
                slope = V.Where(V.Min(rates[before], rates[after]) > 0, Clamp(rise, -steepest, steepest), 0);
                earlier = n * n * (1.0 / 12);
                a -= earlier * (usual - slope);
            }
            else if (x < 2)
            {
                a = isGiven ? V.Min(yearsLivedByDyingInfants!.Value, 1 / m) : InChildhood(sex, group, usual);
            }

            var years = n / V.MultiplyAdd(n - a, m, 1);
            var livesOn = V.Max(0, 1 - (m * years));
            falls[x] = years * (1 / n) * V.MultiplyAdd(m, earlier, n - a);
            perEntrant[x] = years;
            if ((m > usual).SignBits != 0 && !isGiven)
            {
                livesOn = V.Where(m > usual, AtHighRate(x, n, a, slope), livesOn);
            }

            lived[x] = l * perEntrant[x];
            l *= livesOn;
        }

        var open = groups.Length;
        falls[open] = perEntrant[open] = 1 / rates[open];
        lived[open] = l / rates[open];
    }

    /// <summary><see cref="LifeTable.Survival"/>, as a row of <see cref="StepRows{V}.Survival"/>.</summary>
    /// <param name="survival">The row.</param>
    /// <param name="into">For each of the table's groups, the population's group that holds it.</param>
    /// <param name="stepYears">The width of the population's groups.</param>
    [MethodImpl(Hot)]
    public void FillSurvival(V* survival, int[] into, int stepYears)
    {
        V* lived = PersonYears;
        V younger = stepYears, sum = 0;
        for (int x = 0, last = into[^1]; x < into.Length; x++)
        {
            sum += lived[x];
            if (into[x] < last && into[x + 1] > into[x])
            {
                survival[into[x]] = V.Where(sum > 0, sum / younger, 0);
                younger = sum;
                sum = 0;
            }
        }

        survival[into[^1]] = survival[into[^1] + 1] = V.Where(sum > 0, sum / (younger + sum), 0);
    }

    public void Dispose() => memory.Dispose();

    [MethodImpl(Inline)]
    private static V Piecewise((double Below, double Intercept, double Slope)[] pieces, V m)
    {
        V a = 0;
        for (var i = pieces.Length - 1; i >= 0; i--)
        {
            a = V.Where(m < pieces[i].Below, V.MultiplyAdd(pieces[i].Slope, m, pieces[i].Intercept), a);
        }

        return a;
    }

    [MethodImpl(Hot)]
    private V InChildhood(Sex sex, in ClosedGroup group, V m)
    {
        switch (group.Start, group.Width)
        {
            case (0, 1):
                return Infant(sex, m);
            case (1, 4):
                return Piecewise(SeparationFactors.EarlyChildhoodPieces(sex), *Rates);
            case (0, <= Childhood.End):
                foreach (ref var lane in m.Each())
                {
                    lane = Childhood.YearsLivedByDying(sex, group.Width, lane);
                }

                return m;
            default:
                return group.Width / 2.0;
        }
    }

    /// <summary>Corrects a group in the lanes where n m passes 1, and gives the share that lives through it there.</summary>
    [MethodImpl(Hot)]
    private V AtHighRate(int x, double n, V factorAtOne, V slope)
    {
        V m = Rates[x], nm = n * m, bend = V.Max(0, slope) * (n / 12), excess = 0;
        if ((nm < 2).SignBits != 0)
        {
            excess = V.Where(nm < 2, V.Log(1 + (n / (n - factorAtOne))) - 1 - bend, 0);
        }

        var hazard = nm + (bend * nm * nm) + (excess * (2 - nm));
        var livesOn = Exp(-V.Min(SeparationFactors.HighestHazard, hazard));
        V isHigh = m > SeparationFactors.HighRate / n, perRate = 1 / m, dying = 1 - livesOn;
        var fall = perRate - (livesOn * n * (1 + (2 * bend * nm) - excess) / dying);
        YearsPerEntrant[x] = V.Where(isHigh, dying * perRate, YearsPerEntrant[x]);
        Falls[x] = V.Where(isHigh, fall, Falls[x]);
        return livesOn;
    }
}
