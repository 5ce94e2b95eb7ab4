using MathNet.Numerics;

namespace Renkou;

/// <summary>
/// Kannisto's law of old-age mortality: the logit of the death rate rises in a straight line with age, so rates level
/// off towards 1. It replaces rates at the ages where a census has few people, or lumps them together.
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
    /// <param name="from">
    /// The first age to fit. By default, the start of the last 15 years up to <paramref name="to"/>.
    /// </param>
    /// <param name="to">
    /// The last age to fit and to keep. By default 94, or the last age below the open group if that is lower.
    /// </param>
    public static Kannisto Fit(DeathRates rates, int? from = null, int? to = null) =>
        FitTogether([rates], null, from, to)[0];

    /// <summary>Fits the line by Poisson likelihood: each age counts by its deaths, and some may have none.</summary>
    /// <param name="rates">The observed rates.</param>
    /// <param name="personYears">The exposure in each of the rates' age groups. A group with none is left out.</param>
    /// <param name="from">
    /// The first age to fit. By default, the start of the last 15 years up to <paramref name="to"/>.
    /// </param>
    /// <param name="to">
    /// The last age to fit and to keep. By default 94, or the last age below the open group if that is lower.
    /// </param>
    public static Kannisto FitPoisson(
        DeathRates rates, IEnumerable<double> personYears, int? from = null, int? to = null) =>
        FitTogether([rates], [personYears], from, to)[0];

    /// <summary>The force of mortality at an exact age, per person-year.</summary>
    public double Rate(double age) => SpecialFunctions.Logistic(Intercept + (Slope * age));

    /// <summary>
    /// The observed rates up to the last fitted age, then the law's in groups as wide as that age's. The open group
    /// gets the rate that gives the law's life expectancy there.
    /// </summary>
    public DeathRates Extend(int openAge = 110)
    {
        var (start, width) = (observed.Ages[keptGroups].Start, observed.Ages[keptGroups - 1].Width.GetValueOrDefault());
        if (openAge < start || openAge > AgeGrid.OldestOpenAge || (openAge - start) % width != 0)
        {
            throw Require.Refusal(
                $"Groups of {width} years from age {start} cannot end in an open group at {openAge}.");
        }

        var added = Enumerable.Range(0, ((openAge - start) / width) + 1).Select(i => start + (i * width));
        var ages = AgeGrid.FromStarts([.. observed.Ages.Starts.Take(keptGroups), .. added]);
        return new(observed.Sex, ages, ages.Select((group, i) =>
            i < keptGroups
                ? observed.Values[i]
                : group.IsOpen ? 1 / LifeExpectancy(Intercept, Slope, openAge) : Rate(group.Middle)));
    }

    /// <summary>
    /// The law's e(x). Its survivorship from x to y is ((1 - rate(y)) / (1 - rate(x))) ^ (1 / slope).
    /// </summary>
    internal static double LifeExpectancy(double intercept, double slope, int age)
    {
        double Odds(double at) => 1 + Math.Exp(intercept + (slope * at));
        return Integrate.GaussLegendre(later => Math.Pow(Odds(age) / Odds(later), 1 / slope), age, age + 150, 128);
    }

    /// <summary>
    /// One line for each schedule, all with the same slope; by Poisson likelihood if there are exposures.
    /// </summary>
    internal static Kannisto[] FitTogether(
        DeathRates[] schedules, IEnumerable<double>[]? personYears, int? from, int? to)
    {
        Array.ForEach(schedules, rates => ArgumentNullException.ThrowIfNull(rates));
        var last = to ?? schedules.Min(rates => rates.Ages[rates.Ages.IndexOf(95)].Start) - 1;
        var first = from ?? schedules[0].Ages[schedules[0].Ages.IndexOf(Math.Max(0, last - 14))].Start;
        LogitLines.Point[] points =
            [.. schedules.SelectMany((rates, line) => Points(rates, personYears?[line], line, first, last))];
        var whose = string.Join(" and ", schedules.Select(rates => rates.Sex.Word()));
        var fitted = (personYears is null ? LogitLines.LeastSquares(points) : LogitLines.Poisson(points))
            ?? throw Require.Refusal(
                $"The {whose} deaths from age {first} to {last} fit no line of Kannisto's law. Fit more ages.");
        return fitted[^1] > 0
            ? [.. schedules.Select(
                (rates, line) => new Kannisto(rates, rates.Ages.Boundary(last + 1), fitted[line], fitted[^1]))]
            : throw Require.Refusal(
                $"The {whose} death rates do not rise from age {first} to {last}. Fit younger ages.");
    }

    private static LogitLines.Point[] Points(
        DeathRates rates, IEnumerable<double>? personYears, int line, int first, int last)
    {
        var (ages, sex) = (rates.Ages, rates.Sex.Word());
        var exposure = Require.ByAge(
            ages, personYears ?? ages.Select(_ => 1.0), $"The number of {sex} person-years", 0, double.MaxValue);
        var groups = Enumerable.Range(0, ages.Count).Take(ages.Between(first, last)).ToArray();
        if (groups.Length < 2)
        {
            throw Require.Refusal($"Kannisto's law needs at least two age groups, but {first} to {last} is one.");
        }

        LogitLines.Point[] points = [.. groups.Select(i => personYears is not null || rates.Values[i] is > 0 and < 1
            ? new LogitLines.Point(line, ages[i].Middle, rates.Values[i], exposure[i])
            : throw Require.Refusal(
                $"The {sex} death rate at age {ages[i]} is {rates.Values[i]}; it must be between 0 and 1. Or use FitPoisson."))];
        return points.Count(point => point.Rate * point.Exposure > 0) >= 2
            ? points
            : throw Require.Refusal(
                $"Kannisto's law needs {sex} deaths in at least two age groups from {first} to {last}.");
    }
}
