namespace Renkou;

/// <summary>
/// Uncertain mortality in Lee and Carter's form: a trajectory's death rates are the central ones times exp(b(x) k(t)),
/// and it builds its own life tables from them. It needs single years of age.
/// </summary>
/// <param name="Index">k(t), which all regions share. Zero gives the central rates.</param>
/// <param name="Response">b(x), as a function of sex and age.</param>
public sealed record MortalityVariation(RandomPath Index, Func<Sex, int, double> Response)
{
    /// <summary>A fixed a(0) for the life tables, in years. By default it follows Andreev and Kingkade's rule.</summary>
    public double? YearsLivedByDyingInfants { get; init; }

    /// <summary>The central rates on a population's single ages.</summary>
    internal static DeathRates Central(IMortality mortality, Sex sex, AgeGrid ages) =>
        mortality is not Mortality rates ? throw Require.Refusal($"Mortality that varies needs death rates, not ready survival ratios.")
        : ages.Width != 1 ? throw Require.Refusal($"Mortality that varies needs single years of age, but the population has {ages}.")
        : rates[sex].Ages.OpenAge > ages.OpenAge
            ? throw Require.Refusal(
                $"Mortality that varies needs rates that end by the population's {ages[^1]}, not at {rates[sex].Ages[^1]}.")
        : rates[sex].SplitAt(ages);

    internal Survivorship At(double index, IMortality central, AgeGrid ages)
    {
        return new(Survival(Sex.Male), Survival(Sex.Female));

        SurvivalRatios Survival(Sex sex)
        {
            var rates = Central(central, sex, ages).Map((age, rate) => rate * Math.Exp(Response(sex, age.Start) * index));
            return new LifeTable(rates,
                YearsLivedByDyingInfants is { } infant ? ages.Starts.Select(age => age == 0 ? infant : 0.5) : null).Survival(ages);
        }
    }
}
