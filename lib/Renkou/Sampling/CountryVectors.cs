global using CountryVector = System.Runtime.Intrinsics.Vector256<double>;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Renkou;

/// <summary>
/// The sampler holds one country in each lane of a vector, and calls a vector's countries a block. The width is fixed, so that
/// a seed means the same on every processor.
/// </summary>
internal static class CountryVectors
{
    public const int Width = 4;

    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    public static int BlocksFor(int countries) => (countries + Width - 1) / Width;

    [MethodImpl(Inline)]
    public static CountryVector All(double value) => Vector256.Create(value);

    /// <summary>The argument is held to ±300, well within what the kernel allows.</summary>
    [MethodImpl(Inline)]
    public static CountryVector Exp(CountryVector x) =>
        Exponential<CountryVector, Lanes256>.Of(Vector256.ClampNative(x, All(-300), All(300)));

    /// <summary>One value for each country, with zero in the lanes left over.</summary>
    public static CountryVector[] Pack(int countries, Func<int, double> value)
    {
        var packed = new CountryVector[BlocksFor(countries)];
        for (var country = 0; country < countries; country++)
        {
            packed.At(country) = value(country);
        }

        return packed;
    }

    /// <summary>A country's value in a table that has, for each block, one vector for each column.</summary>
    [MethodImpl(Inline)]
    public static ref double At(this CountryVector[] table, int country, int column = 0, int columns = 1) =>
        ref MemoryMarshal.Cast<CountryVector, double>(table.AsSpan())[(((country / Width * columns) + column) * Width) + (country % Width)];
}
