namespace Renkou;

/// <summary>
/// Whatever tells a projection who survives: death rates (<see cref="Mortality"/>) or ready survival ratios.
/// </summary>
public interface IMortality
{
    /// <summary>One sex's survivorship over one step, on a population's age groups.</summary>
    SurvivalRatios Survival(Sex sex, AgeGrid ages, Convention convention = Convention.UnitedNations);
}
