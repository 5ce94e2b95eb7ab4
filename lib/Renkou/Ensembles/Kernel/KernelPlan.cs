namespace Renkou;

/// <summary>
/// All that the kernels know of an ensemble: where it starts, its central rates, and its random paths.
/// </summary>
internal sealed record KernelPlan(Population Start, int[] Years, StepRates[] Steps, DrawnPath[] Paths)
{
    public MigrationTiming MigrationTiming { get; init; }

    /// <summary>The rates by age that spread a total of migrants; null where they come by age.</summary>
    public double[]? MigrationRates { get; init; }

    public IOwnRates? OwnRates { get; init; }

    public int StepOf(int year) => (year - Start.Year) / Start.Ages.StepYears;
}
