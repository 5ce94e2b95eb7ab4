using System.Globalization;

namespace Renkou;

/// <summary>Checks at the public edge. Messages use the invariant culture, so they read the same everywhere.</summary>
internal static class Require
{
    public static ArgumentException Refusal(FormattableString message) =>
        new(message.ToString(CultureInfo.InvariantCulture));

    public static double NotNegative(double value, string what) =>
        double.IsFinite(value) && value >= 0
            ? value
            : throw Refusal($"{what} is {value}; it must be a finite number, zero or more.");

    public static double QuantileProbability(double probability) => probability is >= 0 and <= 1
        ? probability
        : throw Refusal($"A quantile's probability is {probability}; it must be between 0 and 1.");

    /// <summary>A private copy of one value for each age group, each within the bounds.</summary>
    public static double[] ByAge(
        IReadOnlyList<AgeGroup> ages, IEnumerable<double> values, string what, double least, double most,
        string hint = "")
    {
        ArgumentNullException.ThrowIfNull(ages);
        ArgumentNullException.ThrowIfNull(values);
        double[] copy = [.. values];
        if (copy.Length != ages.Count)
        {
            var groups = ages is AgeGrid grid ? grid.ToString() : $"{ages[0]} to {ages[^1]}";
            throw Refusal($"{what}: {copy.Length} values were given for {ages.Count} age groups ({groups}).");
        }

        for (var i = 0; i < copy.Length; i++)
        {
            if (!double.IsFinite(copy[i]))
            {
                throw Refusal($"{what} at age {ages[i]} is {copy[i]}; it must be a finite number.");
            }

            if (copy[i] < least)
            {
                throw Refusal($"{what} at age {ages[i]} is {copy[i]}; it cannot be below {least}.");
            }

            if (copy[i] > most)
            {
                throw Refusal($"{what} at age {ages[i]} is {copy[i]}; it cannot be above {most}.{hint}");
            }
        }

        return copy;
    }

    /// <summary>" in city", or nothing for a population whose one region has no name.</summary>
    public static string InRegion(string region) => region.Length == 0 ? "" : $" in {region}";
}
