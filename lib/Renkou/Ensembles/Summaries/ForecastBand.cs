using MathNet.Numerics.Statistics;

namespace Renkou;

/// <summary>A forecast of one figure: its median, and the bands that should hold the outcome 80% and 95% of the time.</summary>
/// <param name="Lower95">The 2.5% quantile.</param>
/// <param name="Lower80">The 10% quantile.</param>
/// <param name="Median">The 50% quantile.</param>
/// <param name="Upper80">The 90% quantile.</param>
/// <param name="Upper95">The 97.5% quantile.</param>
public readonly record struct ForecastBand(double Lower95, double Lower80, double Median, double Upper80, double Upper95)
{
    /// <summary>
    /// The band of a set of draws, such as every trajectory's value in one year. Its quantiles are median-unbiased (Hyndman and Fan's
    /// definition 8), so it is a little wider than <see cref="IndicatorPaths.Quantile"/> gives by R's and Excel's definition 7.
    /// </summary>
    public static ForecastBand Of(IEnumerable<double> draws)
    {
        ArgumentNullException.ThrowIfNull(draws);
        double[] sorted = [.. draws];
        Array.Sort(sorted);
        return sorted.Length > 0 && Array.TrueForAll(sorted, double.IsFinite)
            ? new(At(0.025), At(0.1), At(0.5), At(0.9), At(0.975))
            : throw new ArgumentException("A band needs at least one draw, and every draw must be a finite number.");

        double At(double probability) => SortedArrayStatistics.Quantile(sorted, probability);
    }

    /// <summary>The band on another scale, such as logarithms. The function must be a rising one.</summary>
    public ForecastBand Map(Func<double, double> rising)
    {
        ArgumentNullException.ThrowIfNull(rising);
        return new(rising(Lower95), rising(Lower80), rising(Median), rising(Upper80), rising(Upper95));
    }

    internal static double QuantileOf(IEnumerable<double> draws, double probability) =>
        draws.Quantile(Require.QuantileProbability(probability));
}
