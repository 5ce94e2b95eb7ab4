using System.Runtime.Intrinsics;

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

    /// <summary>NaN is passed on from <paramref name="b"/>, but not always from <paramref name="a"/>; likewise in Max.</summary>
    static abstract T Min(T a, T b);

    static abstract T Max(T a, T b);

    /// <summary>Moves each lane's lowest bits into its exponent field, which gives a power of two.</summary>
    static abstract T ShiftIntoExponent(T value);

    static abstract T Or(T a, T b);

    static abstract T WhereLess(T a, T b, T then, T otherwise);

    static abstract uint SignBits(T value);

    /// <summary>Stores the high 32 of each lane's 64 bits.</summary>
    static abstract void StoreHighHalves(T value, int* target);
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

    public static Vector512<double> Min(Vector512<double> a, Vector512<double> b) => Vector512.MinNative(a, b);

    public static Vector512<double> Max(Vector512<double> a, Vector512<double> b) => Vector512.MaxNative(a, b);

    public static Vector512<double> ShiftIntoExponent(Vector512<double> value) => (value.AsUInt64() << 52).AsDouble();

    public static Vector512<double> Or(Vector512<double> a, Vector512<double> b) => a | b;

    public static Vector512<double> WhereLess(
        Vector512<double> a, Vector512<double> b, Vector512<double> then, Vector512<double> otherwise) =>
        Vector512.ConditionalSelect(Vector512.LessThan(a, b), then, otherwise);

    public static uint SignBits(Vector512<double> value) => (uint)Vector512.ExtractMostSignificantBits(value);

    public static void StoreHighHalves(Vector512<double> value, int* target) =>
        Vector512.Shuffle(value.AsInt32(), Vector512.Create(1, 3, 5, 7, 9, 11, 13, 15, 0, 0, 0, 0, 0, 0, 0, 0)).GetLower().Store(target);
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

    public static Vector256<double> Min(Vector256<double> a, Vector256<double> b) => Vector256.MinNative(a, b);

    public static Vector256<double> Max(Vector256<double> a, Vector256<double> b) => Vector256.MaxNative(a, b);

    public static Vector256<double> ShiftIntoExponent(Vector256<double> value) => (value.AsUInt64() << 52).AsDouble();

    public static Vector256<double> Or(Vector256<double> a, Vector256<double> b) => a | b;

    public static Vector256<double> WhereLess(
        Vector256<double> a, Vector256<double> b, Vector256<double> then, Vector256<double> otherwise) =>
        Vector256.ConditionalSelect(Vector256.LessThan(a, b), then, otherwise);

    public static uint SignBits(Vector256<double> value) => Vector256.ExtractMostSignificantBits(value);

    public static void StoreHighHalves(Vector256<double> value, int* target) =>
        Vector256.Shuffle(value.AsInt32(), Vector256.Create(1, 3, 5, 7, 0, 0, 0, 0)).GetLower().Store(target);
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

    public static Vector128<double> Min(Vector128<double> a, Vector128<double> b) => Vector128.MinNative(a, b);

    public static Vector128<double> Max(Vector128<double> a, Vector128<double> b) => Vector128.MaxNative(a, b);

    public static Vector128<double> ShiftIntoExponent(Vector128<double> value) => (value.AsUInt64() << 52).AsDouble();

    public static Vector128<double> Or(Vector128<double> a, Vector128<double> b) => a | b;

    public static Vector128<double> WhereLess(
        Vector128<double> a, Vector128<double> b, Vector128<double> then, Vector128<double> otherwise) =>
        Vector128.ConditionalSelect(Vector128.LessThan(a, b), then, otherwise);

    public static uint SignBits(Vector128<double> value) => Vector128.ExtractMostSignificantBits(value);

    public static void StoreHighHalves(Vector128<double> value, int* target) =>
        *(long*)target = Vector128.Shuffle(value.AsInt32(), Vector128.Create(1, 3, 0, 0)).AsInt64().ToScalar();
}
