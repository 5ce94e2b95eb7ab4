using System.Numerics;
using System.Runtime.Intrinsics;
using V = Renkou.NativeLanes;

namespace Renkou;

/// <summary>As many lanes as the processor has, up to four: four with AVX2, and two on Arm or without it.</summary>
[method: MethodImpl(Inline)]
internal readonly struct NativeLanes(Vector<double> raw) : ILanes<V>
{
    public readonly Vector<double> Raw = raw;

    public static int Count => Vector<double>.Count;

    public uint SignBits
    {
        [MethodImpl(Inline)]
        get => Count == 2 ? Raw.AsVector128().ExtractMostSignificantBits()
            : Count == 4 ? Raw.AsVector256().ExtractMostSignificantBits()
            : (uint)Raw.AsVector512().ExtractMostSignificantBits();
    }

    public double First => Raw.ToScalar();

    public double Sum => Vector.Sum(Raw);

    [MethodImpl(Inline)]
    public static implicit operator V(double value) => new(Vector.Create(value));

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
    public static V operator <(V a, V b) => new(Vector.LessThan<double>(a.Raw, b.Raw));

    [MethodImpl(Inline)]
    public static V operator >(V a, V b) => new(Vector.GreaterThan<double>(a.Raw, b.Raw));

    [MethodImpl(Inline)]
    public static V operator &(V a, V b) => new(a.Raw & b.Raw);

    [MethodImpl(Inline)]
    public static V operator |(V a, V b) => new(a.Raw | b.Raw);

    [MethodImpl(Inline)]
    public static V Or(V a, V b, V c) => new(a.Raw | b.Raw | c.Raw);

    [MethodImpl(Inline)]
    public static V MultiplyAdd(V a, V b, V c) => new(Vector.MultiplyAddEstimate(a.Raw, b.Raw, c.Raw));

    [MethodImpl(Inline)]
    public static V MultiplyAdd(V a, double b, V c) =>
        new(Vector.MultiplyAddEstimate(a.Raw, Vector.Create(b), c.Raw));

    [MethodImpl(Inline)]
    public static V Min(V a, V b) => new(Vector.MinNative(a.Raw, b.Raw));

    [MethodImpl(Inline)]
    public static V Max(V a, V b) => new(Vector.MaxNative(a.Raw, b.Raw));

    [MethodImpl(Inline)]
    public static V Where(V mask, V then, V otherwise) =>
        new(Vector.ConditionalSelect(mask.Raw, then.Raw, otherwise.Raw));

    [MethodImpl(Inline)]
    public static V Log(V x) => new(Vector.Log(x.Raw));

    [MethodImpl(Inline)]
    public static V Sqrt(V x) => new(Vector.SquareRoot(x.Raw));

    [MethodImpl(Inline)]
    public static V IsFinite(V x) => new(Vector.IsFinite(x.Raw));

    [MethodImpl(Inline)]
    public static V ShiftIntoExponent(V x) => new((Vector<double>)((Vector<ulong>)x.Raw << 52));

    [MethodImpl(Inline)]
    public unsafe void StoreHighHalves(int* target)
    {
        if (Count == 4)
        {
            var halves = Raw.AsVector256().AsInt32();
            Vector256.Shuffle(halves, Vector256.Create(1, 3, 5, 7, 0, 0, 0, 0)).GetLower().Store(target);
            return;
        }

        for (var lane = 0; lane < Count; lane++)
        {
            target[lane] = ((Vector<int>)Raw)[(2 * lane) + 1];
        }
    }
}
