using System.Runtime.Intrinsics;
using V = Renkou.Lanes512;

namespace Renkou;

/// <summary>Eight lanes: AVX-512.</summary>
[method: MethodImpl(Inline)]
internal readonly struct Lanes512(Vector512<double> raw) : ILanes<V>
{
    public readonly Vector512<double> Raw = raw;

    public static int Count => 8;

    public uint SignBits => (uint)Raw.ExtractMostSignificantBits();

    [MethodImpl(Inline)]
    public static implicit operator V(double value) => new(Vector512.Create(value));

    [MethodImpl(Inline)]
    public static V operator +(V a, V b) => new(a.Raw + b.Raw);

    [MethodImpl(Inline)]
    public static V operator -(V a, V b) => new(a.Raw - b.Raw);

    [MethodImpl(Inline)]
    public static V operator -(V a) => new(-a.Raw);

    [MethodImpl(Inline)]
    public static V operator *(V a, V b) => new(a.Raw * b.Raw);

    [MethodImpl(Inline)]
    public static V operator *(double a, V b) => new(a * b.Raw);

    [MethodImpl(Inline)]
    public static V operator /(V a, V b) => new(a.Raw / b.Raw);

    [MethodImpl(Inline)]
    public static V operator <(V a, V b) => new(Vector512.LessThan(a.Raw, b.Raw));

    [MethodImpl(Inline)]
    public static V operator >(V a, V b) => new(Vector512.GreaterThan(a.Raw, b.Raw));

    [MethodImpl(Inline)]
    public static V operator &(V a, V b) => new(a.Raw & b.Raw);

    [MethodImpl(Inline)]
    public static V operator |(V a, V b) => new(a.Raw | b.Raw);

    [MethodImpl(Inline)]
    public static V Or(V a, V b, V c) => new(a.Raw | b.Raw | c.Raw);

    [MethodImpl(Inline)]
    public static V MultiplyAdd(V a, V b, V c) => new(Vector512.MultiplyAddEstimate(a.Raw, b.Raw, c.Raw));

    [MethodImpl(Inline)]
    public static V MultiplyAdd(V a, double b, V c) =>
        new(Vector512.MultiplyAddEstimate(a.Raw, Vector512.Create(b), c.Raw));

    [MethodImpl(Inline)]
    public static V Min(V a, V b) => new(Vector512.MinNative(a.Raw, b.Raw));

    [MethodImpl(Inline)]
    public static V Max(V a, V b) => new(Vector512.MaxNative(a.Raw, b.Raw));

    [MethodImpl(Inline)]
    public static V Where(V mask, V then, V otherwise) =>
        new(Vector512.ConditionalSelect(mask.Raw, then.Raw, otherwise.Raw));

    [MethodImpl(Inline)]
    public static V Log(V x) => new(Vector512.Log(x.Raw));

    [MethodImpl(Inline)]
    public static V ShiftIntoExponent(V x) => new((x.Raw.AsUInt64() << 52).AsDouble());

    [MethodImpl(Inline)]
    public unsafe void StoreHighHalves(int* target) =>
        Vector512.Shuffle(Raw.AsInt32(), Vector512.Create(1, 3, 5, 7, 9, 11, 13, 15, 0, 0, 0, 0, 0, 0, 0, 0))
            .GetLower().Store(target);
}
