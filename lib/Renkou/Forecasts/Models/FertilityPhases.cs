namespace Renkou;

/// <summary>
/// Where a series of total fertility enters the UN's Phases II and III, as indices from 0 (Alkema and others 2011).
/// </summary>
/// <param name="DeclineStart">
/// The last peak within 0.53 children of the highest value; null if that is under 5, as the decline then began before
/// the series.
/// </param>
/// <param name="RecoveryStart">The middle one of the first three rising values under 2; null if there are none.</param>
public readonly record struct FertilityPhases(int? DeclineStart, int? RecoveryStart)
{
    private const double LeastChange = 0.001, NearHighest = 0.53, LeastStart = 5, MostRecovered = 2;

    /// <summary>The phases of a series of five-year periods.</summary>
    public static FertilityPhases Of(IReadOnlyList<double> tfr)
    {
        ArgumentNullException.ThrowIfNull(tfr);
        if (tfr.Count == 0 || !tfr.All(double.IsFinite))
        {
            throw new ArgumentException(
                "The phases of fertility need at least one value, and every value must be a finite number.");
        }

        var (last, highest) = (tfr.Count - 1, tfr.Max());
        var start = Enumerable.Range(0, tfr.Count)
            .LastOrDefault(t => (t == 0 || Rises(t - 1)) && (t == last || !Rises(t)) && tfr[t] > highest - NearHighest);
        while (start < last && Math.Abs(tfr[start + 1] - tfr[start]) < LeastChange)
        {
            start++;
        }

        int? decline = tfr[start] < LeastStart ? null : start;
        var recovery = Enumerable.Range(0, last)
            .FirstOrDefault(
                t => t > (decline ?? 0) && tfr[t - 1] < tfr[t] && tfr[t] < tfr[t + 1] && tfr[t + 1] < MostRecovered);
        return new(decline, recovery > 0 ? recovery : null);

        bool Rises(int from) => tfr[from + 1] - tfr[from] >= LeastChange;
    }
}
