namespace Renkou;

/// <summary>
/// One region's central rates for one step, arranged so that the kernel does the least work for each cell.
/// </summary>
internal sealed class RegionRates
{
    public RegionRates(
        IMortality mortality, FertilityRates fertility, NetMigrants? migrants, double? migrantTotal,
        MigrationTiming timing, SharedRates shared)
    {
        var (ages, even) = (shared.Ages, timing != MigrationTiming.End);
        fertility = fertility.ForProjection(ages);
        Sexes = [.. Renkou.Sexes.Both.Select(ForSex)];
        HasEarlyMigrants = even && migrants is not null;
        SuitsFusedKernel = (migrants is null || !Arrivals.IsSpread(timing, ages))
            && Sexes.All(sex => sex.Varying is null || (ages.Width == 1 && sex.Varying.Central.Ages.Equals(ages)));

        double[] weights = [.. fertility.Values.Select(rate => rate * ages.StepYears / 2)];
        var women = Sexes[(int)Sex.Female];
        var arrivals = weights.Zip(women.Migrants, (weight, count) => weight * count).Sum();
        WeightOfMigrants = even ? 0 : -arrivals;
        if (!shared.MortalityVaries)
        {
            // The women at the step's end follow from those at its start, so one pass over the start counts both.
            double[] atEnd =
            [
                .. weights.Zip(women.Mortality, (weight, survival) => weight * survival).Skip(1),
                weights[^1] * women.WithinOpenGroup,
            ];
            weights = [.. weights.Zip(atEnd, (start, end) => start + end)];
            WeightOfMigrants += arrivals;
        }

        FirstMotherAge = Math.Max(0, Array.FindIndex(weights, weight => weight > 0));
        BirthWeights = weights[FirstMotherAge..(Array.FindLastIndex(weights, weight => weight > 0) + 1)];
        Fertility = [.. fertility.Values];
        NetMigrants = migrantTotal ?? migrants?.Total ?? 0;
        if (!double.IsFinite(NetMigrants))
        {
            throw Require.Refusal($"The total of net migrants is {NetMigrants}; it must be a finite number.");
        }

        SexRates ForSex(Sex sex)
        {
            var net = shared.Row(migrants?.On(ages, sex) ?? new double[ages.Count]);
            var moving = shared.Row([.. net.Select(count => even ? count / 2 : count)]);
            if (!shared.MortalityVaries)
            {
                var survival = mortality.Survival(sex, ages);
                return new(
                    shared.Row([.. survival.Values]), survival.WithinOpenGroup, null, net, moving,
                    fertility.ShareOfBirths(sex));
            }

            var rates = shared.Varying(mortality, sex);
            var halves = shared.Row([.. rates.Central.Values.Select(rate => rate / 2)]);
            return new(halves, 0, rates, net, moving, fertility.ShareOfBirths(sex));
        }
    }

    public SexRates[] Sexes { get; }

    public bool HasEarlyMigrants { get; }

    public bool SuitsFusedKernel { get; }

    public int FirstMotherAge { get; }

    /// <summary>
    /// Births per woman from <see cref="FirstMotherAge"/> on: per woman at the step's start where trajectories share
    /// their survivorship, and otherwise per woman at either end.
    /// </summary>
    public double[] BirthWeights { get; }

    /// <summary>
    /// The births of migrants that <see cref="BirthWeights"/> miss, less those that they count but come too late for.
    /// </summary>
    public double WeightOfMigrants { get; }

    /// <summary>Births per woman-year in each age group.</summary>
    public double[] Fertility { get; }

    public double NetMigrants { get; }

    /// <summary>Ranges that a path's value must lie in for these rates to stay possible.</summary>
    public IEnumerable<(double Lowest, double Highest)> Ranges(PathSource source) => source switch
    {
        PathSource.Fertility => [(0, Math.Min(double.MaxValue, 1 / Fertility.Max()))],
        PathSource.Mortality => Sexes.Select(sex => sex.Varying!.Possible),
        _ => [(double.MinValue, double.MaxValue)],
    };

    /// <param name="Mortality">
    /// Survivorship into each age where trajectories share it; otherwise half the central death rate.
    /// </param>
    /// <param name="WithinOpenGroup">The open group's shared survivorship.</param>
    /// <param name="Varying">The death rates, where each trajectory builds its own life table.</param>
    /// <param name="NetMigrants">All the step's net migrants.</param>
    /// <param name="Migrants">
    /// Those who arrive at the end of the step; under even timing, as many arrive at its start.
    /// </param>
    /// <param name="ShareOfBirths">This sex's share of births.</param>
    internal sealed record SexRates(
        double[] Mortality, double WithinOpenGroup, VaryingRates? Varying, double[] NetMigrants, double[] Migrants,
        double ShareOfBirths);
}
