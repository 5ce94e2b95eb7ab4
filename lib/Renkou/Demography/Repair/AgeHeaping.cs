namespace Renkou;

/// <summary>Indices of the preference for round ages in a census by single years of age.</summary>
public static class AgeHeaping
{
    /// <summary>
    /// Whipple's index: five times the share of those aged 23 to 62 whose age ends in 0 or 5. It is 1 with no
    /// preference and 5 if nobody gives another digit. The UN, which multiplies it by 100, calls a census under 1.05
    /// highly accurate.
    /// </summary>
    public static double WhippleIndex(this Population population, Sex? sex = null)
    {
        var counts = SingleYears(population, sex, 23, 62);
        return 5 * counts.Where((_, i) => (23 + i) % 5 == 0).Sum() / counts.Sum();
    }

    /// <summary>
    /// Myers' index: the percentage who would have to change their last digit to leave no preference, from 0 to 90.
    /// </summary>
    /// <inheritdoc cref="DigitShares" path="/param"/>
    public static double MyersIndex(this Population population, Sex? sex = null, int from = 10, int to = 89) =>
        50 * population.DigitShares(sex, from, to).Sum(share => Math.Abs(share - 0.1));

    /// <summary>
    /// Myers' blended shares of the last digits 0 to 9. Each is 0.1 where counts fall evenly with age.
    /// </summary>
    /// <param name="population">A census by single years of age.</param>
    /// <param name="sex">One sex, or by default both.</param>
    /// <param name="from">The first age.</param>
    /// <param name="to">The last age. The range must span whole decades, at least two.</param>
    public static IReadOnlyList<double> DigitShares(
        this Population population, Sex? sex = null, int from = 10, int to = 89)
    {
        var length = to - from + 1;
        if (length < 20 || length % 10 != 0)
        {
            throw Require.Refusal(
                $"Myers' blend needs whole decades of age, at least two, such as 10 to 89; these are {from} to {to}.");
        }

        // Ten tallies, each starting a year later, so that no digit gains from always coming first in its decade.
        var blended = new double[10];
        foreach (var (i, count) in SingleYears(population, sex, from, to).Index())
        {
            blended[(from + i) % 10] += count * Math.Min(10, Math.Min(i + 1, length - 1 - i));
        }

        var total = blended.Sum();
        return total > 0
            ? [.. blended.Select(count => count / total)]
            : throw Require.Refusal($"Nobody is aged {from} to {to - 1}.");
    }

    private static double[] SingleYears(Population population, Sex? sex, int from, int to)
    {
        ArgumentNullException.ThrowIfNull(population);
        var (ages, range) = (population.Ages, population.Ages.IndexOf(from)..(population.Ages.IndexOf(to) + 1));
        if (ages.Take(range).Any(group => group.Width != 1))
        {
            throw Require.Refusal(
                $"Age heaping shows only in single years from {from} to {to}, but the ages are {ages}.");
        }

        var counts = population.ByAge(sex)[range];
        return counts.Sum() > 0 ? counts : throw Require.Refusal($"Nobody is aged {from} to {to}.");
    }
}
