namespace Renkou;

/// <summary>
/// How the deaths of a first group such as 0-4 divide among infants, ages 1-4 and older children. Most are in infancy,
/// so half the width is far from the mean age at death.
/// </summary>
internal static class Childhood
{
    /// <summary>The age at which childhood ends, and the widest first group that can be divided.</summary>
    public const int End = 15;

    private static ReadOnlySpan<int> Starts => [0, 1, 5, End];

    /// <summary>a(0) for a first group of this width and rate.</summary>
    public static double YearsLivedByDying(Sex sex, int width, double rate) =>
        Divide(sex, width, rate, stackalloc double[3]);

    /// <summary>
    /// The rates with their first group divided at ages 1 and 5. Together the parts have the group's rate.
    /// </summary>
    public static DeathRates Split(DeathRates rates)
    {
        var (width, parts) = (rates.Ages.Starts[1], new double[3]);
        if (rates.Span[0] > 0)
        {
            Divide(rates.Sex, width, rates.Span[0], parts);
        }

        int[] starts = width > 5 ? [0, 1, 5] : [0, 1];
        return new(rates.Sex, AgeGrid.FromStarts([.. starts, .. rates.Ages.Starts.Skip(1)]),
            [.. parts.Take(starts.Length).Select(rate => Math.Min(rate, DeathRates.Highest)), .. rates.Values.Skip(1)]);
    }

    /// <summary>Finds the parts' rates, and gives the mean age of those who die in them.</summary>
    private static double Divide(Sex sex, int width, double rate, Span<double> parts)
    {
        // Each part's rate over the infants': a curve through the medians of the UN's 2010 estimates for 1950-2010.
        var early = Math.Clamp(Math.Sqrt(width * rate) / 3, 0.05, 1);
        ReadOnlySpan<double> relative = [1, early, early * Math.Max(0.35, early)];
        var wanted = Math.Max(rate, 1e-200); // without deaths, the limit of few
        var (infants, meanAge) = (wanted, 0.0);
        for (var (round, correction) = (0, 0.0); round < 100 && Math.Abs(correction - 1) > 1e-13; round++)
        {
            double alive = 1, died = 0, lived = 0, agesAtDeath = 0;
            for (var i = 0; Starts[i] < width; i++)
            {
                var n = Math.Min(Starts[i + 1], width) - Starts[i];
                parts[i] = infants * relative[i];
                var a = SeparationFactors.Factor(sex, new(Starts[i], n), parts[i], infants, 0);
                var dying = alive * SeparationFactors.Probability(n, parts[i], a);
                (alive, died, agesAtDeath) = (alive - dying, died + dying, agesAtDeath + (dying * (Starts[i] + a)));
                lived += (n * alive) + (a * dying);
            }

            (correction, meanAge) = (wanted * lived / died, agesAtDeath / died);
            infants *= correction;
        }

        return meanAge;
    }
}
