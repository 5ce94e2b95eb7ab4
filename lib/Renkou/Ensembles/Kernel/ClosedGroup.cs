namespace Renkou;

/// <summary>What the rules for a(x) ask of an age group, worked out once for all trajectories.</summary>
/// <param name="Start">Its youngest age.</param>
/// <param name="Width">n, in years.</param>
/// <param name="Neighbours">The groups between which Greville's rule takes the slope; null under another rule.</param>
internal readonly record struct ClosedGroup(int Start, int Width, (int Before, int After, double Years)? Neighbours)
{
    public static ClosedGroup[] Of(AgeGrid ages) =>
    [
        .. ages.SkipLast(1).Select(
            (group, x) => new ClosedGroup(group.Start, group.Width!.Value, SeparationFactors.Neighbours(ages, x))),
    ];
}
