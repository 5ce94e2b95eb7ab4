using System.Collections;

namespace Renkou;

/// <summary>Age groups that run from birth without a gap and end in an open group.</summary>
public sealed class AgeGrid : IReadOnlyList<AgeGroup>, IEquatable<AgeGrid>
{
    internal const int OldestOpenAge = 200;

    private readonly int[] starts;

    private AgeGrid(int[] starts) => this.starts = starts;

    /// <summary>The number of groups, the open one included.</summary>
    public int Count => starts.Length;

    /// <summary>The youngest age of each group.</summary>
    public IReadOnlyList<int> Starts => Array.AsReadOnly(starts);

    /// <summary>The age at which the open group starts.</summary>
    public int OpenAge => starts[^1];

    /// <summary>
    /// The width in years that all closed groups share; null if they differ, as in an abridged table.
    /// </summary>
    public int? Width => Enumerable.Range(0, Count).All(i => starts[i] == i * starts[1]) ? starts[1] : null;

    /// <summary>The group at a position (not at an age: see <see cref="IndexOf"/>).</summary>
    public AgeGroup this[int index] => new(starts[index], index + 1 < Count ? starts[index + 1] - starts[index] : null);

    /// <summary>0, 1, 2, ... and the open group.</summary>
    public static AgeGrid SingleYears(int openAge = 100) => FromStarts(Multiples(1, openAge));

    /// <summary>0-4, 5-9, ... and the open group.</summary>
    public static AgeGrid FiveYears(int openAge = 100) => FromStarts(Multiples(5, openAge));

    /// <summary>0, 1-4, 5-9, ... and the open group: the ages of an abridged life table.</summary>
    public static AgeGrid Abridged(int openAge = 100) => FromStarts([0, 1, .. Multiples(5, openAge).Skip(1)]);

    /// <summary>The groups that start at these ages. The first is 0; the last starts the open group.</summary>
    public static AgeGrid FromStarts(IEnumerable<int> starts)
    {
        ArgumentNullException.ThrowIfNull(starts);
        int[] ages = [.. starts];
        if (ages.Length < 2 || ages[0] != 0)
        {
            throw Require.Refusal($"Age groups must start at age 0, and there must be at least two.");
        }

        for (var i = 1; i < ages.Length; i++)
        {
            if (ages[i] <= ages[i - 1])
            {
                throw Require.Refusal($"Age groups must rise, but age {ages[i]} follows age {ages[i - 1]}.");
            }
        }

        return ages[^1] <= OldestOpenAge
            ? new(ages)
            : throw Require.Refusal($"The open group starts at age {ages[^1]}; the limit is {OldestOpenAge}.");
    }

    /// <summary>The position of the group that holds an age.</summary>
    public int IndexOf(int age)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(age);
        var found = Array.BinarySearch(starts, age);
        return found >= 0 ? found : ~found - 1;
    }

    /// <inheritdoc/>
    public IEnumerator<AgeGroup> GetEnumerator() => Enumerable.Range(0, Count).Select(i => this[i]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Whether both have the same groups.</summary>
    public bool Equals(AgeGrid? other) => other is not null && starts.AsSpan().SequenceEqual(other.starts);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as AgeGrid);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Count, OpenAge);

    /// <summary>The first groups and the last: <c>0, 1-4, 5-9, ..., 100+</c>.</summary>
    public override string ToString() =>
        Count <= 5 ? string.Join(", ", this) : $"{this[0]}, {this[1]}, {this[2]}, ..., {this[Count - 1]}";

    /// <summary>The years in one projection step, in which everyone moves up exactly one group.</summary>
    internal int StepYears =>
        Width
            ?? throw Require.Refusal(
                $"A projection needs age groups of one width, but these are {this}. Regroup them first.");

    /// <summary>The position of the group that starts exactly at an age.</summary>
    internal int Boundary(int age)
    {
        var index = IndexOf(age);
        return starts[index] == age
            ? index
            : throw Require.Refusal(
                $"Age {age} falls inside the group {this[index]}, which cannot be split without more data.");
    }

    /// <summary>The positions of the groups that hold exactly the ages from one to another, both included.</summary>
    internal Range Between(int from, int? to) =>
        to < from
            ? throw Require.Refusal($"The ages {from} to {to} run backwards.")
            : Boundary(from)..(to is { } last ? Boundary(last + 1) : Count);

    /// <summary>Adds counts up into wider groups.</summary>
    internal double[] SumInto(AgeGrid wider, ReadOnlySpan<double> counts)
    {
        foreach (var start in wider.starts)
        {
            Boundary(start);
        }

        var sums = new double[wider.Count];
        for (var i = 0; i < Count; i++)
        {
            sums[wider.IndexOf(starts[i])] += counts[i];
        }

        return sums;
    }

    private static IEnumerable<int> Multiples(int width, int openAge) =>
        openAge is > 0 and <= OldestOpenAge && openAge % width == 0
            ? Enumerable.Range(0, (openAge / width) + 1).Select(i => i * width)
            : throw Require.Refusal(
                $"The open group cannot start at {openAge}: it needs a multiple of {width}, at most {OldestOpenAge}.");
}
