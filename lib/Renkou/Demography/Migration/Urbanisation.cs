namespace Renkou;

/// <summary>Migration driven by a target for the urban share.</summary>
public static class Urbanisation
{
    /// <summary>
    /// Scales a pattern of moves so that the population, after them, has the target urban share.
    /// Where it is at or above the target already, nobody moves.
    /// </summary>
    /// <param name="pattern">
    /// Who moves where, at any level. On balance it must take people out of the rural region.
    /// </param>
    /// <param name="population">
    /// The population before the moves, as <see cref="ProjectionModel.Moves"/> receives it.
    /// </param>
    /// <param name="target">The urban share to reach, between 0 and 1.</param>
    /// <param name="rural">The rural region; all others are urban.</param>
    public static MigrationMatrix ScaledToUrbanShare(
        this MigrationMatrix pattern, Population population, double target, string rural = "rural") =>
        Scaled(pattern, population, target, rural, Shortfall.Refuse);

    /// <summary>
    /// The same, except that under <see cref="Shortfall.Limit"/> a target out of reach moves all who can.
    /// </summary>
    internal static MigrationMatrix Scaled(
        MigrationMatrix pattern, Population population, double target, string rural, Shortfall shortfall)
    {
        ArgumentNullException.ThrowIfNull(pattern);
        ArgumentNullException.ThrowIfNull(population);
        CheckTarget(target, population.Year);
        var wanted = population.Region(rural).Total - ((1 - target) * population.Total);
        if (wanted <= 0)
        {
            return pattern.Scaled(0);
        }

        var leaving = pattern.Routes.Sum(route => Direction(route, rural) * pattern.Movers(population, route).Sum());
        return leaving > 0 && wanted / leaving * pattern.HighestOutflow <= 1
            ? pattern.Scaled(wanted / leaving)
            : shortfall == Shortfall.Limit ? pattern.Scaled(leaving > 0 ? 1 / pattern.HighestOutflow : 0)
            : throw Require.Refusal(
                $"An urban share of {target:P1} in {population.Year} needs {wanted:N0} people to leave {rural}, more than this pattern of moves can take.");
    }

    /// <summary>1 for a route out of the rural region, -1 for one into it, 0 otherwise.</summary>
    internal static int Direction(MigrationMatrix.Route route, string rural) =>
        route.Origin == rural ? 1 : route.Destination == rural ? -1 : 0;

    internal static double CheckTarget(double target, int year) =>
        target is >= 0 and <= 1
            ? target
            : throw Require.Refusal($"The urban share for {year} is {target}; it must be between 0 and 1.");
}
