using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static Renkou.CountryVectors;

namespace Renkou;

/// <summary>
/// The sum of two logistic curves, each of which climbs from 10% to 90% of its height over a width centred on its middle.
/// Sampling spends most of its time here. In single precision both curves of a block fit in one vector, and the error, about a
/// millionth of the height, is far below that of any data.
/// </summary>
internal readonly struct DoubleLogistic
{
    private const double Ln81 = 4.394449154672439;

    private readonly Vector256<float> heights, middles, slopes;

    [MethodImpl(Inline)]
    public DoubleLogistic(Vector256<float> heights, Vector256<float> middles, Vector256<float> widths) =>
        (this.heights, this.middles, slopes) = (heights, middles, Vector256.Create((float)Ln81) / widths);

    /// <summary>One curve of height 1, in full precision.</summary>
    public static double Rise(double x, double middle, double width) => 1 / (1 + Math.Exp(Ln81 * (middle - x) / width));

    [MethodImpl(Inline)]
    public static Vector256<float> Pair(CountryVector first, CountryVector second) => Vector256.Narrow(first, second);

    /// <summary>exp(x) = 2^n exp(r), with |x| held to 60 and exp(r) by its Taylor series.</summary>
    [MethodImpl(Inline)]
    public static Vector256<float> Exp(Vector256<float> x)
    {
        // Adding this rounds to a whole number n, and leaves n + 127, the exponent field of 2^n, in the lowest bits.
        const float Rounder = (1.5f * (1 << 23)) + 127, Ln2 = 0.693147181f;
        x = Vector256.ClampNative(x, Vector256.Create(-60f), Vector256.Create(60f));
        var rounded = MultiplyAdd(x, Vector256.Create(1 / Ln2), Rounder);
        var r = Vector256.MultiplyAddEstimate(rounded - Vector256.Create(Rounder), Vector256.Create(-Ln2), x);
        var series = MultiplyAdd(MultiplyAdd(MultiplyAdd(Vector256.Create(1f / 120), r, 1f / 24), r, 1f / 6), r, 0.5f);
        return MultiplyAdd(MultiplyAdd(series, r, 1), r, 1) * (rounded.AsUInt32() << 23).AsSingle();
    }

    /// <param name="x">The level, paired with itself.</param>
    [MethodImpl(Inline)]
    public CountryVector At(Vector256<float> x)
    {
        var both = heights / (Vector256<float>.One + Exp((middles - x) * slopes));
        return Vector256.WidenLower((both.GetLower() + both.GetUpper()).ToVector256Unsafe());
    }

    [MethodImpl(Inline)]
    public double At(double x) => At(Vector256.Create((float)x)).ToScalar();

    [MethodImpl(Inline)]
    private static Vector256<float> MultiplyAdd(Vector256<float> a, Vector256<float> b, float addend) =>
        Vector256.MultiplyAddEstimate(a, b, Vector256.Create(addend));
}
