using System.Numerics;

namespace Renkou;

/// <summary>
/// One thread's way into the histograms. They are far larger than the cache, so adding each block as it ends would miss
/// on every cell. Blocks are noted as one key for each cell and lane, and many are added at once, a few cells at a
/// time.
/// </summary>
internal sealed unsafe class AgeRecorder<V> : IDisposable
    where V : unmanaged, ILanes<V>
{
    private const int MostTrajectories = 512, CellsPerTile = 16;
    private const long BytesForAllThreads = 128 << 20;

    private readonly AgeHistograms histograms;
    private readonly int cellsPerStep, regions, cells, capacity;
    private readonly AlignedBuffer<int> noted, tile;
    private int trajectories;

    public AgeRecorder(KernelPlan plan, AgeHistograms histograms, int threads, int count)
    {
        (this.histograms, cellsPerStep, regions, cells) =
            (histograms, 2 * plan.Start.Ages.Count, plan.Start.Regions.Count, histograms.Cells.Length);
        var room = Math.Min(
            BytesForAllThreads / threads / cells / sizeof(int), Math.Min(count + V.Count - 1L, MostTrajectories));
        capacity = V.Count * (int)Math.Max(1, room / V.Count);
        (noted, tile) = (new((long)capacity * cells), new(CellsPerTile * TileRow));
    }

    // A cache line more than needed, or the rows of a tile would all compete for the same few sets of the cache.
    private static int TileRow => MostTrajectories + 16;

    [MethodImpl(Hot)]
    public void Record(Block<V> block, int step, int first, uint lanes)
    {
        var (perStep, regionCount, all) = (cellsPerStep, regions, lanes == (1u << V.Count) - 1);
        var counts = block.Row(0);
        var target = noted.Start + ((long)trajectories * cells) + (step * perStep * V.Count);
        for (nint cell = 0; all && cell < perStep; cell++)
        {
            OverRegions(counts + cell, perStep, regionCount).StoreHighHalves(target + (cell * V.Count));
        }

        for (var cell = 0; (!all || first == 0) && cell < perStep; cell++)
        {
            var count = OverRegions(counts + cell, perStep, regionCount);
            for (var rest = lanes; rest != 0; rest &= rest - 1)
            {
                var lane = BitOperations.TrailingZeroCount(rest);
                target[(cell * V.Count) + lane] = (int)(((long*)&count)[lane] >> 32);
            }

            if (first == 0 && (lanes & 1) != 0)
            {
                histograms.FirstTrajectory[(step * perStep) + cell] = count.Each()[0];
            }
        }
    }

    /// <summary>Only a run's last block has spare lanes.</summary>
    public void EndBlock(int usedLanes)
    {
        if ((trajectories += usedLanes) == capacity)
        {
            Flush();
        }
    }

    public void Flush()
    {
        for (var first = 0; first < cells && trajectories > 0; first += CellsPerTile)
        {
            var tileCells = Math.Min(CellsPerTile, cells - first);
            Gather(first, tileCells);
            lock (histograms.LockFor(first / CellsPerTile))
            {
                for (var cell = 0; cell < tileCells; cell++)
                {
                    histograms.Cells[first + cell].Add(new(tile.Start + (cell * TileRow), trajectories));
                }
            }
        }

        trajectories = 0;
    }

    public void Dispose()
    {
        noted.Dispose();
        tile.Dispose();
    }

    /// <summary>One sex and age, summed over regions that lie <paramref name="stride"/> apart.</summary>
    [MethodImpl(Inline)]
    private static V OverRegions(V* cell, nint stride, nint regions)
    {
        var sum = *cell;
        for (nint region = 1; region < regions; region++)
        {
            sum += cell[region * stride];
        }

        return sum;
    }

    /// <summary>Lays the keys of each of a few cells side by side.</summary>
    [MethodImpl(Hot)]
    private void Gather(int firstCell, int tileCells)
    {
        for (var trajectory = 0; trajectory < trajectories; trajectory += V.Count)
        {
            int* keys = noted.Start + ((long)trajectory * cells) + (firstCell * V.Count),
                target = tile.Start + trajectory;
            for (var cell = 0; cell < tileCells; cell++, keys += V.Count, target += TileRow)
            {
                Unsafe.CopyBlock(target, keys, (uint)(sizeof(V) / 2));
            }
        }
    }
}
