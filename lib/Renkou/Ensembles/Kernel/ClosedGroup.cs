namespace Renkou;

/// <summary>What the rules for a(x) ask of an age group, worked out once for all trajectories.</summary>
internal readonly struct ClosedGroup
{
    /// <summary>n, and the rate at which n m is 1.</summary>
    public readonly double Width, HighRate;

    /// <summary>The groups between which Greville's rule takes the slope.</summary>
    public readonly int Before, After;

    /// <summary>One over the years between them, and the bound on that slope; 0 under another rule.</summary>
    public readonly double PerYear, Steepest;

    /// <summary>How a(x) falls as m(x) rises: n² / 12 under Greville's rule, and otherwise 0.</summary>
    public readonly double Earlier;

    private ClosedGroup(AgeGrid ages, int x, DeathRates? rates)
    {
        Width = ages[x].Width.GetValueOrDefault();
        HighRate = SeparationFactors.HighRate / Width;
        if (SeparationFactors.Neighbours(ages, x) is var (before, after, years))
        {
            // A rate of 0 stays 0 in every trajectory, and gives no slope.
            (Before, After) = (before, after);
            PerYear = rates?.Values[before] == 0 || rates?.Values[after] == 0 ? 0 : 1 / years;
            (Steepest, Earlier) = (SeparationFactors.SteepestRise / Width, Width * Width / 12);
        }
    }

    public static ClosedGroup[] Of(AgeGrid ages, DeathRates? rates = null) =>
        [.. Enumerable.Range(0, ages.Count - 1).Select(x => new ClosedGroup(ages, x, rates))];
}
