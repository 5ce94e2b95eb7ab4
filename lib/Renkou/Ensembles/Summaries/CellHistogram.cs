using System.Numerics;

namespace Renkou;

/// <summary>
/// The trajectories' counts in one step, sex and age. A count's key is the high half of its bits, which rises almost as
/// its logarithm does; its bin is the key without the lowest few bits. Bins start as narrow as keys and merge in pairs
/// as the range grows, until they are 1/128 of a doubling; from then on there are more of them. So the bins depend on
/// the lowest and highest count alone, and not on the order in which counts came.
/// </summary>
/// <param name="bins">Zeroed room for <see cref="FewestBins"/>.</param>
internal struct CellHistogram(ArraySegment<int> bins)
{
    public const int FewestBins = 256;

    // A key has 20 bits of mantissa, so the widest bins keep 7 and span at most 0.79%. The most bins cover 64
    // doublings.
    private const int WidestShift = 13, MostBins = 64 << (20 - WidestShift);
    private const double Tolerance = 0.004;

    // A ring, in which bin b is at b modulo the length: the range can grow either way without moving anything.
    private ArraySegment<int> ring = bins;
    private int lowest = int.MaxValue, highest, shift, firstBin;

    // Zeros, and counts too far below the highest for the bins to reach.
    private int negligible;

    /// <summary>Whether all counts are the same to 1 part in a million.</summary>
    public readonly bool IsConstant => lowest == highest && negligible == 0;

    [MethodImpl(Hot)]
    public unsafe void Add(ReadOnlySpan<int> keys)
    {
        var (low, high) = Extremes.Of(keys);
        var lowestPositive = low > 0 ? low : LowestPositive(keys);
        if (high > 0 && (lowestPositive < lowest || high > highest))
        {
            Cover(Math.Min(lowest, lowestPositive), Math.Max(highest, high));
        }

        var (by, mask, least) = (shift, ring.Count - 1, Math.Max(1, firstBin << shift));
        fixed (int* counts = ring.AsSpan())
        {
            if (low < least)
            {
                foreach (var key in keys)
                {
                    (key < least ? ref negligible : ref counts[(key >> by) & mask])++;
                }
            }
            else if (low == high)
            {
                counts[(low >> by) & mask] += keys.Length;
            }
            else
            {
                foreach (var key in keys)
                {
                    counts[(uint)((key >> by) & mask)]++;
                }
            }
        }
    }

    /// <summary>
    /// Hyndman and Fan's definition 7, as <see cref="ExactQuantiles"/>, between two estimated order statistics.
    /// </summary>
    [MethodImpl(Hot)]
    public readonly double Quantile(double probability, int count)
    {
        var rank = probability * (count - 1);
        var (bin, below) = (firstBin, negligible);
        var floor = Ranked((int)rank, count, ref bin, ref below);
        return floor + ((rank - (int)rank) * (Ranked((int)Math.Ceiling(rank), count, ref bin, ref below) - floor));
    }

    private static double Value(long key) => BitConverter.Int64BitsToDouble(key << 32);

    private static int LowestPositive(ReadOnlySpan<int> keys)
    {
        var least = int.MaxValue;
        foreach (var key in keys)
        {
            least = key > 0 && key < least ? key : least;
        }

        return least;
    }

    /// <summary>
    /// The count of one rank, from 0. The search goes on from a bin that has <paramref name="below"/> counts under it.
    /// </summary>
    [MethodImpl(Hot)]
    private readonly double Ranked(int rank, int count, ref int bin, ref int below)
    {
        if (rank < negligible)
        {
            return 0;
        }

        var counts = ring.AsSpan();
        var (at, under, mask) = (bin, below, counts.Length - 1);
        for (; under + counts[at & mask] <= rank; at++)
        {
            under += counts[at & mask];
        }

        (bin, below) = (at, under);
        var (from, to) = (Value(Math.Max(lowest, at << shift)), Value(Math.Min(highest + 1L, (at + 1L) << shift)));
        if (rank == 0 || rank == count - 1)
        {
            return Value(rank == 0 ? lowest : highest);
        }

        // As if the bin's counts were evenly spread, but never further from either edge than the tolerance.
        var even = from + ((to - from) * (rank - under + 0.5) / counts[at & mask]);
        return Math.Min(Math.Max(even, to * (1 - Tolerance)), from * (1 + Tolerance));
    }

    [MethodImpl(Hot)]
    private void Cover(int low, int high)
    {
        var wider = shift;
        while (wider < WidestShift && (high >> wider) - (low >> wider) >= FewestBins)
        {
            wider++;
        }

        var first = Math.Max(low >> wider, (high >> wider) - MostBins + 1);
        var length = Math.Max(ring.Count, (int)BitOperations.RoundUpToPowerOf2((uint)((high >> wider) - first + 1)));
        if (wider > shift || length > ring.Count || (first > firstBin && highest > 0))
        {
            Rebin(wider, first, length);
        }

        (lowest, highest, shift, firstBin) = (low, high, wider, first);
    }

    [MethodImpl(Hot)]
    private void Rebin(int wider, int first, int length)
    {
        Span<int> old = stackalloc int[ring.Count];
        ring.AsSpan().CopyTo(old);
        ring = length > ring.Count ? new int[length] : ring;
        var counts = ring.AsSpan();
        counts.Clear();
        for (var bin = firstBin; highest > 0 && bin <= highest >> shift; bin++)
        {
            var merged = bin >> (wider - shift);
            (merged < first ? ref negligible : ref counts[merged & (length - 1)]) += old[bin & (old.Length - 1)];
        }
    }
}
