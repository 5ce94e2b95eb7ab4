using System.Globalization;

namespace Renkou;

/// <summary>A span of completed years of age: <c>7</c>, <c>5-9</c> or the open group <c>100+</c>.</summary>
public readonly record struct AgeGroup
{
    /// <summary>
    /// The group of <paramref name="width"/> years from <paramref name="start"/>; open when the width is null.
    /// </summary>
    public AgeGroup(int start, int? width)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(start);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(width ?? 1, nameof(width));
        (Start, Width) = (start, width);
    }

    /// <summary>The youngest age in the group.</summary>
    public int Start { get; }

    /// <summary>The number of years of age in the group; null for the open group.</summary>
    public int? Width { get; }

    /// <summary>Whether the group holds everyone aged <see cref="Start"/> or more.</summary>
    public bool IsOpen => Width is null;

    /// <summary>The exact age halfway through a closed group.</summary>
    internal double Middle => Start + (Width.GetValueOrDefault() / 2.0);

    /// <summary>The label used in tidy tables: <c>7</c>, <c>5-9</c> or <c>100+</c>.</summary>
    public override string ToString() => Width switch
    {
        null => string.Create(CultureInfo.InvariantCulture, $"{Start}+"),
        1 => Start.ToString(CultureInfo.InvariantCulture),
        _ => string.Create(CultureInfo.InvariantCulture, $"{Start}-{Start + Width - 1}"),
    };
}
