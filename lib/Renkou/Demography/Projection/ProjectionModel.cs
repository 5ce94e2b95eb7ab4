namespace Renkou;

/// <summary>
/// The assumptions of a cohort-component projection. Each is a function of the step, so it may vary with the year, the
/// region and the population so far. Change one with <c>model with { Fertility = step => ... }</c>.
/// </summary>
public sealed record ProjectionModel
{
    /// <summary>A closed population with the same rates in every year and region.</summary>
    public ProjectionModel(IMortality mortality, FertilityRates fertility)
        : this(_ => mortality, _ => fertility)
    {
    }

    /// <summary>A closed population whose rates depend on the step.</summary>
    public ProjectionModel(Func<StepContext, IMortality> mortality, Func<StepContext, FertilityRates> fertility)
    {
        ArgumentNullException.ThrowIfNull(mortality);
        ArgumentNullException.ThrowIfNull(fertility);
        (Mortality, Fertility) = (mortality, fertility);
    }

    /// <summary>A region's mortality during a step.</summary>
    public Func<StepContext, IMortality> Mortality { get; init; }

    /// <summary>A region's fertility and sex ratio at birth during a step.</summary>
    public Func<StepContext, FertilityRates> Fertility { get; init; }

    /// <summary>A region's net migrants from outside during a step; null for none.</summary>
    public Func<StepContext, NetMigrants?>? NetMigration { get; init; }

    /// <summary>
    /// Moves between regions, the last thing in a step; null for none. The function receives the population at the
    /// <em>end</em> of the step, before the moves, so it can aim at a target for that year.
    /// </summary>
    public Func<Population, MigrationMatrix?>? Moves { get; init; }

    /// <summary>How rates become survivors and births. The UN's by default.</summary>
    public Convention Convention { get; init; }

    /// <summary>When net migrants arrive. Evenly through the step by default.</summary>
    public MigrationTiming MigrationTiming { get; init; }

    /// <summary>What happens when more are to leave than live there. An error by default.</summary>
    public Shortfall Shortfall { get; init; }

    /// <summary>Projects a population to a year, in steps as wide as its age groups.</summary>
    /// <exception cref="ArgumentException">
    /// An assumption is impossible. The message names the year, region and age.
    /// </exception>
    public Projection Project(Population start, int to)
    {
        ArgumentNullException.ThrowIfNull(start);
        var steps = new ProjectionStep[StepCount(start, to)];
        for (var i = 0; i < steps.Length; i++)
        {
            steps[i] = i == 0
                ? CohortComponent.Step(this, start, null)
                : CohortComponent.Step(this, steps[i - 1].End, steps[i - 1]);
        }

        return new(start, steps);
    }

    internal static int StepCount(Population start, int to)
    {
        const int MostYears = 100_000;
        var (width, years) = (start.Ages.StepYears, (long)to - start.Year);
        return years switch
        {
            < 0 => throw Require.Refusal($"A projection from {start.Year} cannot go back to {to}."),
            > MostYears =>
                throw Require.Refusal(
                    $"A projection from {start.Year} to {to} is longer than the limit of {MostYears:N0} years."),
            _ when years % width != 0 => throw Require.Refusal(
                $"Steps of {width} years from {start.Year} do not reach {to}; try {to - (years % width)} or {to - (years % width) + width}."),
            _ => (int)(years / width),
        };
    }
}
