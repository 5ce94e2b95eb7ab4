using System.Runtime.CompilerServices;

namespace Renkou;

/// <summary>
/// The kernel that takes whatever <see cref="CohortComponent"/> takes: it writes out each trajectory's rates as rows, and then
/// follows the plain engine's step on vectors. It always limits a shortfall, and doubts the lane if the model refuses those.
/// </summary>
internal sealed unsafe class GeneralBlock<T, TLanes> : Block<T, TLanes>
    where T : unmanaged
    where TLanes : ILanes<T>
{
    private readonly StepRows<T> rows;
    private readonly VectorLifeTable<T, TLanes>? lifeTable;
    private readonly IBlockRates<T>? own;
    private readonly bool spread, late;
    private readonly double halfStep;

    public GeneralBlock(Ensemble ensemble, int seed)
        : base(ensemble, seed)
    {
        var (model, ages) = (ensemble.Model, ensemble.Start.Ages);
        own = model.OwnRates?.ForBlock<T, TLanes>(seed);
        rows = new(Ages);
        lifeTable = model.MortalityVariation is { } variation ? new(variation.YearsLivedByDyingInfants, ages) : null;
        (spread, late) = (Arrivals.IsSpread(model.MigrationTiming, ages), model.MigrationTiming == MigrationTiming.End);
        halfStep = ages.StepYears / 2.0;
    }

    /// <summary>A bit for each lane in which more were to leave some age group than lived in it.</summary>
    public uint ShortfallLanes { get; private set; }

    public override uint DoubtfulLanes => base.DoubtfulLanes | (Ensemble.Model.Shortfall == Shortfall.Refuse ? ShortfallLanes : 0);

    public override void Restart(ReadOnlySpan<int> trajectories)
    {
        base.Restart(trajectories);
        own?.Restart(trajectories);
        ShortfallLanes = 0;
    }

    /// <summary>The rates of one region as it now stands. They hold until the next call.</summary>
    [MethodImpl(Rows<T, TLanes>.Hot)]
    public StepRows<T> RatesOf(int step, int region)
    {
        var rates = Ensemble.Steps[step].Regions[region];
        rows.PointAt(Row(2 * region));
        Rows<T, TLanes>.Fill(rows.Fertility, rates.Fertility, Draws.Fertility(region)[step]);
        for (var sex = Sex.Male; sex <= Sex.Female; sex++)
        {
            var central = rates.Sexes[(int)sex];
            Rows<T, TLanes>.Fill(rows.Migrants(sex), central.NetMigrants, Draws.Migration(region)[step]);
            if (central.Varying is { } varying)
            {
                lifeTable!.Survival(varying, Draws.Mortality(region)[step], rows.Survival(sex));
            }
            else
            {
                Rows<T, TLanes>.Fill(rows.Survival(sex), central.Mortality, TLanes.Of(1));
                rows.Survival(sex)[Ages] = TLanes.Of(central.WithinOpenGroup);
            }
        }

        if (Ensemble.MigrationRates is { } byAge)
        {
            Spread(TLanes.Multiply(TLanes.Of(rates.NetMigrants), Draws.Migration(region)[step]), byAge);
        }

        own?.Fill(step, region, rows);
        return rows;
    }

    public override void Dispose()
    {
        rows.Dispose();
        lifeTable?.Dispose();
        own?.Dispose();
        base.Dispose();
    }

    [MethodImpl(Rows<T, TLanes>.Hot)]
    protected override T AdvanceRegion(int step, int region, RegionRates rates)
    {
        RatesOf(step, region);

        // Women first: the births that fill both sexes' youngest group depend on them.
        T born = default;
        var women = AdvanceSex(Sex.Female, rates.Sexes[(int)Sex.Female].ShareOfBirths, ref born);
        var men = AdvanceSex(Sex.Male, rates.Sexes[(int)Sex.Male].ShareOfBirths, ref born);
        Births = TLanes.Add(Births, born);
        return TLanes.Add(men, women);
    }

    /// <summary>Adds net migrants to a count, as far as there are people to leave.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Migrate(T count, T net, ref T unmet)
    {
        var sum = TLanes.Add(count, net);
        unmet = TLanes.Subtract(unmet, TLanes.Min(default, sum));
        return TLanes.Max(default, sum);
    }

    /// <summary>Fills the rows of migrants as <see cref="RogersCastro.Spread"/> does.</summary>
    [MethodImpl(Rows<T, TLanes>.Hot)]
    private void Spread(T total, double[] rates)
    {
        T* males = rows.People(Sex.Male), females = rows.People(Sex.Female);
        var weight = TLanes.Add(Rows<T, TLanes>.Dot(males, rates), Rows<T, TLanes>.Dot(females, rates));

        // Where nobody lives, one person in each cell stands in.
        var standIn = TLanes.WhereLess(default, weight, default, TLanes.Of(1));
        var scale = TLanes.Divide(total, TLanes.MultiplyAdd(standIn, TLanes.Of(2 * rates.Sum()), weight));
        T* men = rows.Migrants(Sex.Male), women = rows.Migrants(Sex.Female);
        for (var age = 0; age < rates.Length; age++)
        {
            var rate = TLanes.Multiply(TLanes.Of(rates[age]), scale);
            men[age] = TLanes.Multiply(rate, TLanes.Add(males[age], standIn));
            women[age] = TLanes.Multiply(rate, TLanes.Add(females[age], standIn));
        }
    }

    [MethodImpl(Rows<T, TLanes>.Hot)]
    private T AdvanceSex(Sex sex, double shareOfBirths, ref T born)
    {
        T* people = rows.People(sex), survival = rows.Survival(sex), net = rows.Migrants(sex), fertility = rows.Fertility;
        T unmet = default, mothers = default, persons = default, assumed = *net;
        var early = Early(net, 0, *people);
        T younger = Migrate(*people, early, ref unmet), lateNewborn = TLanes.Subtract(*net, early);
        for (int age = 1, open = Ages - 1; age <= open; age++)
        {
            var residents = people[age];
            early = Early(net, age, residents);
            var exposed = Migrate(residents, early, ref unmet);
            var alive = TLanes.Multiply(younger, survival[age]);
            alive = age == open ? TLanes.MultiplyAdd(exposed, survival[age + 1], alive) : alive;
            var count = people[age] = Migrate(alive, TLanes.Subtract(net[age], early), ref unmet);
            mothers = TLanes.MultiplyAdd(fertility[age], TLanes.Add(spread ? residents : exposed, late ? alive : count), mothers);
            persons = TLanes.Add(persons, count);
            assumed = TLanes.Add(assumed, net[age]);
            younger = exposed;
        }

        born = sex == Sex.Female ? TLanes.Multiply(mothers, TLanes.Of(halfStep)) : born;
        *people = Migrate(TLanes.Multiply(TLanes.Multiply(born, TLanes.Of(shareOfBirths)), *survival), lateNewborn, ref unmet);
        NetMigrants = TLanes.Add(NetMigrants, TLanes.Add(assumed, unmet));
        UnmetDepartures = TLanes.Add(UnmetDepartures, unmet);
        ShortfallLanes |= TLanes.SignBits(TLanes.WhereLess(default, unmet, TLanes.Of(-1), default));
        return TLanes.Add(persons, *people);
    }

    /// <summary><see cref="Arrivals.Early"/> for one age group.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Early(T* net, int age, T residents)
    {
        var half = TLanes.Multiply(net[age], TLanes.Of(0.5));
        if (!spread)
        {
            return late ? default : half;
        }

        var slope = age == 0 || age == Ages - 1 ? default : TLanes.Multiply(TLanes.Subtract(net[age + 1], net[age - 1]), TLanes.Of(0.5));
        var steepest = TLanes.Max(TLanes.Multiply(net[age], TLanes.Of(2)), TLanes.Multiply(net[age], TLanes.Of(-2)));
        slope = TLanes.Max(TLanes.Subtract(default, steepest), TLanes.Min(steepest, slope));
        return TLanes.Max(TLanes.Subtract(default, residents), TLanes.MultiplyAdd(slope, TLanes.Of(1.0 / 12), half));
    }
}
