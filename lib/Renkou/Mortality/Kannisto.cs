using MathNet.Numerics;

namespace Renkou;

/// <summary>
/// Kannisto's law of old-age mortality: the logit of the death rate rises in a straight line with age, so rates level off
/// towards 1. It replaces rates at the ages where a census has few people, or lumps them together.
/// </summary>
public sealed class Kannisto
{
    private readonly DeathRates observed;
    private readonly int keptGroups;

    private Kannisto(DeathRates observed, int keptGroups, double intercept, double slope) =>
        (this.observed, this.keptGroups, Intercept, Slope) = (observed, keptGroups, intercept, slope);

    /// <summary>The line's logit at age 0.</summary>
    public double Intercept { get; }

    /// <summary>The rise of the logit with each year of age, usually about 0.1.</summary>
    public double Slope { get; }

    /// <summary>Fits the line by least squares, with each rate at the middle of its group.</summary>
    /// <param name="rates">The observed rates.</param>
    /// <param name="from">The first age to fit. By default, the start of the last 15 years up to <paramref name="to"/>.</param>
    /// <param name="to">The last age to fit and to keep. By default 94, or the last age below the open group if that is lower.</param>
    public static Kannisto Fit(DeathRates rates, int? from = null, int? to = null)
    {
        ArgumentNullException.ThrowIfNull(rates);
        var ages = rates.Ages;
        var last = to ?? ages[ages.IndexOf(95)].Start - 1;
        var first = from ?? ages[ages.IndexOf(Math.Max(0, last - 14))].Start;
        var groups = ages.Take(ages.Between(first, last)).ToArray();
        if (groups.Length < 2)
        {
            throw Require.Refusal($"Kannisto's law needs at least two age groups, but {first} to {last} is one.");
        }

        var logits = groups.Select(group => rates[group.Start] is > 0 and < 1 and var rate
            ? SpecialFunctions.Logit(rate)
            : throw Require.Refusal(
                $"The {rates.Sex.Word()} death rate at age {group} is {rates[group.Start]}; Kannisto's law needs rates between 0 and 1."));
        var (intercept, slope) = MathNet.Numerics.Fit.Line([.. groups.Select(Middle)], [.. logits]);
        return slope > 0
            ? new(rates, ages.Boundary(last + 1), intercept, slope)
            : throw Require.Refusal($"The {rates.Sex.Word()} death rates do not rise from age {first} to {last}. Fit younger ages.");
    }

    /// <summary>The force of mortality at an exact age, per person-year.</summary>
    public double Rate(double age) => SpecialFunctions.Logistic(Intercept + (Slope * age));

    /// <summary>
    /// The observed rates up to the last fitted age, then the law's in groups as wide as that age's. The open group gets the
    /// rate that gives the law's life expectancy there.
    /// </summary>
    public DeathRates Extend(int openAge = 110)
    {
        var (start, width) = (observed.Ages[keptGroups].Start, observed.Ages[keptGroups - 1].Width.GetValueOrDefault());
        if (openAge < start || openAge > AgeGrid.OldestOpenAge || (openAge - start) % width != 0)
        {
            throw Require.Refusal($"Groups of {width} years from age {start} cannot end in an open group at {openAge}.");
        }

        var added = Enumerable.Range(0, ((openAge - start) / width) + 1).Select(i => start + (i * width));
        var ages = AgeGrid.FromStarts([.. observed.Ages.Starts.Take(keptGroups), .. added]);
        return new(observed.Sex, ages, ages.Select((group, i) =>
            i < keptGroups ? observed.Values[i] : group.IsOpen ? 1 / LifeExpectancy(openAge) : Rate(Middle(group))));
    }

    private static double Middle(AgeGroup group) => group.Start + (group.Width.GetValueOrDefault() / 2.0);

    // The law's survivorship from x to y is ((1 - rate(y)) / (1 - rate(x))) ^ (1 / slope).
    private double LifeExpectancy(int age)
    {
        double Odds(double at) => 1 + Math.Exp(Intercept + (Slope * at));
        return Integrate.GaussLegendre(later => Math.Pow(Odds(age) / Odds(later), 1 / Slope), age, age + 150, 128);
    }
}
