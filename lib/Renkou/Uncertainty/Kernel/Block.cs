using System.Runtime.CompilerServices;

namespace Renkou;

/// <summary>
/// As many trajectories as one vector holds, projected together. Their whole state fits the first-level cache, so a
/// block runs through all its years before the next one starts. One thread reuses one block; a step allocates nothing.
/// </summary>
internal sealed unsafe class Block<T, TLanes> : IDisposable
    where T : unmanaged
    where TLanes : ILanes<T>
{
    private readonly Ensemble ensemble;
    private readonly int ages;
    private readonly AlignedBuffer<T> memory;
    private readonly T* beforeMoves, maleLevel, femaleLevel;
    private readonly (double Below, double Intercept, double Slope)[][] infantPieces;
    private readonly BlockDraws<T> draws;
    private T signs, total, births, deaths;

    public Block(Ensemble ensemble, int seed)
    {
        (this.ensemble, ages) = (ensemble, ensemble.Start.Ages.Count);
        var cells = 2 * ensemble.Start.Regions.Count * ages;
        memory = new((2 * cells) + (2 * ages));
        maleLevel = memory.Start + cells;
        femaleLevel = ensemble.Response is [var male, var female] && male.SequenceEqual(female) ? maleLevel : maleLevel + ages;
        beforeMoves = maleLevel + (2 * ages);
        infantPieces = [.. Sexes.Both.Select(sex => ensemble.Model.MortalityVariation?.YearsLivedByDyingInfants is { } years
            ? [(double.PositiveInfinity, years, 0)]
            : SeparationFactors.InfantPieces(sex))];
        draws = new(ensemble, seed);
    }

    public static int Lanes => sizeof(T) / sizeof(double);

    public T Total => total;

    /// <summary>Births in the last step, over all regions.</summary>
    public T Births => births;

    public T Deaths => deaths;

    /// <summary>A bit for each lane whose trajectory has become impossible.</summary>
    public uint FailedLanes => draws.FailedLanes | TLanes.SignBits(signs)
        | TLanes.SignBits(TLanes.WhereLess(total, TLanes.Of(double.MaxValue), default, TLanes.Of(-1)));

    /// <summary>The row of one region and sex, numbered 2 x region + sex.</summary>
    public T* Row(int row) => memory.Start + (row * ages);

    /// <summary>Goes back to the start with a trajectory for each lane.</summary>
    [MethodImpl(Rows<T, TLanes>.Hot)]
    public void Restart(ReadOnlySpan<int> trajectories)
    {
        draws.Draw(trajectories);
        for (var row = 0; row < 2 * ensemble.Steps[0].Regions.Length; row++)
        {
            var counts = ensemble.Start.Cells(row / 2, (Sex)(row % 2));
            var cells = Row(row);
            for (var age = 0; age < counts.Length; age++)
            {
                cells[age] = TLanes.Of(counts[age]);
            }
        }

        (signs, total) = (default, TLanes.Of(ensemble.Start.Total));
    }

    [MethodImpl(Rows<T, TLanes>.Hot)]
    public void Advance(int step)
    {
        var rates = ensemble.Steps[step];
        if (ensemble.Response is { } response)
        {
            Rows<T, TLanes>.MortalityLevel(maleLevel, response[0], draws.Mortality[step]);
            if (femaleLevel != maleLevel)
            {
                Rows<T, TLanes>.MortalityLevel(femaleLevel, response[1], draws.Mortality[step]);
            }
        }

        T before = total, rural = default;
        (total, births) = (default, default);
        var netMigrants = 0.0;
        for (var region = 0; region < rates.Regions.Length; region++)
        {
            var persons = AdvanceRegion(region, rates.Regions[region], draws.Fertility[step], draws.Migration[step]);
            total = TLanes.Add(total, persons);
            rural = region == rates.RuralRegion ? persons : rural;
            netMigrants += rates.Regions[region].NetMigrants;
        }

        deaths = TLanes.Add(TLanes.Subtract(before, total), TLanes.MultiplyAdd(TLanes.Of(netMigrants), draws.Migration[step], births));
        if (rates.Routes.Length > 0 || rates.UrbanShare is not null)
        {
            Move(rates, rural);
        }
    }

    public void Dispose()
    {
        memory.Dispose();
        draws.Dispose();
    }

    [MethodImpl(Rows<T, TLanes>.Hot)]
    private T AdvanceRegion(int region, RegionRates rates, in T fertility, in T migration)
    {
        T* males = Row(2 * region), females = males + ages;
        var (male, female) = (rates.Sexes[(int)Sex.Male], rates.Sexes[(int)Sex.Female]);
        if (rates.HasEarlyMigrants)
        {
            Rows<T, TLanes>.AddMigrants(males, male.Migrants, migration, ref signs);
            Rows<T, TLanes>.AddMigrants(females, female.Migrants, migration, ref signs);
        }

        var mothers = Rows<T, TLanes>.Dot(females + rates.FirstMotherAge, rates.BirthWeights);
        var women = Survive(females, Sex.Female, female, migration, out var girlsSurvival);
        var men = Survive(males, Sex.Male, male, migration, out var boysSurvival);
        if (ensemble.Response is not null)
        {
            mothers = TLanes.Add(mothers, Rows<T, TLanes>.Dot(females + rates.FirstMotherAge, rates.BirthWeights));
        }

        var born = TLanes.Multiply(fertility, TLanes.MultiplyAdd(TLanes.Of(rates.WeightOfMigrants), migration, mothers));

        T boys = Newborn(born, male, boysSurvival, migration), girls = Newborn(born, female, girlsSurvival, migration);
        *males = boys;
        *females = girls;
        signs = TLanes.Or(signs, TLanes.Or(boys, girls));
        births = TLanes.Add(births, born);
        return TLanes.Add(TLanes.Add(men, boys), TLanes.Add(women, girls));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Newborn(T born, RegionRates.SexRates rates, T survival, T migration) => TLanes.MultiplyAdd(
        born, TLanes.Multiply(TLanes.Of(rates.ShareOfBirths), survival), TLanes.Multiply(TLanes.Of(rates.Migrants[0]), migration));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Survive(T* row, Sex sex, RegionRates.SexRates rates, in T migration, out T newbornSurvival)
    {
        if (ensemble.Response is null)
        {
            newbornSurvival = TLanes.Of(rates.Mortality[0]);
            return Rows<T, TLanes>.Age(row, rates, migration, ref signs);
        }

        var level = sex == Sex.Male ? maleLevel : femaleLevel;
        var infantsLeft = InfantTable(sex, TLanes.Multiply(TLanes.Of(2 * rates.Mortality[0]), *level), out newbornSurvival);
        return Rows<T, TLanes>.AgeByLifeTable(row, rates, level, infantsLeft, migration, ref signs);
    }

    /// <summary>Gives l(1) / L(0) = 1 - a m, and L(0) = 1 / (1 + (1 - a) m).</summary>
    [MethodImpl(Rows<T, TLanes>.Hot)]
    private T InfantTable(Sex sex, T rate, out T personYears)
    {
        var pieces = infantPieces[(int)sex];
        T a = default;
        for (var i = pieces.Length - 1; i >= 0; i--)
        {
            a = TLanes.WhereLess(rate, TLanes.Of(pieces[i].Below),
                TLanes.MultiplyAdd(TLanes.Of(pieces[i].Slope), rate, TLanes.Of(pieces[i].Intercept)), a);
        }

        var left = TLanes.Subtract(TLanes.Of(1), TLanes.Multiply(a, rate));
        personYears = TLanes.Divide(TLanes.Of(1), TLanes.Add(left, rate));
        return left;
    }

    [MethodImpl(Rows<T, TLanes>.Hot)]
    private void Move(StepRates rates, T rural)
    {
        var scale = TLanes.Of(1);
        if (rates.UrbanShare is { } target)
        {
            T leaving = default, wanted = TLanes.MultiplyAdd(TLanes.Of(target - 1), total, rural);
            foreach (var route in rates.Routes)
            {
                leaving = TLanes.MultiplyAdd(TLanes.Of(route.Direction), Rows<T, TLanes>.Dot(Row(route.From), route.Shares), leaving);
            }

            // The target is out of reach where the pattern flows the wrong way, or would have to take more than everyone.
            var spare =
                TLanes.WhereLess(default, leaving, TLanes.MultiplyAdd(TLanes.Of(-rates.HighestOutflow), wanted, leaving), TLanes.Of(-1));
            signs = TLanes.Or(signs, TLanes.WhereLess(default, wanted, spare, default));
            scale = TLanes.WhereLess(default, wanted, TLanes.Divide(wanted, leaving), default);
        }

        foreach (var origin in rates.Origins)
        {
            new Span<T>(Row(origin), ages).CopyTo(new(beforeMoves + (origin * ages), ages));
        }

        foreach (var route in rates.Routes)
        {
            Rows<T, TLanes>.Move(beforeMoves + (route.From * ages), Row(route.From), Row(route.To), route.Shares, scale);
        }
    }
}
