namespace Renkou.Data;

/// <summary>What the values of one column are, beyond what the labels of their rows say.</summary>
internal record Meaning
{
    /// <summary>For <see cref="Years"/>: as long as a projection's step, like the tidy table's migrants.</summary>
    public const int OneStep = 0;

    public Quantity Holds { get; init; }

    public Sex? Sex { get; init; }

    public AgeLabel? Age { get; init; }

    public int? Year { get; init; }

    /// <summary>The length of the period over which events or person-years are counted, if that is known.</summary>
    public int? Years { get; init; }

    public string? Region { get; init; }

    public Unit Unit { get; init; }

    /// <summary>Whether rates too high to be per person are per mille, as China's statistics define them.</summary>
    public bool MayBePerMille { get; init; }
}
