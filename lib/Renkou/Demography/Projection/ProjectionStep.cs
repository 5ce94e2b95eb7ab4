namespace Renkou;

/// <summary>One step of a projection: its start, its end, and the account for all regions together.</summary>
public sealed class ProjectionStep : StepAccount
{
    private readonly StepAccount[] regions;

    internal ProjectionStep(Population start, Population end, StepAccount[] regions)
        : base(regions) => (Start, End, this.regions) = (start, end, regions);

    /// <summary>
    /// The year in which the step starts. Its births, deaths and migrants come after the population of that year.
    /// </summary>
    public int Year => Start.Year;

    /// <summary>The population before the step.</summary>
    public Population Start { get; }

    /// <summary>The population after the step.</summary>
    public Population End { get; }

    /// <summary>One region's account.</summary>
    public StepAccount Region(string name) => regions[Start.IndexOf(name)];

    /// <summary>The years that the step runs between, and its flows.</summary>
    public override string ToString() => FormattableString.Invariant(
        $"From {Year} to {End.Year}: {Births:N0} births, {Deaths:N0} deaths, {NetMigrants:N0} net migrants");
}
