namespace Renkou;

/// <summary>
/// The quick kernel, which applies the central rates and a trajectory's factors in one pass over each row. It is right
/// while no count goes below zero and a(x) is 1/2; it leaves any other trajectory to <see cref="GeneralBlock{V}"/>.
/// </summary>
internal sealed unsafe class FusedBlock<V> : Block<V>
    where V : unmanaged, ILanes<V>
{
    private readonly AlignedBuffer<V> levels;
    private readonly V* maleLevel, femaleLevel;
    private readonly double[][]? response;

    public FusedBlock(KernelPlan plan, int seed)
        : base(plan, seed)
    {
        var sexes = plan.Steps[0].Regions[0].Sexes;
        response = sexes[0].Varying is null ? null : [.. sexes.Select(sex => sex.Varying!.Response)];
        levels = new(2 * Ages);
        maleLevel = levels.Start;
        femaleLevel = response is [var male, var female] && male.SequenceEqual(female) ? maleLevel : maleLevel + Ages;
    }

    /// <summary>Whether migrants come by age at a step's ends, and life tables have the population's ages.</summary>
    public static bool Suits(KernelPlan plan) =>
        plan is { OwnRates: null, MigrationRates: null }
        && plan.Steps.SelectMany(step => step.Regions).All(region => region.SuitsFusedKernel);

    public override void Dispose()
    {
        levels.Dispose();
        base.Dispose();
    }

    [MethodImpl(Hot)]
    protected override V AdvanceRegion(int step, int region, RegionRates rates)
    {
        V* males = Row(2 * region), females = males + Ages;
        var (male, female) = (rates.Sexes[(int)Sex.Male], rates.Sexes[(int)Sex.Female]);
        ref var migration = ref Draws.Migration(region)[step];
        if (response is not null)
        {
            SetMortality(step, region, male.Varying!, female.Varying!);
        }

        if (rates.HasEarlyMigrants)
        {
            FusedRows<V>.AddMigrants(males, male.Migrants, migration, ref Signs);
            FusedRows<V>.AddMigrants(females, female.Migrants, migration, ref Signs);
        }

        var mothers = Rows<V>.Dot(females + rates.FirstMotherAge, rates.BirthWeights);
        var women = Survive(females, femaleLevel, female, migration, out var girlsSurvival);
        var men = Survive(males, maleLevel, male, migration, out var boysSurvival);
        if (response is not null)
        {
            mothers += Rows<V>.Dot(females + rates.FirstMotherAge, rates.BirthWeights);
        }

        var born = Draws.Fertility(region)[step] * V.MultiplyAdd(rates.WeightOfMigrants, migration, mothers);
        var boys = *males = V.MultiplyAdd(born, male.ShareOfBirths * boysSurvival, male.Migrants[0] * migration);
        var girls = *females =
            V.MultiplyAdd(born, female.ShareOfBirths * girlsSurvival, female.Migrants[0] * migration);
        Signs |= born | boys | girls;
        Births += born;
        NetMigrants = V.MultiplyAdd(rates.NetMigrants, migration, NetMigrants);
        return men + boys + (women + girls);
    }

    [MethodImpl(Hot)]
    private void SetMortality(int step, int region, VaryingRates male, VaryingRates female)
    {
        // One of these is negative where k takes some death rate too high for a(x) to be 1/2.
        var k = Draws.Mortality(region)[step];
        Signs |= (k - male.Usual.Lowest) | (male.Usual.Highest - k);
        Signs |= (k - female.Usual.Lowest) | (female.Usual.Highest - k);
        if (region == 0 || Draws.Mortality(region) != Draws.Mortality(0))
        {
            Rows<V>.FillExp(maleLevel, response![0], k);
            if (femaleLevel != maleLevel)
            {
                Rows<V>.FillExp(femaleLevel, response[1], k);
            }
        }
    }

    [MethodImpl(Inline)]
    private V Survive(V* row, V* level, RegionRates.SexRates rates, in V migration, out V newbornSurvival)
    {
        if (rates.Varying is not { } varying)
        {
            newbornSurvival = rates.Mortality[0];
            return FusedRows<V>.Age(row, rates, migration, ref Signs);
        }

        // l(1) / L(0) = 1 - a m, and L(0) = 1 / (1 + (1 - a) m).
        var m = 2 * rates.Mortality[0] * *level;
        var a = varying.YearsLivedByDyingInfants is { } years
            ? years
            : VectorLifeTable<V>.Infant(varying.Central.Sex, m);
        var infantsLeft = 1 - (a * m);
        newbornSurvival = 1 / (infantsLeft + m);
        return FusedRows<V>.AgeByRates(row, rates, level, infantsLeft, migration, ref Signs);
    }
}
