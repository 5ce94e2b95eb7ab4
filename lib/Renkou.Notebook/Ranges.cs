namespace Renkou.Notebook;

/// <summary>Runs of years and ages.</summary>
public static class Ranges
{
    /// <summary>
    /// The whole numbers from one to another, both included: <c>15.Through(49)</c>, <c>1950.Through(2020, step: 5)</c>.
    /// </summary>
    /// <param name="first">The first number.</param>
    /// <param name="last">The last, if the steps reach it. The run is empty if it is less than the first.</param>
    /// <param name="step">The distance between neighbours.</param>
    public static int[] Through(this int first, int last, int step = 1)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(step);
        return last < first ? [] : [.. Enumerable.Sequence(first, last, step)];
    }
}
