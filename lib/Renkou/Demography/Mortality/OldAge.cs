using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace Renkou;

/// <summary>What the closed groups of a schedule say about the ages in its open group, by Kannisto's law.</summary>
internal static class OldAge
{
    // A younger open group says nothing of ageing, and may not be human.
    private const int YoungestOpenAge = 30;
    private const double Flattest = 1e-4, Usual = 0.1, Steepest = 0.3;

    /// <summary>
    /// Rates that rise through a split open group. They start where the closed groups' rates are heading, and climb
    /// just fast enough to keep its life expectancy. They stay level if its rate is no higher than that start, or has
    /// reached the law's ceiling.
    /// </summary>
    /// <param name="level">The rates on the finer groups, all with the open group's rate from its age on.</param>
    /// <param name="given">The rates before they were split.</param>
    public static DeathRates Rising(DeathRates level, DeathRates given)
    {
        var (from, openRate) = (given.Ages.OpenAge, given.Span[^1]);
        var heading = Trend(given.Ages, given.Values)?.Logit;
        if (from < YoungestOpenAge || openRate is 0 or >= 1 || heading >= SpecialFunctions.Logit(openRate)
            || level.LifeTable().Survivors[level.Ages.IndexOf(from)] == 0)
        {
            return level;
        }

        DeathRates Law(double logit, double slope) => level.Map((age, rate) =>
            age.Start < from ? rate
            : age.IsOpen ? 1 / Kannisto.LifeExpectancy(logit, slope, age.Start - from)
            : SpecialFunctions.Logistic(logit + (slope * (age.Middle - from))));
        double Excess(double logit, double slope) =>
            (Law(logit, slope).LifeTable().LifeExpectancy(from) * openRate) - 1;

        if (heading is { } start && Excess(start, Steepest) < 0)
        {
            return Excess(start, Flattest) > 0
                ? Law(start, Brent.FindRoot(slope => Excess(start, slope), Flattest, Steepest, 1e-11))
                : level;
        }

        // The closed groups have too few deaths to start from, so the slope is the usual one and the level is sought.
        var highest = SpecialFunctions.Logit(openRate);
        return Brent.TryFindRoot(logit => Excess(logit, Usual), highest - 10, highest, 1e-11, 100, out var found)
            ? Law(found, Usual)
            : level;
    }

    /// <summary>
    /// The open group's rate if the closed groups' trend goes on; the last closed rate if they do not rise.
    /// </summary>
    public static double OpenRate(IReadOnlyList<AgeGroup> ages, IReadOnlyList<double> rates) =>
        ages[^1].Start >= YoungestOpenAge && Trend(ages, rates) is (var logit, > Flattest and var slope)
            ? 1 / Kannisto.LifeExpectancy(logit, slope, 0)
            : rates[ages.Count - 2];

    /// <summary>
    /// The line through the logits of the last ten closed years, or two groups: its height at the open age, and slope.
    /// </summary>
    private static (double Logit, double Slope)? Trend(IReadOnlyList<AgeGroup> ages, IReadOnlyList<double> rates)
    {
        var open = ages[^1].Start;
        LogitLines.Point[] points = [..
            from i in Enumerable.Range(0, ages.Count - 1)
            where (ages[i].Start >= open - 10 || i >= ages.Count - 3) && rates[i] is > 0 and < 1
            select new LogitLines.Point(0, ages[i].Middle - open, rates[i], 1)];
        return points.Length >= 2 && LogitLines.LeastSquares(points) is [var logit, var slope] ? (logit, slope) : null;
    }
}
