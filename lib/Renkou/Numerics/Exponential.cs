using System.Runtime.CompilerServices;

namespace Renkou;

/// <summary>
/// exp(x) in every lane, for |x| up to 700, to about 1 part in 10¹⁵. .NET's vector Exp is a call that also handles overflow
/// and NaN, and would take twice as long as the life tables that it feeds.
/// </summary>
internal static class Exponential<T, TLanes>
    where T : unmanaged
    where TLanes : ILanes<T>
{
    // Adding this rounds to a whole number n, and leaves n + 1023, the exponent field of 2^n, in the lowest bits.
    private const double Rounder = (1.5 * (1L << 52)) + 1023;

    // ln 2 in two parts. The first has few enough bits that n times it is exact.
    private const double Ln2High = 0.693145751953125, Ln2Low = 1.4286068203094173e-6;

    /// <summary>With x = n ln 2 + r, exp(x) = 2^n exp(r), and r is small enough for thirteen terms of Taylor's series.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Of(T x)
    {
        var rounded = TLanes.MultiplyAdd(x, TLanes.Of(1 / (Ln2High + Ln2Low)), TLanes.Of(Rounder));
        var n = TLanes.Subtract(rounded, TLanes.Of(Rounder));
        var r = TLanes.MultiplyAdd(n, TLanes.Of(-Ln2Low), TLanes.MultiplyAdd(n, TLanes.Of(-Ln2High), x));
        var square = TLanes.Multiply(r, r);

        // Even and odd terms apart, so that neither waits for the other.
        T even = TLanes.Of(1.0 / 479001600), odd = TLanes.Of(1.0 / 39916800);
        even = TLanes.MultiplyAdd(even, square, TLanes.Of(1.0 / 3628800));
        odd = TLanes.MultiplyAdd(odd, square, TLanes.Of(1.0 / 362880));
        even = TLanes.MultiplyAdd(even, square, TLanes.Of(1.0 / 40320));
        odd = TLanes.MultiplyAdd(odd, square, TLanes.Of(1.0 / 5040));
        even = TLanes.MultiplyAdd(even, square, TLanes.Of(1.0 / 720));
        odd = TLanes.MultiplyAdd(odd, square, TLanes.Of(1.0 / 120));
        even = TLanes.MultiplyAdd(even, square, TLanes.Of(1.0 / 24));
        odd = TLanes.MultiplyAdd(odd, square, TLanes.Of(1.0 / 6));
        even = TLanes.MultiplyAdd(even, square, TLanes.Of(1.0 / 2));
        var lessOne = TLanes.MultiplyAdd(TLanes.MultiplyAdd(odd, r, even), square, r);

        var power = TLanes.ShiftIntoExponent(rounded);
        return TLanes.MultiplyAdd(lessOne, power, power);
    }
}
