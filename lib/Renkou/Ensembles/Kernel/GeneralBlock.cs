namespace Renkou;

/// <summary>
/// The kernel that takes whatever <see cref="CohortComponent"/> takes: it writes out each trajectory's rates as rows,
/// and then follows the plain engine's step on vectors. It limits any shortfall, and marks the lane.
/// </summary>
internal sealed unsafe class GeneralBlock<V> : Block<V>
    where V : unmanaged, ILanes<V>
{
    private readonly StepRows<V> rows;
    private readonly IBlockRates<V>? own;
    private readonly bool spread, late;
    private readonly int stepYears;
    private VectorLifeTable<V>? table;

    public GeneralBlock(KernelPlan plan, int seed)
        : base(plan, seed)
    {
        (own, rows, stepYears) = (plan.OwnRates?.ForBlock<V>(), new(Ages), plan.Start.Ages.StepYears);
        spread = Arrivals.IsSpread(plan.MigrationTiming, plan.Start.Ages);
        late = plan.MigrationTiming == MigrationTiming.End;
    }

    public override void Restart(int first, int count)
    {
        base.Restart(first, count);
        own?.Restart(first, count);
    }

    /// <summary>The rates of one region as it now stands. They hold until the next call.</summary>
    [MethodImpl(Hot)]
    public StepRows<V> RatesOf(int step, int region)
    {
        var (rates, migration) = (Plan.Steps[step].Regions[region], Draws.Migration(region)[step]);
        rows.PointAt(Row(2 * region));
        Rows<V>.Fill(rows.Fertility, rates.Fertility, Draws.Fertility(region)[step]);
        if (own is not null)
        {
            own.Fill(step, rows);
            return rows;
        }

        for (var sex = Sex.Male; sex <= Sex.Female; sex++)
        {
            var central = rates.Sexes[(int)sex];
            Rows<V>.Fill(rows.Migrants(sex), central.NetMigrants, migration);
            if (central.Varying is { } varying)
            {
                FillSurvival(varying, Draws.Mortality(region)[step], rows.Survival(sex));
            }
            else
            {
                Rows<V>.Fill(rows.Survival(sex), central.Mortality, 1);
                rows.Survival(sex)[Ages] = central.WithinOpenGroup;
            }
        }

        if (Plan.MigrationRates is { } byAge)
        {
            rows.SpreadMigrants(rates.NetMigrants * migration, byAge);
        }

        return rows;
    }

    public override void Dispose()
    {
        rows.Dispose();
        table?.Dispose();
        own?.Dispose();
        base.Dispose();
    }

    [MethodImpl(Hot)]
    protected override V AdvanceRegion(int step, int region, RegionRates rates)
    {
        RatesOf(step, region);

        // Women first: the births that fill both sexes' youngest group depend on them.
        V born = 0;
        var women = AdvanceSex(Sex.Female, rates.Sexes[(int)Sex.Female].ShareOfBirths, ref born);
        var men = AdvanceSex(Sex.Male, rates.Sexes[(int)Sex.Male].ShareOfBirths, ref born);
        Births += born;
        return men + women;
    }

    /// <summary>Adds net migrants to a count, as far as there are people to leave.</summary>
    [MethodImpl(Inline)]
    private static V Migrate(V count, V net, ref V unmet)
    {
        unmet -= V.Min(0, count + net);
        return V.Max(0, count + net);
    }

    /// <summary>Survivorship at the central death rates times exp(b(x) k).</summary>
    [MethodImpl(Hot)]
    private void FillSurvival(VaryingRates rates, in V k, V* survival)
    {
        table ??= new(AgeGrid.OldestOpenAge + 1);
        V* m = table.Rates, logs = table.LogRates;
        var central = rates.Central.Span;
        Rows<V>.FillExp(m, rates.Response, k);
        for (var x = 0; x < central.Length; x++)
        {
            m[x] *= central[x];
            logs[x] = V.MultiplyAdd(rates.Response[x], k, rates.LogCentral[x]);
        }

        table.Build(rates.Central.Sex, rates.Groups, rates.YearsLivedByDyingInfants);
        table.FillSurvival(survival, rates.Into, stepYears);
    }

    [MethodImpl(Hot)]
    private V AdvanceSex(Sex sex, double shareOfBirths, ref V born)
    {
        V* people = rows.People(sex), survival = rows.Survival(sex), net = rows.Migrants(sex), f = rows.Fertility;
        V unmet = 0, mothers = 0, persons = 0, assumed = *net, early = Early(net, 0, *people);
        V younger = Migrate(*people, early, ref unmet), lateNewborn = *net - early;
        for (int x = 1, open = Ages - 1; x <= open; x++)
        {
            var residents = people[x];
            early = Early(net, x, residents);
            V exposed = Migrate(residents, early, ref unmet), alive = younger * survival[x];
            alive = x == open ? V.MultiplyAdd(exposed, survival[x + 1], alive) : alive;
            var count = people[x] = Migrate(alive, net[x] - early, ref unmet);
            mothers = V.MultiplyAdd(f[x], (spread ? residents : exposed) + (late ? alive : count), mothers);
            persons += count;
            assumed += net[x];
            younger = exposed;
        }

        born = sex == Sex.Female ? mothers * (stepYears / 2.0) : born;
        *people = Migrate(born * shareOfBirths * *survival, lateNewborn, ref unmet);
        NetMigrants += assumed + unmet;
        UnmetDepartures += unmet;
        ShortfallLanes |= (unmet > 0).SignBits;
        return persons + *people;
    }

    /// <summary><see cref="Arrivals.Early"/> for one age group.</summary>
    [MethodImpl(Inline)]
    private V Early(V* net, int x, V residents)
    {
        var half = net[x] * 0.5;
        if (!spread)
        {
            return late ? 0 : half;
        }

        V slope = x == 0 || x == Ages - 1 ? 0 : (net[x + 1] - net[x - 1]) * 0.5, steepest = 2 * Abs(net[x]);
        return V.Max(-residents, V.MultiplyAdd(Clamp(slope, -steepest, steepest), 1.0 / 12, half));
    }
}
