namespace Renkou;

/// <summary>
/// The assumptions of a probabilistic projection: central rates by year and region, and the random paths that move
/// each trajectory away from them. It follows the UN's convention. Change one assumption with <c>with</c>.
/// </summary>
/// <param name="Mortality">Central mortality, by the year in which a step starts and the region.</param>
/// <param name="Fertility">Central fertility, likewise.</param>
public sealed record EnsembleModel(Func<int, string, IMortality> Mortality, Func<int, string, FertilityRates> Fertility)
{
    /// <summary>Central net migrants from outside, by the year in which a step starts and the region; null for none.</summary>
    public Func<int, string, NetMigrants?>? NetMigration { get; init; }

    /// <summary>When net migrants arrive. Steps wider than a year need <c>Halves</c> or <c>End</c>.</summary>
    public MigrationTiming MigrationTiming { get; init; }

    /// <summary>Moves between regions, by the year in which a step <em>ends</em>; null for none.</summary>
    public Func<int, MigrationMatrix?>? Moves { get; init; }

    /// <summary>
    /// An urban share for the year in which a step ends. Each trajectory scales <see cref="Moves"/> to reach it,
    /// as <see cref="Urbanisation.ScaledToUrbanShare"/> does. Null leaves the moves as they are.
    /// </summary>
    public Func<int, double>? UrbanShare { get; init; }

    /// <summary>The region that <see cref="UrbanShare"/> counts as rural.</summary>
    public string RuralRegion { get; init; } = "rural";

    /// <summary>A random factor on every fertility rate; null for none.</summary>
    public RandomPath? FertilityFactor { get; init; }

    /// <summary>Random mortality; null gives all trajectories the central survivorship.</summary>
    public MortalityVariation? MortalityVariation { get; init; }

    /// <summary>A random factor on every number of net migrants, which may be negative; null for none.</summary>
    public RandomPath? MigrationFactor { get; init; }

    /// <summary>Works out the central rates for every step from a population to a year, ready to run any number of times.</summary>
    public Ensemble Prepare(Population start, int to)
    {
        ArgumentNullException.ThrowIfNull(start);
        return new(this, start, to);
    }

    /// <summary>One trajectory's assumptions, for the plain engine.</summary>
    internal ProjectionModel Drawn(Population start, int steps, int seed, int trajectory)
    {
        var fertility = FertilityFactor?.Sample(steps, seed, trajectory, PathSource.Fertility);
        var mortality = MortalityVariation?.Index.Sample(steps, seed, trajectory, PathSource.Mortality);
        var migration = MigrationFactor?.Sample(steps, seed, trajectory, PathSource.Migration);
        return new(
            step => MortalityVariation?.At(mortality![Index(step)], Mortality(step.Year, step.Region), start.Ages)
                ?? Mortality(step.Year, step.Region),
            step => Fertility(step.Year, step.Region).Regrouped(start.Ages).Scaled(fertility?[Index(step)] ?? 1))
        {
            NetMigration = step => NetMigration?.Invoke(step.Year, step.Region)?.Scaled(migration?[Index(step)] ?? 1),
            MigrationTiming = MigrationTiming,
            Moves = end => UrbanShare is null
                ? Moves?.Invoke(end.Year)
                : Moves?.Invoke(end.Year)?.ScaledToUrbanShare(end, UrbanShare(end.Year), RuralRegion),
        };

        int Index(StepContext step) => (step.Year - start.Year) / start.Ages.StepYears;
    }
}
