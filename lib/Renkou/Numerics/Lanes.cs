global using System.Runtime.CompilerServices;
global using static Renkou.Lanes;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Renkou;

/// <summary>Functions of <see cref="ILanes{V}"/> that are the same at every width.</summary>
internal static class Lanes
{
    /// <summary>Optimised from the first call: a notebook's run can end before tiered compilation steps in.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    // .NET calls 512 bits unaccelerated on processors that slow their clock for it; on this work they still gain.
    public static bool Has512Bits => Vector512.IsHardwareAccelerated || Avx512F.IsSupported;

    /// <summary>The lanes one by one, to read or to write.</summary>
    [MethodImpl(Inline)]
    public static Span<double> Each<V>(this ref V vector)
        where V : unmanaged, ILanes<V> => MemoryMarshal.CreateSpan(ref Unsafe.As<V, double>(ref vector), V.Count);

    /// <summary>Up to a vector of values. Spare lanes repeat the last.</summary>
    [MethodImpl(Inline)]
    public static V Load<V>(ReadOnlySpan<double> values)
        where V : unmanaged, ILanes<V>
    {
        if (values.Length == V.Count)
        {
            return MemoryMarshal.Cast<double, V>(values)[0];
        }

        V vector = values[^1];
        values.CopyTo(vector.Each());
        return vector;
    }

    [MethodImpl(Inline)]
    public static V Abs<V>(V x)
        where V : unmanaged, ILanes<V> => V.Max(x, -x);

    [MethodImpl(Inline)]
    public static V Clamp<V>(V x, V least, V most)
        where V : unmanaged, ILanes<V> => V.Min(V.Max(x, least), most);

    /// <summary>
    /// exp(x) for |x| up to 700, to about 1 part in 10¹⁵. .NET's vector Exp is a call that also handles overflow and
    /// NaN, and would take twice as long as the life tables that it feeds.
    /// </summary>
    /// <remarks>With x = n ln 2 + r, exp(x) = 2^n exp(r), and r is small enough for 13 terms of the series.</remarks>
    [MethodImpl(Inline)]
    public static V Exp<V>(V x)
        where V : unmanaged, ILanes<V>
    {
        // Adding this rounds to a whole number n, and leaves n + 1023, the exponent field of 2^n, in the lowest bits.
        const double Rounder = (1.5 * (1L << 52)) + 1023;

        // ln 2 in two parts. The first has few enough bits that n times it is exact.
        const double Ln2High = 0.693145751953125, Ln2Low = 1.4286068203094173e-6;

        var rounded = V.MultiplyAdd(x, 1 / (Ln2High + Ln2Low), Rounder);
        var n = rounded - Rounder;
        var r = V.MultiplyAdd(n, -Ln2Low, V.MultiplyAdd(n, -Ln2High, x));
        var square = r * r;

        // Even and odd terms apart, so that neither waits for the other.
        var even = V.MultiplyAdd(1.0 / 479001600, square, 1.0 / 3628800);
        var odd = V.MultiplyAdd(1.0 / 39916800, square, 1.0 / 362880);
        even = V.MultiplyAdd(even, square, 1.0 / 40320);
        odd = V.MultiplyAdd(odd, square, 1.0 / 5040);
        even = V.MultiplyAdd(even, square, 1.0 / 720);
        odd = V.MultiplyAdd(odd, square, 1.0 / 120);
        even = V.MultiplyAdd(even, square, 1.0 / 24);
        odd = V.MultiplyAdd(odd, square, 1.0 / 6);
        even = V.MultiplyAdd(even, square, 1.0 / 2);
        var lessOne = V.MultiplyAdd(V.MultiplyAdd(odd, r, even), square, r);

        var power = V.ShiftIntoExponent(rounded);
        return V.MultiplyAdd(lessOne, power, power);
    }
}
