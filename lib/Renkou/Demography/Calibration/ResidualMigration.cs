namespace Renkou;

/// <summary>
/// Net migration as the change between two censuses that births and deaths do not explain. Any difference in how
/// completely the censuses counted, and any error in the rates, shows as migration too.
/// </summary>
public static class ResidualMigration
{
    /// <summary>
    /// Each step's net migrants, by the year in which it starts, over all regions. With
    /// <see cref="MigrationTiming.End"/> they take the earlier census exactly to the later. A cohort has as many in
    /// each step; the open group's are all in the last.
    /// </summary>
    public static IReadOnlyDictionary<int, NetMigrants> Between(
        Population earlier, Population later, IMortality mortality, FertilityRates fertility) =>
        Between(earlier, later, _ => mortality, _ => fertility);

    /// <summary>The same, with the rates of each step given by the year in which it starts.</summary>
    public static IReadOnlyDictionary<int, NetMigrants> Between(
        Population earlier, Population later, Func<int, IMortality> mortality, Func<int, FertilityRates> fertility)
    {
        ArgumentNullException.ThrowIfNull(earlier);
        ArgumentNullException.ThrowIfNull(later);
        ArgumentNullException.ThrowIfNull(mortality);
        ArgumentNullException.ThrowIfNull(fertility);
        var (ages, width) = (earlier.Ages, earlier.Ages.StepYears);
        if (!later.Ages.Equals(ages) || later.Year <= earlier.Year)
        {
            throw Require.Refusal(
                $"The censuses must come in order, with the same groups: {earlier.Year} has {ages}, and {later.Year} has {later.Ages}.");
        }

        int[] years =
        [
            .. Enumerable.Range(0, ProjectionModel.StepCount(earlier, later.Year))
                .Select(step => earlier.Year + (step * width)),
        ];
        var (deaths, births) =
            (years.ToDictionary(year => year, mortality), years.ToDictionary(year => year, fertility));
        var net = years.ToDictionary(year => year, _ => new[] { new double[ages.Count], new double[ages.Count] });
        NetMigrants Migrants(int year) => new(ages, net[year][0], net[year][1]);
        var model = new ProjectionModel(step => deaths[step.Year], step => births[step.Year])
        {
            NetMigration = step => Migrants(step.Year),
            MigrationTiming = MigrationTiming.End,
        };
        double[][] Unexplained()
        {
            var end = model.Project(earlier.Merged(), later.Year).End;
            return
            [
                .. Sexes.Both.Select(
                    sex => later.ByAge(sex).Zip(end.ByAge(sex), (counted, expected) => counted - expected).ToArray()),
            ];
        }

        // Oldest first, by the group at the later census: those born in between include the children of earlier
        // migrants.
        var unexplained = Unexplained();
        for (var last = ages.Count - 2; last > 0; last--)
        {
            unexplained = last < years.Length ? Unexplained() : unexplained;
            var path =
                years.Reverse().Take(last + 1).Select((year, back) => (Year: year, Group: last - back)).ToArray();
            foreach (var sex in Sexes.Both)
            {
                // Of one migrant in each step, this many are left for the later census to count.
                var left = path.Reverse()
                    .Aggregate(0.0, (alive, at) => (alive * deaths[at.Year].Survival(sex, ages).Values[at.Group]) + 1);
                foreach (var (year, group) in path.Skip(1))
                {
                    net[year][(int)sex][group] = unexplained[(int)sex][last] / left;
                }
            }
        }

        // The last step takes what remains, so that rounding cannot send away more than are there.
        net[years[^1]] = Unexplained();
        return new SortedDictionary<int, NetMigrants>(years.ToDictionary(year => year, Migrants));
    }
}
