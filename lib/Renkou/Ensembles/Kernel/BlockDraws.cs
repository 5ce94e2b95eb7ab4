using System.Runtime.CompilerServices;

namespace Renkou;

/// <summary>The random paths of one block, laid out as a vector of trajectories for each step.</summary>
internal sealed unsafe class BlockDraws<T> : IDisposable
    where T : unmanaged
{
    private const int Sources = 3;

    private readonly AlignedBuffer<T> memory;
    private readonly TrajectoryRandom random = new();
    private readonly double[] path;
    private readonly DrawnPath[] paths;
    private readonly int seed;
    private readonly uint[] boundedLanes = new uint[Sources];

    // Where each region's fertility, mortality and migration start. The memory starts with ones, for a source that has no path.
    private readonly int[] offsets;

    public BlockDraws(Ensemble ensemble, int seed)
    {
        var (steps, regions) = (ensemble.Steps.Length, ensemble.Start.Regions.Count);
        (this.seed, paths, path, offsets) = (seed, ensemble.Paths, new double[steps], new int[Sources * regions]);
        memory = new((paths.Length + 1L) * steps);
        new Span<double>(memory.Start, steps * Lanes).Fill(1);
        for (var i = 0; i < offsets.Length; i++)
        {
            offsets[i] = steps * (1 + Array.FindIndex(paths, drawn => drawn.Serves((PathSource)(i % Sources), i / Sources)));
        }
    }

    /// <summary>A bit for each lane that drew a value which no rate can take. Zero stands in for that value.</summary>
    public uint ImpossibleLanes { get; private set; }

    private static int Lanes => sizeof(T) / sizeof(double);

    public T* Fertility(int region) => memory.Start + offsets[Sources * region];

    public T* Mortality(int region) => memory.Start + offsets[(Sources * region) + 1];

    public T* Migration(int region) => memory.Start + offsets[(Sources * region) + 2];

    /// <summary>A bit for each lane in which a value of this source was held at a bound.</summary>
    public uint BoundedLanes(PathSource source) => boundedLanes[(int)source];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(ReadOnlySpan<int> trajectories)
    {
        var values = path;
        ImpossibleLanes = 0;
        boundedLanes.AsSpan().Clear();
        for (var lane = 0; lane < Lanes; lane++)
        {
            var target = (double*)(memory.Start + values.Length) + lane;
            foreach (var drawn in paths)
            {
                var (bounded, possible) = drawn.Draw(random, seed, trajectories[lane], values);
                boundedLanes[(int)drawn.Source] |= bounded ? 1u << lane : 0;
                if (!possible)
                {
                    ImpossibleLanes |= 1u << lane;
                    drawn.ZeroImpossible(values);
                }

                for (var step = 0; step < values.Length; step++, target += Lanes)
                {
                    *target = values[step];
                }
            }
        }
    }

    public void Dispose() => memory.Dispose();
}
