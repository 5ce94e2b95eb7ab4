namespace Renkou;

/// <summary>
/// A <see cref="LifeTable"/> in each lane, by the rules of <see cref="SeparationFactors"/>. Fill in
/// <see cref="Rates"/> and <see cref="LogRates"/>, and <see cref="Build"/> gives the other columns.
/// </summary>
internal sealed unsafe class VectorLifeTable<V>(int mostAges) : IDisposable
    where V : unmanaged, ILanes<V>
{
    private readonly AlignedBuffer<V> memory = new(7 * mostAges);

    /// <summary>m(x).</summary>
    public V* Rates => memory.Start;

    public V* LogRates => memory.Start + mostAges;

    /// <summary>l(x).</summary>
    public V* Survivors => memory.Start + (2 * mostAges);

    /// <summary>L(x).</summary>
    public V* PersonYears => memory.Start + (3 * mostAges);

    /// <summary>y(x) = L(x) / l(x): the years lived in a group by each who enters it. Then q = m y.</summary>
    public V* Years => memory.Start + (4 * mostAges);

    /// <summary>The derivative of y(x) by the group's own rate.</summary>
    public V* YearsSlopes => memory.Start + (5 * mostAges);

    /// <summary>a(x) by the usual rules, at a rate of no more than 1 / n.</summary>
    private V* Factors => memory.Start + (6 * mostAges);

    /// <summary>Andreev and Kingkade's a(0).</summary>
    [MethodImpl(Hot)]
    public static V Infant(Sex sex, V m) => Piecewise(SeparationFactors.InfantPieces(sex), m);

    [MethodImpl(Hot)]
    public void Build(Sex sex, ClosedGroup[] groups, double? yearsLivedByDyingInfants = null)
    {
        var (youngest, second) = ((int)groups[0].Width, groups.Length > 1 ? groups[1].Width : 0);
        Factors[0] = yearsLivedByDyingInfants is { } given
            ? V.Min(given, 1 / *Rates)
            : InFirstGroup(sex, youngest, V.Min(groups[0].HighRate, *Rates));
        Factors[1] = youngest == 1 && second == 4 ? Piecewise(SeparationFactors.EarlyChildhoodPieces(sex), *Rates) : second / 2;
        var firstHigh = FillUsual(groups);
        FillHigh(groups, yearsLivedByDyingInfants is null ? firstHigh : Math.Max(1, firstHigh));

        V* m = Rates, y = Years, survivors = Survivors, lived = PersonYears;
        var open = groups.Length;
        y[open] = 1 / m[open];
        YearsSlopes[open] = -y[open] * y[open];
        V l = 1;
        for (var x = 0; x <= open; x++)
        {
            survivors[x] = l;
            lived[x] = l * y[x];
            l *= V.Max(0, 1 - (m[x] * y[x]));
        }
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
    private static V InFirstGroup(Sex sex, int width, V m)
    {
        if (width is 1 or > Childhood.End)
        {
            return width == 1 ? Infant(sex, m) : width / 2.0;
        }

        foreach (ref var lane in m.Each())
        {
            lane = Childhood.YearsLivedByDying(sex, width, lane);
        }

        return m;
    }

    /// <summary>The rise of the log rate with each year of age, where Greville's rule holds; otherwise 0.</summary>
    [MethodImpl(Inline)]
    private static V Slope(in ClosedGroup group, V* m, V* logs) => V.Where(
        V.Min(m[group.Before], m[group.After]) > 0,
        Clamp((logs[group.After] - logs[group.Before]) * group.PerYear, -group.Steepest, group.Steepest), 0);

    /// <summary>y(x) = n / (1 + (n - a) m). Gives the first group in which n m passes 1 in some lane.</summary>
    [MethodImpl(Hot)]
    private int FillUsual(ClosedGroup[] groups)
    {
        V* m = Rates, logs = LogRates, a = Factors, y = Years, slopes = YearsSlopes;
        var firstHigh = groups.Length;
        for (var x = groups.Length - 1; x >= 0; x--)
        {
            ref var group = ref groups[x];
            V n = group.Width, factor = x < 2 ? a[x] : n * 0.5;
            if (group.Earlier > 0)
            {
                factor -= group.Earlier * (V.Min(group.HighRate, m[x]) - Slope(group, m, logs));
            }

            var share = 1 / V.MultiplyAdd(n - factor, m[x], 1);
            a[x] = factor;
            y[x] = n * share;
            slopes[x] = n * share * share * (factor - V.MultiplyAdd(m[x], group.Earlier, n));
            firstHigh = (m[x] > group.HighRate).SignBits != 0 ? x : firstHigh;
        }

        return firstHigh;
    }

    /// <summary>Where n m passes 1, y(x) = (1 - exp(-H)) / m, with the plain table's cumulative hazard H.</summary>
    [MethodImpl(Hot)]
    private void FillHigh(ClosedGroup[] groups, int first)
    {
        V* m = Rates, logs = LogRates, a = Factors, y = Years, slopes = YearsSlopes;

        // The logarithms have a loop of their own, since a call would slow the next. They replace a(x).
        for (var x = first; x < groups.Length; x++)
        {
            var n = groups[x].Width;
            a[x] = (n * m[x] < 2).SignBits == 0 ? 0 : V.Log(1 + (n / (n - a[x])));
        }

        for (var x = first; x < groups.Length; x++)
        {
            ref var group = ref groups[x];
            V n = group.Width, nm = n * m[x], bend = V.Max(0, Slope(group, m, logs)) * n * (1.0 / 12);
            var excess = V.Where(nm < 2, a[x] - 1 - bend, 0);
            var livesOn = Exp(-V.Min(SeparationFactors.HighestHazard, nm + (bend * nm * nm) + (excess * (2 - nm))));
            V isHigh = m[x] > group.HighRate, perRate = 1 / m[x], years = (1 - livesOn) * perRate;
            y[x] = V.Where(isHigh, years, y[x]);
            slopes[x] = V.Where(isHigh, ((livesOn * n * (1 + (2 * bend * nm) - excess)) - years) * perRate, slopes[x]);
        }
    }
}
