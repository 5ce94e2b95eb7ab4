namespace Renkou;

/// <summary>One cohort as two censuses saw it.</summary>
/// <param name="Sex">The cohort's sex.</param>
/// <param name="Age">Its ages at the earlier census.</param>
/// <param name="Counted">Persons in the earlier census.</param>
/// <param name="CountedLater">Persons in the later census.</param>
/// <param name="Survival">The share expected to live from one to the other.</param>
public sealed record CohortCount(Sex Sex, AgeGroup Age, double Counted, double CountedLater, double Survival)
{
    /// <summary>The persons there must have been at the earlier census, if the later one is right.</summary>
    public double Implied => CountedLater / Survival;

    /// <summary>The implied persons whom the earlier census missed; negative where it counted more.</summary>
    public double Missed => Implied - Counted;

    /// <summary>The missed as a share of the implied; null where the later census found nobody.</summary>
    public double? Undercount => Implied > 0 ? Missed / Implied : null;
}

/// <summary>
/// Estimates a census's under-count by surviving a later census's cohorts backwards. The result is relative to the
/// later census, and takes the population as closed: net immigration shows as under-count too.
/// </summary>
public static class CohortSurvival
{
    /// <summary>Every cohort that is in a closed age group at both censuses, over all regions, males first.</summary>
    public static IReadOnlyList<CohortCount> Compare(Population earlier, Population later, IMortality mortality) =>
        Compare(earlier, later, _ => mortality);

    /// <summary>The same, with the mortality of each step given by the year in which it starts.</summary>
    public static IReadOnlyList<CohortCount> Compare(
        Population earlier, Population later, Func<int, IMortality> mortality)
    {
        ArgumentNullException.ThrowIfNull(earlier);
        ArgumentNullException.ThrowIfNull(later);
        ArgumentNullException.ThrowIfNull(mortality);
        var (ages, width, years) = (later.Ages, later.Ages.StepYears, later.Year - earlier.Year);
        if (earlier.Ages.Width != width)
        {
            throw Require.Refusal(
                $"The censuses need groups of one width: {earlier.Year} has {earlier.Ages}, but {later.Year} has {ages}.");
        }

        if (years <= 0 || years % width != 0 || years >= ages.OpenAge)
        {
            throw Require.Refusal($"Cohorts aged {ages} cannot be followed from {earlier.Year} to {later.Year}.");
        }

        var steps = years / width;
        List<CohortCount> cohorts = [];
        foreach (var sex in Sexes.Both)
        {
            var ratios =
                Enumerable.Range(0, steps).Select(step => mortality(earlier.Year + (step * width)).Survival(sex, ages))
                    .ToArray();
            var (before, after) = (earlier.ByAge(sex), later.ByAge(sex));
            for (var i = 0; i < Math.Min(before.Length, after.Length - steps) - 1; i++)
            {
                var survival = ratios.Select((ratio, step) => ratio.Values[i + step + 1]).Aggregate((a, b) => a * b);
                cohorts.Add(survival > 0
                    ? new(sex, ages[i], before[i], after[i + steps], survival)
                    : throw Require.Refusal(
                        $"At these rates no {sex.Word()} aged {ages[i]} in {earlier.Year} lives to {later.Year}."));
            }
        }

        return cohorts.AsReadOnly();
    }

    /// <summary>
    /// The earlier census with these cohorts at their implied counts. Regions keep their shares of each cohort.
    /// Pass only those that the later census is trusted for, such as young children.
    /// </summary>
    public static Population CorrectedFor(this Population earlier, IEnumerable<CohortCount> cohorts)
    {
        ArgumentNullException.ThrowIfNull(earlier);
        var implied = cohorts.ToDictionary(cohort => (cohort.Sex, cohort.Age), cohort => cohort.Implied);
        foreach (var (sex, age) in implied.Keys)
        {
            if (!earlier.Ages.Contains(age) || (earlier[sex, age.Start] == 0 && implied[(sex, age)] > 0))
            {
                throw Require.Refusal(
                    $"The population of {earlier.Year} has no {sex.Word()}s in a group aged {age} to scale.");
            }
        }

        return earlier.Map((_, sex, age, count) =>
            count > 0 && implied.TryGetValue((sex, age), out var persons)
                ? persons * (count / earlier[sex, age.Start])
                : count);
    }
}
