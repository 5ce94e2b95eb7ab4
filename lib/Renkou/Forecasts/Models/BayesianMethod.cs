namespace Renkou;

/// <summary>Which version of the hierarchical models to fit.</summary>
public enum BayesianMethod
{
    /// <summary>
    /// The UN's curves, with errors that have heavy tails, persist, differ between countries and are partly shared.
    /// </summary>
    Calibrated,

    /// <summary>The UN's method as its authors specify it, with normal and independent errors.</summary>
    UnitedNations,
}
