namespace Renkou;

/// <summary>What a run of an ensemble kept.</summary>
public sealed class EnsembleResult
{
    private readonly Dictionary<Indicator, IndicatorPaths> indicators;
    private readonly AgeHistograms? histograms;

    internal EnsembleResult(
        int trajectories, Dictionary<Indicator, IndicatorPaths> indicators, AgeHistograms? histograms,
        LimitedTrajectories limited) =>
        (Trajectories, this.indicators, this.histograms, Limited) = (trajectories, indicators, histograms, limited);

    /// <summary>The number of trajectories.</summary>
    public int Trajectories { get; }

    /// <summary>How many trajectories had a path held at a bound, or fewer departures than assumed.</summary>
    public LimitedTrajectories Limited { get; }

    /// <summary>The total population.</summary>
    public IndicatorPaths Total => indicators[Indicator.Total];

    /// <summary>One of the <see cref="EnsembleOptions.Indicators"/> that the run was asked to keep.</summary>
    public IndicatorPaths this[Indicator indicator] =>
        indicators.GetValueOrDefault(indicator)
            ?? throw Require.Refusal(
                $"The run did not keep this indicator: {indicator}. List it in the options' Indicators.");

    /// <summary>
    /// A quantile of the count at each sex and age, over all regions, for a pyramid's bands. It is read from a
    /// histogram, and is within 0.5% of the exact quantile of the trajectories. Quantiles of cells do not add up to a
    /// quantile of the total.
    /// </summary>
    public Population AgeQuantile(int year, double probability) =>
        histograms?.Quantile(year, probability, Trajectories)
            ?? throw Require.Refusal($"The run did not keep ages. Set AgeQuantiles in its options.");

    /// <summary>The number of trajectories, and how many of them were limited.</summary>
    public override string ToString() => FormattableString.Invariant($"{Trajectories:N0} trajectories: {Limited}");
}
