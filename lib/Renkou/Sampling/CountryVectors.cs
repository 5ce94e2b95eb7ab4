using V = Renkou.NativeLanes;

namespace Renkou;

/// <summary>
/// The sampler holds one country in each lane of a vector, and calls a vector's countries a block. A seed gives each
/// country the same random numbers at any width, but processors round differently, and a chain magnifies that.
/// </summary>
internal static class CountryVectors
{
    public static int BlocksFor(int countries) => (countries + V.Count - 1) / V.Count;

    /// <summary>The argument is held to ±300, well within what <see cref="Exp"/> allows.</summary>
    [MethodImpl(Inline)]
    public static V BoundedExp(V x) => Exp(Clamp<V>(x, -300, 300));

    /// <summary>One value for each country, with zero in the lanes left over.</summary>
    public static V[] Pack(int countries, Func<int, double> value)
    {
        var packed = new V[BlocksFor(countries)];
        for (var country = 0; country < countries; country++)
        {
            packed.At(country) = value(country);
        }

        return packed;
    }

    /// <summary>A country's value in a table that has, for each block, one vector for each column.</summary>
    [MethodImpl(Inline)]
    public static ref double At(this V[] table, int country, int column = 0, int columns = 1) =>
        ref table[(country / V.Count * columns) + column].Each()[country % V.Count];
}
