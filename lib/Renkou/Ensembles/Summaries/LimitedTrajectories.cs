namespace Renkou;

/// <summary>
/// How many of a run's trajectories were limited in some step. A path is held by <see cref="RandomPath.Bounded"/>, or
/// where it would take a fertility rate below 0 or above 1, or a death rate above 10.
/// </summary>
/// <param name="Fertility">Those whose fertility path was held at a bound.</param>
/// <param name="Mortality">Those whose mortality index was held at a bound.</param>
/// <param name="Migration">Those whose migration path was held at a bound.</param>
/// <param name="Shortfalls">
/// Those in which fewer left than assumed, or than an urban share needed. <see cref="Indicator.UnmetDepartures"/>
/// counts the persons among net migrants.
/// </param>
public sealed record LimitedTrajectories(int Fertility, int Mortality, int Migration, int Shortfalls)
{
    /// <summary>The counts that are not zero, in words.</summary>
    public override string ToString()
    {
        (int Count, string What)[] kinds =
        [
            (Fertility, "fertility held at a bound"), (Mortality, "mortality held at a bound"),
            (Migration, "migration held at a bound"), (Shortfalls, "departures limited to those present"),
        ];
        return string.Join(", ", kinds.Where(kind => kind.Count > 0)
            .Select(kind => FormattableString.Invariant($"{kind.What} in {kind.Count:N0}"))
            .DefaultIfEmpty("none limited"));
    }
}
