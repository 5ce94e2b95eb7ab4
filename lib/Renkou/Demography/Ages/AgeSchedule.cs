namespace Renkou;

/// <summary>One number for each age group. Each derived type says what the number means.</summary>
public abstract class AgeSchedule
{
    private readonly double[] values;

    private protected AgeSchedule(AgeGrid ages, double[] values) => (Ages, this.values) = (ages, values);

    /// <summary>The age groups.</summary>
    public AgeGrid Ages { get; }

    /// <summary>The values, youngest group first.</summary>
    public IReadOnlyList<double> Values => Array.AsReadOnly(values);

    internal ReadOnlySpan<double> Span => values;

    /// <summary>The value for the group that holds an age.</summary>
    public double this[int age] => values[Ages.IndexOf(age)];
}
