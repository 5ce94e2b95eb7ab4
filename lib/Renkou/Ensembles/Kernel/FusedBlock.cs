using System.Runtime.CompilerServices;

namespace Renkou;

/// <summary>
/// The quick kernel, which applies the central rates and a trajectory's factors in one pass over each row. It is right while
/// no count goes below zero and a(x) is 1/2; it marks any other trajectory as doubtful, for <see cref="GeneralBlock{T, TLanes}"/>.
/// </summary>
internal sealed unsafe class FusedBlock<T, TLanes> : Block<T, TLanes>
    where T : unmanaged
    where TLanes : ILanes<T>
{
    private readonly AlignedBuffer<T> levels;
    private readonly T* maleLevel, femaleLevel;
    private readonly double[][]? response;
    private readonly double? yearsLivedByDyingInfants;

    public FusedBlock(Ensemble ensemble, int seed)
        : base(ensemble, seed)
    {
        var sexes = ensemble.Steps[0].Regions[0].Sexes;
        response = sexes[0].Varying is null ? null : [.. sexes.Select(sex => sex.Varying!.Response)];
        yearsLivedByDyingInfants = ensemble.Model.MortalityVariation?.YearsLivedByDyingInfants;
        levels = new(2 * Ages);
        maleLevel = levels.Start;
        femaleLevel = response is [var male, var female] && male.SequenceEqual(female) ? maleLevel : maleLevel + Ages;
    }

    /// <summary>Whether migrants come by age at a step's ends, and any life tables are on the population's own single ages.</summary>
    public static bool Suits(Ensemble ensemble) =>
        ensemble.Model is { OwnRates: null, NetMigrationTotal: null }
        && !(ensemble.Model.NetMigration is not null && Arrivals.IsSpread(ensemble.Model.MigrationTiming, ensemble.Start.Ages))
        && (ensemble.Model.MortalityVariation is null || ensemble.Steps.SelectMany(step => step.Regions).SelectMany(region => region.Sexes)
            .All(sex => sex.Varying is { HasSingleYears: true } rates && rates.Central.Ages.Equals(ensemble.Start.Ages)));

    public override void Dispose()
    {
        levels.Dispose();
        base.Dispose();
    }

    [MethodImpl(Rows<T, TLanes>.Hot)]
    protected override T AdvanceRegion(int step, int region, RegionRates rates)
    {
        T* males = Row(2 * region), females = males + Ages;
        var (male, female) = (rates.Sexes[(int)Sex.Male], rates.Sexes[(int)Sex.Female]);
        ref var migration = ref Draws.Migration(region)[step];
        if (response is not null)
        {
            SetMortality(step, region, male.Varying!, female.Varying!);
        }

        if (rates.HasEarlyMigrants)
        {
            Rows<T, TLanes>.AddMigrants(males, male.Migrants, migration, ref Signs);
            Rows<T, TLanes>.AddMigrants(females, female.Migrants, migration, ref Signs);
        }

        var mothers = Rows<T, TLanes>.Dot(females + rates.FirstMotherAge, rates.BirthWeights);
        var women = Survive(females, Sex.Female, female, migration, out var girlsSurvival);
        var men = Survive(males, Sex.Male, male, migration, out var boysSurvival);
        if (response is not null)
        {
            mothers = TLanes.Add(mothers, Rows<T, TLanes>.Dot(females + rates.FirstMotherAge, rates.BirthWeights));
        }

        mothers = TLanes.MultiplyAdd(TLanes.Of(rates.WeightOfMigrants), migration, mothers);
        var born = TLanes.Multiply(Draws.Fertility(region)[step], mothers);

        T boys = Newborn(born, male, boysSurvival, migration), girls = Newborn(born, female, girlsSurvival, migration);
        *males = boys;
        *females = girls;
        Signs = TLanes.Or(TLanes.Or(Signs, born), TLanes.Or(boys, girls));
        Births = TLanes.Add(Births, born);
        NetMigrants = TLanes.MultiplyAdd(TLanes.Of(rates.NetMigrants), migration, NetMigrants);
        return TLanes.Add(TLanes.Add(men, boys), TLanes.Add(women, girls));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Newborn(T born, RegionRates.SexRates rates, T survival, T migration) => TLanes.MultiplyAdd(
        born, TLanes.Multiply(TLanes.Of(rates.ShareOfBirths), survival), TLanes.Multiply(TLanes.Of(rates.Migrants[0]), migration));

    [MethodImpl(Rows<T, TLanes>.Hot)]
    private void SetMortality(int step, int region, VaryingRates male, VaryingRates female)
    {
        var index = Draws.Mortality(region)[step];
        Signs = TLanes.Or(Signs, VectorLifeTable<T, TLanes>.Unusual(male, index));
        Signs = TLanes.Or(Signs, VectorLifeTable<T, TLanes>.Unusual(female, index));
        if (region == 0 || Draws.Mortality(region) != Draws.Mortality(0))
        {
            Rows<T, TLanes>.MortalityLevel(maleLevel, response![0], index);
            if (femaleLevel != maleLevel)
            {
                Rows<T, TLanes>.MortalityLevel(femaleLevel, response[1], index);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Survive(T* row, Sex sex, RegionRates.SexRates rates, in T migration, out T newbornSurvival)
    {
        if (response is null)
        {
            newbornSurvival = TLanes.Of(rates.Mortality[0]);
            return Rows<T, TLanes>.Age(row, rates, migration, ref Signs);
        }

        // l(1) / L(0) = 1 - a m, and L(0) = 1 / (1 + (1 - a) m).
        var level = sex == Sex.Male ? maleLevel : femaleLevel;
        var rate = TLanes.Multiply(TLanes.Of(2 * rates.Mortality[0]), *level);
        var a = yearsLivedByDyingInfants is { } years ? TLanes.Of(years) : VectorLifeTable<T, TLanes>.InfantFactor(sex, rate);
        var infantsLeft = TLanes.Subtract(TLanes.Of(1), TLanes.Multiply(a, rate));
        newbornSurvival = TLanes.Divide(TLanes.Of(1), TLanes.Add(infantsLeft, rate));
        return Rows<T, TLanes>.AgeByLifeTable(row, rates, level, infantsLeft, migration, ref Signs);
    }
}
