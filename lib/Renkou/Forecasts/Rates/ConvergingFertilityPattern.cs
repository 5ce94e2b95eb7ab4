using MathNet.Numerics;

namespace Renkou;

/// <summary>
/// The UN's projection of the ages of mothers (Ševčíková and others, 2016): a country's own trend gives way to a global
/// pattern of late childbearing, which it reaches once its fertility has recovered. A pattern is the shares of total
/// fertility at 15-19 to 45-49.
/// </summary>
public sealed class ConvergingFertilityPattern
{
    internal const int Groups = 7, FirstAge = 15;

    // In five-year periods.
    private const int SoonestArrival = 4, RecoveryLength = 5, LatestRecovery = 10;
    private const double FloorOfDecline = 1.8, SmallestShare = 1e-6;

    private readonly double[] latest, earlier, global;
    private readonly double globalMeanAge;
    private readonly Dictionary<(int Periods, int Arrival, int Recovery), double[][]> known = [];
    private readonly Dictionary<(int Period, int Arrival), double[]> blends = [];

    /// <summary>Only the age patterns of these rates count, not their levels.</summary>
    /// <param name="latest">The country's last observed period.</param>
    /// <param name="tenYearsEarlier">The country's rates two periods before.</param>
    /// <param name="global">The pattern that all countries approach.</param>
    public ConvergingFertilityPattern(FertilityRates latest, FertilityRates tenYearsEarlier, FertilityRates global)
    {
        (this.latest, earlier, this.global) =
            (Logits(SharesOf(latest)), Logits(SharesOf(tenYearsEarlier)), Logits(SharesOf(global)));
        globalMeanAge = MeanAge(SharesOf(global));
    }

    /// <summary>
    /// The rates of each projected five-year period of one trajectory, with a sex ratio at birth of 1.05.
    /// </summary>
    /// <param name="observed">Total fertility in the past periods, oldest first.</param>
    /// <param name="projected">The trajectory's total fertility in the periods that follow.</param>
    /// <param name="medianAtEnd">The median of all trajectories' total fertility in the last of them.</param>
    public IReadOnlyList<FertilityRates> Along(
        IEnumerable<double> observed, IEnumerable<double> projected, double medianAtEnd)
    {
        double[] future = [.. projected], tfr = [.. observed, .. future];
        if (future.Length == 0 || tfr.Length < 4)
        {
            throw Require.Refusal(
                $"The pattern needs total fertility in at least four periods, one of them projected.");
        }

        lock (known)
        {
            return
            [
                .. Shares(tfr, future.Length, medianAtEnd).Zip(future, (shares, total) => Rates(shares).Scaled(total)),
            ];
        }
    }

    /// <summary>Rates with a total of one child.</summary>
    internal static FertilityRates Rates(IEnumerable<double> shares) =>
        FertilityRates.FromAge(FirstAge, shares.Select(share => share / 5), 5);

    /// <summary>Births before 15 and after 49 count to the nearest group.</summary>
    internal static double[] SharesOf(FertilityRates rates)
    {
        ArgumentNullException.ThrowIfNull(rates);
        var (pattern, shares) = (rates.WithTotal(1), new double[Groups]);
        for (var age = 0; age < pattern.Ages.OpenAge; age++)
        {
            shares[Math.Clamp((age - FirstAge) / 5, 0, Groups - 1)] += pattern[age];
        }

        return Rescaled([.. shares.Select(share => Math.Max(share, SmallestShare))]);
    }

    /// <summary>
    /// The shares in each of the last <paramref name="periods"/>. Trajectories differ only in two dates, so they share
    /// their arrays. For one thread at a time.
    /// </summary>
    internal double[][] Shares(ReadOnlySpan<double> tfr, int periods, double medianAtEnd)
    {
        var (last, lastObserved) = (tfr.Length - 1, tfr.Length - 1 - periods);
        var recovery = 2;
        while (recovery <= last
            && !(tfr[recovery - 2] < tfr[recovery - 1] && tfr[recovery - 1] < tfr[recovery] && tfr[recovery] < 2))
        {
            recovery++;
        }

        var arrival = recovery;
        while (arrival <= last && tfr[arrival] < medianAtEnd)
        {
            arrival++;
        }

        arrival = recovery > last ? last + PeriodsUntilRecovery(tfr[^4..]) + RecoveryLength
            : arrival > last ? Math.Max(last, recovery + RecoveryLength)
            : Math.Max(arrival, lastObserved + SoonestArrival);
        var key = (periods, arrival - lastObserved, Math.Max(0, recovery - lastObserved - 1));
        return known.TryGetValue(key, out var shares) ? shares : known[key] = Shares(key);
    }

    private double[][] Shares((int Periods, int Arrival, int Recovery) dates)
    {
        var shares = new double[dates.Periods][];
        var (oldest, oldestAge) = (dates.Periods, globalMeanAge);
        for (var period = 0; period < shares.Length; period++)
        {
            var key = (period + 1, dates.Arrival);
            shares[period] = blends.TryGetValue(key, out var blend)
                ? blend
                : blends[key] = Blend(period + 1, dates.Arrival);
            if (period >= dates.Recovery && MeanAge(shares[period]) is var age && age > oldestAge)
            {
                (oldest, oldestAge) = (period, age);
            }
        }

        // Mothers who have grown older than the global pattern's do not grow younger again.
        for (var period = oldest + 1; period < shares.Length; period++)
        {
            shares[period] = shares[oldest];
        }

        return shares;
    }

    private double[] Blend(int period, int arrival)
    {
        var way = Math.Min(1, (double)period / arrival);
        var converging = Logits(Mix(latest, global, way));
        var national = Logits(Mix(earlier, latest, 1 + (period / 2.0)));
        return Mix(national, converging, way);
    }

    private static int PeriodsUntilRecovery(ReadOnlySpan<double> lastFour)
    {
        var (atEnd, slope) = Fit.Line([-3, -2, -1, 0], lastFour.ToArray());
        return lastFour[^1] <= FloorOfDecline ? 1
            : slope < -0.001 ? (int)Math.Clamp(Math.Round((FloorOfDecline - atEnd) / slope) + 1, 1, LatestRecovery)
            : LatestRecovery;
    }

    private static double[] Mix(double[] fromLogits, double[] toLogits, double way)
    {
        var shares = new double[Groups];
        for (var i = 0; i < Groups; i++)
        {
            shares[i] = SpecialFunctions.Logistic(double.Lerp(fromLogits[i], toLogits[i], way));
        }

        return Rescaled(shares);
    }

    private static double[] Logits(double[] shares) =>
        Array.ConvertAll(shares, share => SpecialFunctions.Logit(Math.Clamp(share, 1e-300, 1 - 1e-15)));

    private static double[] Rescaled(double[] shares)
    {
        var sum = shares.Sum();
        return Array.ConvertAll(shares, share => share / sum);
    }

    private static double MeanAge(double[] shares)
    {
        var age = 0.0;
        for (var i = 0; i < Groups; i++)
        {
            age += shares[i] * (FirstAge + (5 * i) + 2.5);
        }

        return age;
    }
}
