namespace Renkou.Data;

/// <summary>One value of a <see cref="TidyTable"/>. A label is null where the source does not give it.</summary>
/// <param name="Year">The year of a count, or the first year in which a rate holds.</param>
/// <param name="Region">The region's name, as the source spells it.</param>
/// <param name="Sex">The sex. Fertility rates are always women's.</param>
/// <param name="Age">The age group.</param>
/// <param name="Value">The value, in the unit of the table's <see cref="Measure"/>.</param>
public readonly record struct TidyRow(int? Year, string? Region, Sex? Sex, AgeGroup? Age, double Value)
{
    /// <summary>Boys per girl, where a fertility table gives it.</summary>
    public double? SexRatioAtBirth { get; init; }
}
