namespace Renkou;

/// <summary>What a rate may depend on: the year, the region, and the state of the projection so far.</summary>
public sealed class StepContext
{
    internal StepContext(string region, Population population, ProjectionStep? previous) =>
        (Region, Population, Previous) = (region, population, previous);

    /// <summary>The year in which the step starts.</summary>
    public int Year => Population.Year;

    /// <summary>The region whose rates are wanted.</summary>
    public string Region { get; }

    /// <summary>Every region's population at the start of the step.</summary>
    public Population Population { get; }

    /// <summary>The step before this one; null for the first.</summary>
    public ProjectionStep? Previous { get; }
}
