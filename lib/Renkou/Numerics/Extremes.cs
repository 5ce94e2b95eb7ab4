using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Renkou;

/// <summary>The least and the greatest of some values, in one pass. NaN in any makes both NaN.</summary>
internal static class Extremes
{
    [MethodImpl(Inline)]
    public static (T Least, T Greatest) Of<T>(ReadOnlySpan<T> values)
        where T : struct, INumber<T>
    {
        Vector<T> low = new(values[0]), high = low;
        foreach (var vector in MemoryMarshal.Cast<T, Vector<T>>(values))
        {
            (low, high) = (Vector.Min(low, vector), Vector.Max(high, vector));
        }

        var (least, greatest) = (values[0], values[0]);
        for (var lane = 0; lane < Vector<T>.Count; lane++)
        {
            var leftOver = values[Math.Max(0, values.Length - 1 - lane)];
            least = T.Min(least, T.Min(low[lane], leftOver));
            greatest = T.Max(greatest, T.Max(high[lane], leftOver));
        }

        return (least, greatest);
    }
}
