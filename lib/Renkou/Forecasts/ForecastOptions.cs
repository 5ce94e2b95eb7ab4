namespace Renkou;

/// <summary>The years, size and method of a forecast.</summary>
public sealed record ForecastOptions
{
    internal const int MostTrajectories = 100_000;

    // One fit serves every seed, so that another seed costs no new chains.
    internal const int FitSeed = 1;

    /// <summary>
    /// The year to start from; by default the last that is estimated. No later figure has any effect.
    /// </summary>
    public int? From { get; init; }

    /// <summary>The last year, a multiple of five years later.</summary>
    public int To { get; init; } = 2100;

    /// <summary>How many futures to draw. Each depends on the seed and its index, not on how many there are.</summary>
    public int Trajectories { get; init; } = 1000;

    /// <summary>Chooses the trajectories. The fit is the same for every seed.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>The models of fertility, life expectancy and migration: ours, or the UN's as published.</summary>
    public BayesianMethod Method { get; init; }

    /// <summary>The number and length of the fit's chains. Its threads and progress are these options'.</summary>
    public SamplerOptions Sampler { get; init; } = new();

    /// <summary>The most threads to use; by default, one for each processor. It changes no result.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Told the share of the work that is done, from 0 to 1, by one thread at a time.</summary>
    public IProgress<double>? Progress { get; init; }
}
