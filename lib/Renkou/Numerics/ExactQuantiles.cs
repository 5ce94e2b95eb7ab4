namespace Renkou;

/// <summary>
/// The library's one quantile: Hyndman and Fan's definition 7, as in R and Excel. It counts the values into buckets and
/// sorts only the buckets that hold a wanted rank; MathNet's selection, once for each quantile, would take longer than
/// the projection.
/// </summary>
internal static class ExactQuantiles
{
    private const int Buckets = 2048;

    /// <summary>Null if there is no value, or one is not finite.</summary>
    [MethodImpl(Hot)]
    public static double[]? Of(ReadOnlySpan<double> values, double[] probabilities)
    {
        var (lowest, highest) = values.IsEmpty ? (0, double.NaN) : Extremes.Of(values);
        if (!double.IsFinite(highest - lowest))
        {
            return null;
        }

        if (lowest == highest)
        {
            return [.. Enumerable.Repeat(lowest, probabilities.Length)];
        }

        var scale = Math.Min((Buckets - 1) / (highest - lowest), double.MaxValue);
        Span<int> below = stackalloc int[Buckets + 1];
        foreach (var value in values)
        {
            below[Bucket(value, lowest, scale) + 1]++;
        }

        for (var bucket = 1; bucket <= Buckets; bucket++)
        {
            below[bucket] += below[bucket - 1];
        }

        Span<bool> wanted = stackalloc bool[Buckets];
        foreach (var probability in probabilities)
        {
            var rank = probability * (values.Length - 1);
            wanted[BucketOfRank(below, (int)rank)] = wanted[BucketOfRank(below, (int)Math.Ceiling(rank))] = true;
        }

        var kept = new List<double>();
        foreach (var value in values)
        {
            if (wanted[Bucket(value, lowest, scale)])
            {
                kept.Add(value);
            }
        }

        kept.Sort();

        // The values below each bucket that were not kept.
        Span<int> dropped = stackalloc int[Buckets];
        for (var bucket = 1; bucket < Buckets; bucket++)
        {
            dropped[bucket] = dropped[bucket - 1] + (wanted[bucket - 1] ? 0 : below[bucket] - below[bucket - 1]);
        }

        var quantiles = new double[probabilities.Length];
        for (var i = 0; i < quantiles.Length; i++)
        {
            var rank = probabilities[i] * (values.Length - 1);
            var (lower, upper) = ((int)rank, (int)Math.Ceiling(rank));
            var floor = kept[lower - dropped[BucketOfRank(below, lower)]];
            quantiles[i] = floor + ((rank - lower) * (kept[upper - dropped[BucketOfRank(below, upper)]] - floor));
        }

        return quantiles;
    }

    private static int Bucket(double value, double lowest, double scale) =>
        double.ConvertToIntegerNative<int>((value - lowest) * scale);

    private static int BucketOfRank(ReadOnlySpan<int> below, int rank) => below.IndexOfAnyExceptInRange(0, rank) - 1;
}
