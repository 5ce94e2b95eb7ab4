namespace Renkou;

/// <summary>
/// Summary measures of a population. Shares and ratios are plain fractions, not percentages; age ranges include both
/// ends.
/// </summary>
public static class PopulationIndicators
{
    /// <summary>The share of the population in an age range: <c>Share(0, 14)</c>, <c>Share(65)</c>.</summary>
    public static double Share(this Population population, int from, int? to = null) =>
        Ratio(population, population.Count(from, to), population.Total, "persons");

    /// <summary>Children per person of working age.</summary>
    public static double ChildDependency(this Population population, int workFrom = 15, int retireAt = 65) =>
        PerWorker(population, population.Count(0, workFrom - 1), workFrom, retireAt);

    /// <summary>Persons past working age per person of working age.</summary>
    public static double OldAgeDependency(this Population population, int workFrom = 15, int retireAt = 65) =>
        PerWorker(population, population.Count(retireAt), workFrom, retireAt);

    /// <summary>Children and the old together, per person of working age.</summary>
    public static double TotalDependency(this Population population, int workFrom = 15, int retireAt = 65) =>
        population.ChildDependency(workFrom, retireAt) + population.OldAgeDependency(workFrom, retireAt);

    /// <summary>Males per female in an age range, by default at all ages.</summary>
    public static double SexRatio(this Population population, int from = 0, int? to = null) =>
        Ratio(
            population, population.Count(from, to, Sex.Male), population.Count(from, to, Sex.Female),
            "females of these ages");

    /// <summary>The share that lives outside the rural region.</summary>
    public static double UrbanShare(this Population population, string rural = "rural") =>
        1 - Ratio(population, population.Region(rural).Total, population.Total, "persons");

    /// <summary>
    /// The exact age that half the population is under, taking people as evenly spread within a group.
    /// </summary>
    public static double MedianAge(this Population population)
    {
        var (counts, remaining) = (population.ByAge(), population.Total / 2);
        foreach (var (group, count) in population.Ages.Zip(counts))
        {
            if (group.Width is { } width && count >= remaining)
            {
                return group.Start + (width * Ratio(population, remaining, count, "persons"));
            }

            remaining -= count;
        }

        throw Require.Refusal($"The median age of {population.Year} lies in the open group {population.Ages[^1]}.");
    }

    private static double PerWorker(Population population, double dependants, int workFrom, int retireAt) =>
        Ratio(population, dependants, population.Count(workFrom, retireAt - 1), "persons of working age");

    private static double Ratio(Population population, double part, double whole, string what) =>
        whole > 0
            ? part / whole
            : throw Require.Refusal($"The population of {population.Year} has no {what} to divide by.");
}
