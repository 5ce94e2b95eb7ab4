using System.Numerics;
using System.Runtime.Intrinsics;

namespace Renkou;

/// <summary>Two <see cref="NativeLanes"/> in single precision, which fit in the room of one.</summary>
[method: MethodImpl(Inline)]
internal readonly struct LanePairs(Vector<float> raw)
{
    private readonly Vector<float> raw = raw;

    [MethodImpl(Inline)]
    public LanePairs(NativeLanes first, NativeLanes second)
        : this(Vector.Narrow(first.Raw, second.Raw))
    {
    }

    /// <summary>The first plus the second.</summary>
    public NativeLanes Sum
    {
        [MethodImpl(Inline)]
        get => new(Vector.WidenLower(Vector<float>.Count switch
        {
            4 => raw + Vector128.Shuffle(raw.AsVector128(), Vector128.Create(2, 3, 0, 1)).AsVector(),
            8 => raw + raw.AsVector256().GetUpper().AsVector(),
            _ => raw + raw.AsVector512().GetUpper().AsVector(),
        }));
    }

    [MethodImpl(Inline)]
    public static implicit operator LanePairs(float value) => new(Vector.Create(value));

    [MethodImpl(Inline)]
    public static LanePairs operator +(LanePairs a, LanePairs b) => new(a.raw + b.raw);

    [MethodImpl(Inline)]
    public static LanePairs operator -(LanePairs a, LanePairs b) => new(a.raw - b.raw);

    [MethodImpl(Inline)]
    public static LanePairs operator *(LanePairs a, LanePairs b) => new(a.raw * b.raw);

    [MethodImpl(Inline)]
    public static LanePairs operator /(LanePairs a, LanePairs b) => new(a.raw / b.raw);

    /// <summary>As <see cref="Lanes.Exp"/>, with |x| held to 60 and six terms of the series.</summary>
    [MethodImpl(Inline)]
    public static LanePairs Exp(LanePairs x)
    {
        const float Rounder = (1.5f * (1 << 23)) + 127, Ln2 = 0.693147181f;
        x = new(Vector.ClampNative(x.raw, new(-60f), new(60f)));
        var rounded = MultiplyAdd(x, 1 / Ln2, Rounder);
        var r = MultiplyAdd(rounded - Rounder, -Ln2, x);
        var series = MultiplyAdd(MultiplyAdd(MultiplyAdd(1f / 120, r, 1f / 24), r, 1f / 6), r, 0.5f);
        return MultiplyAdd(MultiplyAdd(series, r, 1), r, 1)
            * new LanePairs((Vector<float>)((Vector<uint>)rounded.raw << 23));
    }

    [MethodImpl(Inline)]
    public void Deconstruct(out NativeLanes first, out NativeLanes second) =>
        (first, second) = (new(Vector.WidenLower(raw)), new(Vector.WidenUpper(raw)));

    [MethodImpl(Inline)]
    private static LanePairs MultiplyAdd(LanePairs a, LanePairs b, LanePairs c) =>
        new(Vector.MultiplyAddEstimate(a.raw, b.raw, c.raw));
}
