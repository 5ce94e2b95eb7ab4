namespace Renkou;

/// <summary>
/// The assumptions of a probabilistic projection: central rates by year and region, and the random paths that move
/// each trajectory away from them. It follows the UN's convention. Change one assumption with <c>with</c>.
/// </summary>
/// <param name="Mortality">Central mortality, by the year in which a step starts and the region.</param>
/// <param name="Fertility">Central fertility, likewise.</param>
public sealed record EnsembleModel(Func<int, string, IMortality> Mortality, Func<int, string, FertilityRates> Fertility)
{
    /// <summary>
    /// Central net migrants from outside, by the year in which a step starts and the region; null for none.
    /// </summary>
    public Func<int, string, NetMigrants?>? NetMigration { get; init; }

    /// <summary>
    /// In place of <see cref="NetMigration"/>, the central total of a step's net migrants in persons. Each trajectory
    /// spreads it over its own people, as <see cref="RogersCastro.Spread"/> does.
    /// </summary>
    public Func<int, string, double>? NetMigrationTotal { get; init; }

    /// <summary>The rates by age that spread <see cref="NetMigrationTotal"/>.</summary>
    public RogersCastro MigrationSchedule { get; init; } = RogersCastro.Standard;

    /// <summary>When net migrants arrive. Evenly through the step by default.</summary>
    public MigrationTiming MigrationTiming { get; init; }

    /// <summary>
    /// What happens in a trajectory where more are to leave than live there, or the urban share is out of reach. By
    /// default those leave who can, and <see cref="EnsembleResult.Limited"/> counts the trajectory. But if it happens
    /// in more than half of a run, the assumptions are at fault, and the run is refused unless this was set to limit.
    /// </summary>
    public Shortfall Shortfall
    {
        get => ChosenShortfall ?? Shortfall.Limit;
        init => ChosenShortfall = value;
    }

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

    internal Shortfall? ChosenShortfall { get; init; }

    /// <summary>Replaces the rates above by each trajectory's own.</summary>
    internal IOwnRates? OwnRates { get; init; }

    /// <summary>
    /// Works out the central rates for every step from a population to a year, ready to run any number of times.
    /// </summary>
    public Ensemble Prepare(Population start, int to)
    {
        ArgumentNullException.ThrowIfNull(start);
        return new(this, start, to);
    }
}
