namespace Renkou;

/// <summary>
/// A <see cref="LifeTable"/> in each lane, by the rules of <see cref="SeparationFactors"/>. Fill in
/// <see cref="Rates"/> and <see cref="LogRates"/>, and <see cref="Build"/> gives the other columns.
/// </summary>
internal sealed unsafe class VectorLifeTable<V>(int mostAges) : IDisposable
    where V : unmanaged, ILanes<V>
{
    private readonly AlignedBuffer<V> memory = new(8 * mostAges);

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

    /// <summary>The rise of the log rate with each year of age, where Greville's rule holds; otherwise 0.</summary>
    private V* Rises => memory.Start + (7 * mostAges);

    /// <summary>Andreev and Kingkade's a(0).</summary>
    [MethodImpl(Hot)]
    public static V Infant(Sex sex, in V m) => Piecewise(SeparationFactors.InfantPieces(sex), m);

    [MethodImpl(Hot)]
    public void Build(Sex sex, ClosedGroup[] groups, double? yearsLivedByDyingInfants = null)
    {
        var (youngest, second) = ((int)groups[0].Width, groups.Length > 1 ? groups[1].Width : 0);
        Factors[0] = yearsLivedByDyingInfants is { } given
            ? V.Min(given, 1 / *Rates)
            : InFirstGroup(sex, youngest, V.Min(groups[0].HighRate, *Rates));
        Factors[1] = youngest == 1 && second == 4
            ? Piecewise(SeparationFactors.EarlyChildhoodPieces(sex), *Rates)
            : second / 2;
        var firstHigh = Math.Max(FillUsual(groups), yearsLivedByDyingInfants is null ? 0 : 1);
        if (firstHigh < groups.Length)
        {
            FillHigh(groups, firstHigh);
        }

        V* m = Rates, y = Years, survivors = Survivors, lived = PersonYears;
        var open = groups.Length;
        y[open] = 1 / m[open];
        YearsSlopes[open] = -y[open] * y[open];
        V l = 1;
        for (nint x = 0; x <= open; x++)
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

    [MethodImpl(Inline)]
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

    /// <summary>y(x) = n / (1 + (n - a) m). Gives the first group in which n m passes 1 in some lane.</summary>
    [MethodImpl(Hot)]
    private nint FillUsual(ClosedGroup[] groups)
    {
        V* m = Rates, logs = LogRates, rises = Rises, a = Factors, y = Years, slopes = YearsSlopes;
        nint firstHigh = groups.Length;
        for (var x = firstHigh - 1; x >= 0; x--)
        {
            ref var group = ref groups[x];
            V n = group.Width, factor = x < 2 ? a[x] : group.Width / 2, rate = m[x], rise = 0;
            if (group.Earlier > 0)
            {
                rise = Clamp((logs[group.After] - logs[group.Before]) * group.PerYear, -group.Steepest, group.Steepest);
                factor = V.MultiplyAdd(rise - V.Min(group.HighRate, rate), group.Earlier, factor);
            }

            rises[x] = rise;
            a[x] = factor;
            var isHigh = (group.HighRate - rate).SignBits;
            firstHigh = isHigh != 0 ? x : firstHigh;

            // FillHigh replaces a group that is high in every lane, unless its a(0) was given.
            if (isHigh != (1u << V.Count) - 1 || x == 0)
            {
                var share = 1 / V.MultiplyAdd(n - factor, rate, 1);
                y[x] = n * share;
                slopes[x] = n * share * share * (factor - V.MultiplyAdd(rate, group.Earlier, n));
            }
        }

        return firstHigh;
    }

    /// <summary>Where n m passes 1, y(x) = (1 - exp(-H)) / m, with the plain table's cumulative hazard H.</summary>
    [MethodImpl(Hot)]
    private void FillHigh(ClosedGroup[] groups, nint first)
    {
        V* m = Rates, rises = Rises, a = Factors, y = Years, slopes = YearsSlopes;

        // Three short loops are quicker than one long one. Between them, two spent columns hold exp(-H) and dH/dm.
        V* livesOn = a, hazardSlopes = rises;
        for (var x = first; x < groups.Length; x++)
        {
            var n = groups[x].Width;
            V nm = n * m[x], bend = V.Max(0, rises[x]) * (n * (1.0 / 12)), excess = 0;
            if ((nm - 2).SignBits != 0)
            {
                excess = V.Where(nm < 2, V.Log(1 + (n / (n - a[x]))) - 1 - bend, 0);
            }

            livesOn[x] = -V.Min(SeparationFactors.HighestHazard, nm + (bend * nm * nm) + (excess * (2 - nm)));
            hazardSlopes[x] = n * (1 + (2 * bend * nm) - excess);
        }

        Rows<V>.FillExp(livesOn + first, livesOn + first, groups.Length - first);
        for (var x = first; x < groups.Length; x++)
        {
            V isHigh = m[x] > groups[x].HighRate, perRate = 1 / m[x], years = (1 - livesOn[x]) * perRate;
            y[x] = V.Where(isHigh, years, y[x]);
            slopes[x] = V.Where(isHigh, ((livesOn[x] * hazardSlopes[x]) - years) * perRate, slopes[x]);
        }
    }
}
