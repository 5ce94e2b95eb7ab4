namespace Renkou;

/// <summary>
/// A forecast of one figure: its median, and the bands that should hold the outcome 80% and 95% of the time.
/// </summary>
/// <param name="Lower95">The 2.5% quantile.</param>
/// <param name="Lower80">The 10% quantile.</param>
/// <param name="Median">The 50% quantile.</param>
/// <param name="Upper80">The 90% quantile.</param>
/// <param name="Upper95">The 97.5% quantile.</param>
public readonly record struct ForecastBand(
    double Lower95, double Lower80, double Median, double Upper80, double Upper95)
{
    /// <summary>The band of a set of draws. Like all quantiles here, it interpolates as R and Excel do.</summary>
    public static ForecastBand Of(IEnumerable<double> draws)
    {
        ArgumentNullException.ThrowIfNull(draws);
        return TryOf([.. draws])
            ?? throw new ArgumentException("A band needs at least one draw, and every draw must be a finite number.");
    }

    /// <summary>The band on another scale, such as logarithms. The function must be a rising one.</summary>
    public ForecastBand Map(Func<double, double> rising)
    {
        ArgumentNullException.ThrowIfNull(rising);
        return new(rising(Lower95), rising(Lower80), rising(Median), rising(Upper80), rising(Upper95));
    }

    internal static ForecastBand? TryOf(ReadOnlySpan<double> draws) =>
        ExactQuantiles.Of(draws, [0.025, 0.1, 0.5, 0.9, 0.975]) is { } at
            ? new(at[0], at[1], at[2], at[3], at[4])
            : null;
}
