using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Renkou;

/// <summary>
/// Arithmetic on a vector that holds one trajectory in each lane. .NET keeps its own such interface internal, and
/// <c>Vector&lt;T&gt;</c> stops at 256 bits, so the kernel is written once against this and compiled for each width.
/// </summary>
internal unsafe interface ILanes<T>
    where T : unmanaged
{
    static abstract T Of(double value);

    static abstract T Add(T a, T b);

    static abstract T Subtract(T a, T b);

    static abstract T Multiply(T a, T b);

    static abstract T Divide(T a, T b);

    static abstract T MultiplyAdd(T a, T b, T addend);

    /// <summary>Moves each lane's lowest bits into its exponent field, which gives a power of two.</summary>
    static abstract T ShiftIntoExponent(T value);

    static abstract T Or(T a, T b);

    static abstract T WhereLess(T a, T b, T then, T otherwise);

    static abstract uint SignBits(T value);

    /// <summary>Stores each lane's whole part, held to 0..255, as one byte.</summary>
    static abstract void StoreAsBytes(T value, byte* target);
}

internal readonly unsafe struct Lanes512 : ILanes<Vector512<double>>
{
    public static Vector512<double> Of(double value) => Vector512.Create(value);

    public static Vector512<double> Add(Vector512<double> a, Vector512<double> b) => a + b;

    public static Vector512<double> Subtract(Vector512<double> a, Vector512<double> b) => a - b;

    public static Vector512<double> Multiply(Vector512<double> a, Vector512<double> b) => a * b;

    public static Vector512<double> Divide(Vector512<double> a, Vector512<double> b) => a / b;

    public static Vector512<double> MultiplyAdd(Vector512<double> a, Vector512<double> b, Vector512<double> addend) =>
        Vector512.MultiplyAddEstimate(a, b, addend);

    public static Vector512<double> ShiftIntoExponent(Vector512<double> value) => (value.AsUInt64() << 52).AsDouble();

    public static Vector512<double> Or(Vector512<double> a, Vector512<double> b) => a | b;

    public static Vector512<double> WhereLess(
        Vector512<double> a, Vector512<double> b, Vector512<double> then, Vector512<double> otherwise) =>
        Vector512.ConditionalSelect(Vector512.LessThan(a, b), then, otherwise);

    public static uint SignBits(Vector512<double> value) => (uint)Vector512.ExtractMostSignificantBits(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void StoreAsBytes(Vector512<double> value, byte* target)
    {
        if (Avx512F.IsSupported)
        {
            var whole = Vector512.ConvertToInt64Native(Vector512.ClampNative(value, Vector512<double>.Zero, Of(byte.MaxValue)));
            *(long*)target = Avx512F.ConvertToVector128Byte(whole).AsInt64().ToScalar();
        }
        else
        {
            Lanes256.StoreAsBytes(value.GetLower(), target);
            Lanes256.StoreAsBytes(value.GetUpper(), target + 4);
        }
    }
}

internal readonly unsafe struct Lanes256 : ILanes<Vector256<double>>
{
    public static Vector256<double> Of(double value) => Vector256.Create(value);

    public static Vector256<double> Add(Vector256<double> a, Vector256<double> b) => a + b;

    public static Vector256<double> Subtract(Vector256<double> a, Vector256<double> b) => a - b;

    public static Vector256<double> Multiply(Vector256<double> a, Vector256<double> b) => a * b;

    public static Vector256<double> Divide(Vector256<double> a, Vector256<double> b) => a / b;

    public static Vector256<double> MultiplyAdd(Vector256<double> a, Vector256<double> b, Vector256<double> addend) =>
        Vector256.MultiplyAddEstimate(a, b, addend);

    public static Vector256<double> ShiftIntoExponent(Vector256<double> value) => (value.AsUInt64() << 52).AsDouble();

    public static Vector256<double> Or(Vector256<double> a, Vector256<double> b) => a | b;

    public static Vector256<double> WhereLess(
        Vector256<double> a, Vector256<double> b, Vector256<double> then, Vector256<double> otherwise) =>
        Vector256.ConditionalSelect(Vector256.LessThan(a, b), then, otherwise);

    public static uint SignBits(Vector256<double> value) => Vector256.ExtractMostSignificantBits(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void StoreAsBytes(Vector256<double> value, byte* target)
    {
        Lanes128.StoreAsBytes(value.GetLower(), target);
        Lanes128.StoreAsBytes(value.GetUpper(), target + 2);
    }
}

internal readonly unsafe struct Lanes128 : ILanes<Vector128<double>>
{
    public static Vector128<double> Of(double value) => Vector128.Create(value);

    public static Vector128<double> Add(Vector128<double> a, Vector128<double> b) => a + b;

    public static Vector128<double> Subtract(Vector128<double> a, Vector128<double> b) => a - b;

    public static Vector128<double> Multiply(Vector128<double> a, Vector128<double> b) => a * b;

    public static Vector128<double> Divide(Vector128<double> a, Vector128<double> b) => a / b;

    public static Vector128<double> MultiplyAdd(Vector128<double> a, Vector128<double> b, Vector128<double> addend) =>
        Vector128.MultiplyAddEstimate(a, b, addend);

    public static Vector128<double> ShiftIntoExponent(Vector128<double> value) => (value.AsUInt64() << 52).AsDouble();

    public static Vector128<double> Or(Vector128<double> a, Vector128<double> b) => a | b;

    public static Vector128<double> WhereLess(
        Vector128<double> a, Vector128<double> b, Vector128<double> then, Vector128<double> otherwise) =>
        Vector128.ConditionalSelect(Vector128.LessThan(a, b), then, otherwise);

    public static uint SignBits(Vector128<double> value) => Vector128.ExtractMostSignificantBits(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void StoreAsBytes(Vector128<double> value, byte* target)
    {
        // Adding 2^52 leaves a whole number in the low bits, without a conversion that AVX2 lacks.
        var whole = (Vector128.Floor(Vector128.ClampNative(value, Vector128<double>.Zero, Of(byte.MaxValue))) + Of(1L << 52)).AsByte();
        target[0] = whole[0];
        target[1] = whole[8];
    }
}
