namespace Renkou;

/// <summary>What a run of an ensemble keeps, and how it runs. None of it changes a trajectory.</summary>
public sealed record EnsembleOptions
{
    /// <summary>
    /// The indicators to keep for every trajectory and year, at 8 bytes each. The total is always kept.
    /// </summary>
    public IReadOnlyList<Indicator> Indicators { get; init; } = [];

    /// <summary>
    /// Whether to keep what <see cref="EnsembleResult.AgeQuantile"/> needs. Its memory does not grow with the run.
    /// </summary>
    public bool AgeQuantiles { get; init; }

    /// <summary>The most threads to use; by default, one for each processor.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Told the share of the run that is done, from 0 to 1, by one thread at a time.</summary>
    public IProgress<double>? Progress { get; init; }

    internal bool Uses512Bits { get; init; } = Has512Bits;
}
