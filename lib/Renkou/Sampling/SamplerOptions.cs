namespace Renkou;

/// <summary>How long the sampler runs, and how.</summary>
public sealed record SamplerOptions
{
    /// <summary>The number of chains, each from its own starting point.</summary>
    public int Chains { get; init; } = 4;

    /// <summary>The iterations in which a chain finds the posterior and tunes its moves. They are not kept.</summary>
    public int Warmup { get; init; } = 1000;

    /// <summary>The draws kept from each chain.</summary>
    public int Draws { get; init; } = 250;

    /// <summary>The iterations from one kept draw to the next.</summary>
    public int Thin { get; init; } = 8;

    /// <summary>How often a run that has not converged goes on for twice as long, keeping only the new draws.</summary>
    public int Extensions { get; init; } = 3;

    /// <summary>The most threads to use; by default, one for each processor. It changes no draw.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Told the share of the run that is done, from 0 to 1, by one thread at a time.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>These options for one of several runs in a row, whose progress makes up one whole.</summary>
    internal SamplerOptions Part(double from, double to) =>
        Progress is null ? this : this with { Progress = new PartOfProgress(Progress, from, to) };

    internal void Check()
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(Chains, 1);
        ArgumentOutOfRangeException.ThrowIfNegative(Warmup);
        ArgumentOutOfRangeException.ThrowIfLessThan(Draws, 8);
        ArgumentOutOfRangeException.ThrowIfLessThan(Thin, 1);
        ArgumentOutOfRangeException.ThrowIfNegative(Extensions);
        ArgumentOutOfRangeException.ThrowIfLessThan(Threads, 1);
    }

    private sealed class PartOfProgress(IProgress<double> whole, double from, double to) : IProgress<double>
    {
        public void Report(double value) => whole.Report((from * (1 - value)) + (to * value));
    }
}
