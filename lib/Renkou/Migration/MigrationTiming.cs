namespace Renkou;

/// <summary>When in a step net migrants arrive.</summary>
public enum MigrationTiming
{
    /// <summary>Half at the start, exposed to the step's mortality, and half at the end. Both halves count for births.</summary>
    Even,

    /// <summary>All at the end. None die or give birth within the step.</summary>
    End,
}
