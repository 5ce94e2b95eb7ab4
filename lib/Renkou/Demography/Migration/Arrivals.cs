namespace Renkou;

/// <summary>
/// One sex's net migrants in one step, divided between its two ends as a <see cref="MigrationTiming"/> asks.
/// </summary>
internal sealed class Arrivals
{
    public Arrivals(MigrationTiming timing, AgeGrid ages, double[] net, ReadOnlySpan<double> residents)
    {
        var spread = IsSpread(timing, ages);
        (EarlyCountAtStart, LateCountAtEnd) = (!spread, timing != MigrationTiming.End);
        (Early, Late) = (new double[net.Length], new double[net.Length]);
        for (var i = 0; i < net.Length; i++)
        {
            // Leavers who are not in the group at the start can only be those who enter it during the step.
            Early[i] = spread
                ? Math.Max(-residents[i], ReachingNextGroup(net, i))
                : timing == MigrationTiming.End ? 0 : net[i] / 2;
            Late[i] = net[i] - Early[i];
        }
    }

    /// <summary>
    /// Those who join the cohort that starts the step in their age group, and so die and age with it.
    /// </summary>
    public double[] Early { get; }

    /// <summary>Those who join the cohort that ends the step in their age group.</summary>
    public double[] Late { get; }

    /// <summary>Whether births take the early migrants to be there when the step starts.</summary>
    public bool EarlyCountAtStart { get; }

    /// <summary>Whether births take the late migrants to be there when the step ends.</summary>
    public bool LateCountAtEnd { get; }

    /// <summary>Whether migrants flow through the step, rather than arrive at its ends.</summary>
    public static bool IsSpread(MigrationTiming timing, AgeGrid ages) =>
        timing == MigrationTiming.Even && ages.Starts[1] > 1;

    // Someone who moves a share u of the way through a group, at a random time, ends the step in the next group with
    // chance u. If numbers change by `slope` from group to group, the mean of u is 1/2 + slope / (12 net).
    private static double ReachingNextGroup(double[] net, int group)
    {
        var slope = group == 0 || group == net.Length - 1 ? 0 : (net[group + 1] - net[group - 1]) / 2;

        // Any steeper, and the line would change sign inside the group.
        var steepest = 2 * Math.Abs(net[group]);
        return (net[group] / 2) + (Math.Clamp(slope, -steepest, steepest) / 12);
    }
}
