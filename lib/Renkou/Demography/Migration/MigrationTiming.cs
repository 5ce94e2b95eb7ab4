namespace Renkou;

/// <summary>When in a step net migrants arrive.</summary>
public enum MigrationTiming
{
    /// <summary>
    /// Evenly through the step. In a one-year step this is <see cref="Halves"/>, as the UN has it. In a wider step,
    /// migrants are at risk of giving birth for half of it, and the older ones in each age group end it in the next
    /// group.
    /// </summary>
    Even,

    /// <summary>All at the end. None die or give birth within the step.</summary>
    End,

    /// <summary>
    /// Half at the start, exposed to the step's mortality, and half at the end; both halves count for births. This is
    /// the rule of Preston, Heuveline and Guillot (2001). It credits migrants with births for three quarters of the
    /// step.
    /// </summary>
    Halves,
}
