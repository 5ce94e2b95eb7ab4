using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Renkou;

/// <summary>What a run of an ensemble keeps, and how it runs. None of it changes a trajectory.</summary>
public sealed record EnsembleOptions
{
    /// <summary>The indicators to keep for every trajectory and year, at 8 bytes each. The total is always kept.</summary>
    public IReadOnlyList<Indicator> Indicators { get; init; } = [];

    /// <summary>Whether to keep what <see cref="EnsembleResult.AgeQuantile"/> needs. Its memory does not grow with the run.</summary>
    public bool AgeQuantiles { get; init; }

    /// <summary>The most threads to use; by default, one for each processor.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Told the share of the run that is done, from 0 to 1, by one thread at a time.</summary>
    public IProgress<double>? Progress { get; init; }

    // .NET calls 512 bits unaccelerated on processors that slow their clock for it; on this work they still gain.
    internal int VectorBits { get; init; } =
        Vector512.IsHardwareAccelerated || Avx512F.IsSupported ? 512 : Vector256.IsHardwareAccelerated ? 256 : 128;
}
