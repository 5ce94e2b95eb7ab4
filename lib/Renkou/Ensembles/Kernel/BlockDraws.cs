namespace Renkou;

/// <summary>The random paths of one block, laid out as a vector of trajectories for each step.</summary>
internal sealed unsafe class BlockDraws<V> : IDisposable
    where V : unmanaged, ILanes<V>
{
    private const int Sources = 3;

    private readonly AlignedBuffer<V> memory;
    private readonly TrajectoryRandom random = new();
    private readonly double[] path;
    private readonly DrawnPath[] paths;
    private readonly int seed;
    private readonly uint[] boundedLanes = new uint[Sources];

    // Where each region's fertility, mortality and migration start. The memory starts with ones, for a source that has
    // no path.
    private readonly int[] offsets;

    public BlockDraws(KernelPlan plan, int seed)
    {
        var (steps, regions) = (plan.Steps.Length, plan.Start.Regions.Count);
        (this.seed, paths, path, offsets) = (seed, plan.Paths, new double[steps], new int[Sources * regions]);
        memory = new((paths.Length + 1L) * steps);
        new Span<double>(memory.Start, steps * V.Count).Fill(1);
        for (var i = 0; i < offsets.Length; i++)
        {
            offsets[i] =
                steps * (1 + Array.FindIndex(paths, drawn => drawn.Serves((PathSource)(i % Sources), i / Sources)));
        }
    }

    /// <summary>A bit for each lane that drew a value which no rate can take. Zero stands in for that value.</summary>
    public uint ImpossibleLanes { get; private set; }

    public V* Fertility(int region) => memory.Start + offsets[Sources * region];

    public V* Mortality(int region) => memory.Start + offsets[(Sources * region) + 1];

    public V* Migration(int region) => memory.Start + offsets[(Sources * region) + 2];

    /// <summary>A bit for each lane in which a value of this source was held at a bound.</summary>
    public uint BoundedLanes(PathSource source) => boundedLanes[(int)source];

    [MethodImpl(Hot)]
    public void Draw(int first, int count)
    {
        var values = path;
        ImpossibleLanes = 0;
        boundedLanes.AsSpan().Clear();
        for (var lane = 0; lane < V.Count; lane++)
        {
            var target = (double*)(memory.Start + values.Length) + lane;
            foreach (var drawn in paths)
            {
                var (bounded, possible) = drawn.Draw(random, seed, first + Math.Min(lane, count - 1), values);
                boundedLanes[(int)drawn.Source] |= bounded ? 1u << lane : 0;
                if (!possible)
                {
                    ImpossibleLanes |= 1u << lane;
                    drawn.ZeroImpossible(values);
                }

                for (var step = 0; step < values.Length; step++, target += V.Count)
                {
                    *target = values[step];
                }
            }
        }
    }

    public void Dispose() => memory.Dispose();
}
