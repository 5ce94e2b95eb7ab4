namespace Renkou;

/// <summary>Ready survival ratios for each sex. A projection uses them as they are, under either convention.</summary>
/// <param name="male">The ratios for males.</param>
/// <param name="female">The ratios for females.</param>
public sealed class Survivorship(SurvivalRatios male, SurvivalRatios female) : IMortality
{
    /// <inheritdoc/>
    public SurvivalRatios Survival(Sex sex, AgeGrid ages, Convention convention = Convention.UnitedNations) =>
        ((IMortality)(sex == Sex.Male ? male : female)).Survival(sex, ages, convention);
}
