using CsCheck;

namespace Renkou.Tests;

/// <summary>Made-up populations and rates of a human shape.</summary>
internal static class Simulated
{
    public static readonly string[] Regions = ["city", "town", "rural"];

    public static Mortality Mortality(AgeGrid ages, double level = 1) =>
        new(Gompertz(Sex.Male, ages, 4e-5 * level), Gompertz(Sex.Female, ages, 2e-5 * level));

    public static FertilityRates Fertility(double total = 1.6) =>
        FertilityRates.FromAge(15, Enumerable.Range(15, 35).Select(age => 0.1 * Math.Exp(-Math.Pow((age - 29) / 7.0, 2)))).WithTotal(total);

    public static Gen<Population> Population(AgeGrid ages, params string[] regions) =>
        Gen.Double[100, 1e6].Array[ages.Count].Array[2 * regions.Length].Select(rows =>
            Renkou.Population.Combine(regions.Select((region, r) => new Population(2020, ages, rows[2 * r], rows[(2 * r) + 1], region))));

    public static Population Flat(AgeGrid ages, double count, params string[] regions) =>
        Renkou.Population.Combine(regions.DefaultIfEmpty("").Select(region =>
            new Population(2020, ages, ages.Select(_ => count), ages.Select(_ => count), region)));

    private static DeathRates Gompertz(Sex sex, AgeGrid ages, double level) =>
        new(sex, ages, ages.Starts.Select(age => age == 0 ? 0.006 : 2e-4 + (level * Math.Exp(0.09 * age))));
}
