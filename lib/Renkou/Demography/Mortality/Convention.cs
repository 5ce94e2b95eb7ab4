namespace Renkou;

/// <summary>How rates become survivors and births.</summary>
public enum Convention
{
    /// <summary>
    /// Survivorship from a life table, and births from the mean of the women at the step's start and end.
    /// </summary>
    UnitedNations,

    /// <summary>
    /// Survival 1 - d for each year, births from the women at the step's start, and no deaths among the newborn.
    /// </summary>
    Simple,
}
