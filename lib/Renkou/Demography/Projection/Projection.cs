namespace Renkou;

/// <summary>
/// The result of <see cref="ProjectionModel.Project"/>: a population for each step, and what happened between them.
/// </summary>
public sealed class Projection
{
    internal Projection(Population start, ProjectionStep[] steps)
    {
        Steps = Array.AsReadOnly(steps);
        Populations = [start, .. steps.Select(step => step.End)];
        Years = [.. Populations.Select(population => population.Year)];
    }

    /// <summary>The years that have a population, the first included.</summary>
    public IReadOnlyList<int> Years { get; }

    /// <summary>The population in each of the <see cref="Years"/>.</summary>
    public IReadOnlyList<Population> Populations { get; }

    /// <summary>The births, deaths and migrants of each step.</summary>
    public IReadOnlyList<ProjectionStep> Steps { get; }

    /// <summary>The population that the projection started from.</summary>
    public Population Start => Populations[0];

    /// <summary>The population in the last year.</summary>
    public Population End => Populations[^1];

    /// <summary>The population in one of the <see cref="Years"/>.</summary>
    public Population this[int year] =>
        Math.DivRem(year - Start.Year, Start.Ages.StepYears) is ( >= 0 and var index, 0) && index < Populations.Count
            ? Populations[index]
            : throw Require.Refusal(
                $"The projection has no year {year}: it runs from {Start.Year} to {End.Year} in {Start.Ages.StepYears}-year steps.");

    /// <summary>An indicator by year: <c>Series(p => p.Share(65))</c>.</summary>
    public IReadOnlyDictionary<int, double> Series(Func<Population, double> indicator) =>
        new SortedDictionary<int, double>(Populations.ToDictionary(population => population.Year, indicator));

    /// <summary>
    /// A flow by the year in which its step <em>starts</em>: <c>Flows(step => step.Births)[2025]</c> are the births
    /// from 2025 to the next step. An ensemble's <see cref="Indicator.Births"/> dates the same births by the year in
    /// which the step ends.
    /// </summary>
    public IReadOnlyDictionary<int, double> Flows(Func<ProjectionStep, double> flow) =>
        new FlowsByYear(Steps.ToDictionary(step => step.Year, flow));

    /// <summary>
    /// The population in the first year in which an indicator, by default the total, is highest.
    /// It is the start or the end where the projection only falls or only rises.
    /// </summary>
    public Population Peak(Func<Population, double>? indicator = null) =>
        Populations.MaxBy(indicator ?? (population => population.Total))!;
}
