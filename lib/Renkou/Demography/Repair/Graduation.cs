namespace Renkou;

/// <summary>A count that graduation made negative, and that was set to zero.</summary>
/// <param name="Age">The single year of age.</param>
/// <param name="RawCount">What the multipliers gave.</param>
/// <param name="Sex">Whose count it was, in a population.</param>
/// <param name="Region">Where it was, in a population.</param>
public sealed record RepairedCount(int Age, double RawCount, Sex? Sex = null, string Region = "");

/// <summary>
/// Splits five-year groups into single years of age. The open group is left whole. Where counts fall steeply the
/// multipliers can give a negative one: it is set to zero, the rest of its group is scaled to keep the group's total,
/// and it is reported.
/// </summary>
public static class Graduation
{
    /// <summary>
    /// Single years from the counts at 0-4, 5-9, ... and, last, the open group. Needs five closed groups.
    /// </summary>
    public static (IReadOnlyList<double> Counts, IReadOnlyList<RepairedCount> Repairs) Split(
        IEnumerable<double> fiveYearCounts, GraduationMethod method = GraduationMethod.Sprague)
    {
        ArgumentNullException.ThrowIfNull(fiveYearCounts);
        double[] groups = [.. fiveYearCounts];
        if (groups.Length <= GraduationMultipliers.Span)
        {
            throw Require.Refusal(
                $"Graduation needs five closed groups and an open one, but there are {groups.Length} counts.");
        }

        Require.ByAge(AgeGrid.FiveYears(5 * (groups.Length - 1)), groups, "The count", 0, double.MaxValue);
        var raw = GraduationMultipliers.Apply(groups[..^1], method);
        RepairedCount[] repairs =
            [.. raw.Select((count, age) => new RepairedCount(age, count)).Where(cell => cell.RawCount < 0)];

        // The modified multipliers can make a whole group negative, which only the other groups can pay for.
        var years = repairs.Length == 0
            ? raw
            : Clipped([.. raw.Chunk(5).SelectMany(group => Clipped(group, group.Sum()))], raw.Sum());
        return ([.. years, groups[^1]], Array.AsReadOnly(repairs));
    }

    /// <summary>
    /// The population in single years, each region and sex graduated alone. Narrower groups are first added up into
    /// five-year ones, so graduating single years smooths away age heaping, and real differences between cohorts with
    /// it.
    /// </summary>
    public static (Population Population, IReadOnlyList<RepairedCount> Repairs) Graduated(
        this Population population, GraduationMethod method = GraduationMethod.Sprague)
    {
        ArgumentNullException.ThrowIfNull(population);
        var openAge = Math.Max(5, population.Ages.OpenAge / 5 * 5);
        var grouped = population.Regrouped(AgeGrid.FiveYears(openAge));
        List<double> counts = [];
        List<RepairedCount> repairs = [];
        foreach (var (index, region) in grouped.Regions.Index())
        {
            foreach (var sex in Sexes.Both)
            {
                var split = Split(grouped.Cells(index, sex).ToArray(), method);
                counts.AddRange(split.Counts);
                repairs.AddRange(split.Repairs.Select(repair => repair with { Sex = sex, Region = region }));
            }
        }

        return (new Population(population.Year, AgeGrid.SingleYears(openAge), [.. grouped.Regions], [.. counts]),
            repairs.AsReadOnly());
    }

    private static double[] Clipped(double[] counts, double total)
    {
        var positive = counts.Sum(count => Math.Max(0, count));
        return [.. counts.Select(count => count > 0 && total > 0 ? count * (total / positive) : 0)];
    }
}
