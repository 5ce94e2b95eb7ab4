using System.Runtime.CompilerServices;

namespace Renkou;

/// <summary>The random paths of one block, laid out as a vector of trajectories for each step.</summary>
internal sealed unsafe class BlockDraws<T> : IDisposable
    where T : unmanaged
{
    private readonly int seed;
    private readonly AlignedBuffer<T> memory;
    private readonly TrajectoryRandom random = new();
    private readonly double[] path;
    private readonly Source[] sources;

    public BlockDraws(Ensemble ensemble, int seed)
    {
        var (model, steps) = (ensemble.Model, ensemble.Steps);
        (this.seed, path, memory) = (seed, new double[steps.Length], new(3 * steps.Length));
        Source[] all =
        [
            new(PathSource.Fertility, model.FertilityFactor,
                [.. steps.Select(step => (0.0, Math.Min(double.MaxValue, step.HighestFertilityFactor)))]),
            new(PathSource.Mortality, model.MortalityVariation?.Index,
                [.. steps.Select(step => (step.LowestMortalityIndex, step.HighestMortalityIndex))]),
            new(PathSource.Migration, model.MigrationFactor, [.. steps.Select(_ => (double.MinValue, double.MaxValue))]),
        ];
        sources = [.. all.Where(source => source.Path is not null)];
        new Span<double>(memory.Start, 3 * steps.Length * Lanes).Fill(1);
    }

    public T* Fertility => memory.Start;

    public T* Mortality => memory.Start + path.Length;

    public T* Migration => memory.Start + (2 * path.Length);

    /// <summary>A bit for each lane that drew a value out of range.</summary>
    public uint FailedLanes { get; private set; }

    private static int Lanes => sizeof(T) / sizeof(double);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(ReadOnlySpan<int> trajectories)
    {
        var (values, failed) = (path, 0u);
        foreach (var (kind, drawn, ranges) in sources)
        {
            for (var lane = 0; lane < Lanes; lane++)
            {
                drawn!.Draw(random, seed, trajectories[lane], kind, values);
                var target = (double*)(memory.Start + ((int)kind * values.Length)) + lane;
                for (var step = 0; step < values.Length; step++, target += Lanes)
                {
                    *target = values[step];
                    if (!(values[step] >= ranges[step].Lowest && values[step] <= ranges[step].Highest))
                    {
                        failed |= 1u << lane;
                    }
                }
            }
        }

        FailedLanes = failed;
    }

    public void Dispose() => memory.Dispose();

    private sealed record Source(PathSource Kind, RandomPath? Path, (double Lowest, double Highest)[] Ranges);
}
