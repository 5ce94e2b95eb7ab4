using System.Runtime.CompilerServices;

namespace Renkou;

/// <summary>
/// A histogram of the trajectories for every step, sex and age. Its size does not depend on their number, and as it holds
/// whole counts, the order in which threads add to it cannot change it. The first and last bins catch what falls outside.
/// </summary>
internal sealed class AgeHistograms
{
    public const int Bins = 256;

    // The share of the pilot's range that is added on each side, for the trajectories that it did not see.
    private const double Margin = 0.25;

    private readonly Ensemble ensemble;
    private readonly Lock[] locks = [.. Enumerable.Range(0, 1024).Select(_ => new Lock())];

    public AgeHistograms(Ensemble ensemble, double[] lowest, double[] highest)
    {
        this.ensemble = ensemble;
        (Scale, Offset, Counts) =
            (new double[lowest.Length], new double[lowest.Length], HugePages.Allocate<int>(checked(lowest.Length * Bins)));
        Counts.AsSpan().Clear();
        for (var cell = 0; cell < lowest.Length; cell++)
        {
            // Where all trajectories agree, the bins are too narrow to matter but wider than rounding.
            var range = Math.Max(highest[cell] - lowest[cell], Math.Max(1e-11 * highest[cell], 1e-100));
            Scale[cell] = (Bins - 2) / (range * (1 + (2 * Margin)));
            Offset[cell] = 1 - ((lowest[cell] - (Margin * range)) * Scale[cell]);
        }
    }

    /// <summary>A count's bin is the whole part of count x scale + offset. Cells run by step, then sex, then age.</summary>
    public double[] Scale { get; }

    public double[] Offset { get; }

    public ArraySegment<int> Counts { get; }

    /// <summary>Threads add to different stretches of cells at once.</summary>
    public Lock LockFor(int stretch) => locks[stretch % locks.Length];

    public Population Quantile(int year, double probability, int trajectories)
    {
        var (ages, step) = (ensemble.Start.Ages, ensemble.Years.ToList().IndexOf(year) - 1);
        if (step < -1)
        {
            throw Require.Refusal($"The run has no year {year}: it goes from {ensemble.Years[0]} to {ensemble.Years[^1]}.");
        }

        if (probability is not (> 0 and < 1))
        {
            throw Require.Refusal($"A quantile's probability is {probability}; by age it must be above 0 and below 1.");
        }

        return step < 0 ? ensemble.Start.Merged() : new(year, ages, Row(Sex.Male), Row(Sex.Female));

        IEnumerable<double> Row(Sex sex) => ages.Select((age, i) =>
            CellQuantile((((2 * step) + (int)sex) * ages.Count) + i, probability * trajectories)
            ?? throw Require.Refusal(
                $"The {probability} quantile of {sex.Word()}s aged {age} in {year} lies too far out for the histogram. Keep that count as an indicator."));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double? CellQuantile(int cell, double rank)
    {
        var counts = Counts.AsSpan(cell * Bins, Bins);
        var (bin, below, wholeRank) = (0, 0, (int)Math.Ceiling(rank));
        for (; below + counts[bin] < wholeRank; bin++)
        {
            below += counts[bin];
        }

        return bin is 0 or Bins - 1 ? null : Math.Max(0, (bin + ((rank - below) / counts[bin]) - Offset[cell]) / Scale[cell]);
    }
}
