namespace Renkou;

/// <summary>
/// Several numbers that are worked on at once, one in each lane of a vector. Code is written against this like its
/// formula, as in <c>V.Max(1 - years * m[x], 0)</c>, and compiled for each width. .NET keeps its own such interface
/// internal, and <c>Vector&lt;T&gt;</c> stops at 256 bits.
/// </summary>
/// <remarks>A comparison gives a mask: all of a lane's bits where it holds, and none elsewhere.</remarks>
internal unsafe interface ILanes<V>
    where V : unmanaged, ILanes<V>
{
    static abstract int Count { get; }

    /// <summary>A bit for each lane that is negative, or in which a mask holds.</summary>
    uint SignBits { get; }

    static abstract implicit operator V(double value);

    static abstract V operator +(V a, V b);

    static abstract V operator -(V a, V b);

    static abstract V operator -(V a);

    static abstract V operator *(V a, V b);

    /// <summary>An overload for a plain number lets the processor read it as part of the instruction.</summary>
    static abstract V operator *(double a, V b);

    static abstract V operator /(V a, V b);

    static abstract V operator <(V a, V b);

    static abstract V operator >(V a, V b);

    static abstract V operator &(V a, V b);

    static abstract V operator |(V a, V b);

    /// <summary>a | b | c, in one instruction where the processor can.</summary>
    static abstract V Or(V a, V b, V c);

    /// <summary>a b + c, in one instruction and with one rounding where the processor can.</summary>
    static abstract V MultiplyAdd(V a, V b, V c);

    /// <inheritdoc cref="MultiplyAdd(V, V, V)"/>
    static abstract V MultiplyAdd(V a, double b, V c);

    /// <summary>NaN is passed on from <paramref name="b"/>, but not always from <paramref name="a"/>.</summary>
    static abstract V Min(V a, V b);

    /// <inheritdoc cref="Min"/>
    static abstract V Max(V a, V b);

    static abstract V Where(V mask, V then, V otherwise);

    static abstract V Log(V x);

    /// <summary>Moves each lane's lowest bits into its exponent field, which gives a power of two.</summary>
    static abstract V ShiftIntoExponent(V x);

    /// <summary>Stores the high 32 of each lane's 64 bits.</summary>
    void StoreHighHalves(int* target);
}
