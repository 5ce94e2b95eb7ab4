namespace Renkou;

/// <summary>How five-year groups are split into single years of age.</summary>
public enum GraduationMethod
{
    /// <summary>Sprague's multipliers. Every group keeps its total.</summary>
    Sprague,

    /// <summary>Beers' ordinary multipliers, which minimise fifth differences. Every group keeps its total.</summary>
    BeersOrdinary,

    /// <summary>
    /// Beers' modified multipliers, which also smooth across groups. Only the sum over all groups is kept.
    /// </summary>
    BeersModified,
}
