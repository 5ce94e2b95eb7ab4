namespace Renkou;

/// <summary>
/// Uncertain mortality in Lee and Carter's form: a trajectory's death rates are the central ones times exp(b(x) k(t)),
/// and it builds its own life tables from them.
/// </summary>
/// <param name="Index">k(t), which all regions share. Zero gives the central rates.</param>
/// <param name="Response">
/// b(x), as a function of sex and age. A group of the rates takes the value at its youngest age.
/// </param>
public sealed record MortalityVariation(RandomPath Index, Func<Sex, int, double> Response)
{
    /// <summary>
    /// A fixed a(0) for the life tables, in years. By default it follows Andreev and Kingkade's rule.
    /// </summary>
    public double? YearsLivedByDyingInfants { get; init; }
}
