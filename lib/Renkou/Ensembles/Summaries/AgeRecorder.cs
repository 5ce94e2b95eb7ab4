using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Renkou;

/// <summary>
/// One thread's way into the histograms. They are far larger than the cache, so adding each block as it ends would miss
/// on every cell. Blocks are noted as one key for each cell and lane, and many are added at once, a few cells at a time.
/// </summary>
internal sealed unsafe class AgeRecorder<T, TLanes> : IDisposable
    where T : unmanaged
    where TLanes : ILanes<T>
{
    private const int MostTrajectories = 512, CellsPerTile = 16;
    private const long BytesForAllThreads = 128 << 20;

    private readonly AgeHistograms histograms;
    private readonly int cellsPerStep, regions, cells, capacity;
    private readonly AlignedBuffer<int> noted, tile;
    private int trajectories;

    public AgeRecorder(Ensemble ensemble, AgeHistograms histograms, int threads, int count)
    {
        (this.histograms, cellsPerStep, regions, cells) =
            (histograms, 2 * ensemble.Start.Ages.Count, ensemble.Start.Regions.Count, histograms.Cells.Length);
        var room = Math.Min(BytesForAllThreads / threads / cells / sizeof(int), Math.Min(count + Lanes - 1L, MostTrajectories));
        capacity = Lanes * (int)Math.Max(1, room / Lanes);
        (noted, tile) = (new((long)capacity * cells), new(CellsPerTile * TileRow));
    }

    private static int Lanes => Block<T, TLanes>.Lanes;

    // A cache line more than needed, or the rows of a tile would all compete for the same few sets of the cache.
    private static int TileRow => MostTrajectories + 16;

    [MethodImpl(Rows<T, TLanes>.Hot)]
    public void Record(Block<T, TLanes> block, int step, int first, uint lanes)
    {
        var (perStep, regionCount, all) = (cellsPerStep, regions, lanes == (1u << Lanes) - 1);
        var counts = block.Row(0);
        var target = noted.Start + ((long)trajectories * cells) + (step * perStep * Lanes);
        for (nint cell = 0; all && cell < perStep; cell++)
        {
            TLanes.StoreHighHalves(Rows<T, TLanes>.OverRegions(counts + cell, perStep, regionCount), target + (cell * Lanes));
        }

        for (var cell = 0; (!all || first == 0) && cell < perStep; cell++)
        {
            var count = Rows<T, TLanes>.OverRegions(counts + cell, perStep, regionCount);
            for (var rest = lanes; rest != 0; rest &= rest - 1)
            {
                var lane = BitOperations.TrailingZeroCount(rest);
                target[(cell * Lanes) + lane] = (int)(((long*)&count)[lane] >> 32);
            }

            if (first == 0 && (lanes & 1) != 0)
            {
                histograms.FirstTrajectory[(step * perStep) + cell] = *(double*)&count;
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

    /// <summary>Lays the keys of each of a few cells side by side.</summary>
    [MethodImpl(Rows<T, TLanes>.Hot)]
    private void Gather(int firstCell, int tileCells)
    {
        for (var trajectory = 0; trajectory < trajectories; trajectory += Lanes)
        {
            int* keys = noted.Start + ((long)trajectory * cells) + (firstCell * Lanes), target = tile.Start + trajectory;

            // The processor cannot foresee the next tile's scattered reads. A prefetch past the last one is harmless.
            for (var ahead = 0; Sse.IsSupported && ahead < CellsPerTile * Lanes; ahead += AlignedBuffer<int>.CacheLine / sizeof(int))
            {
                Sse.Prefetch1(keys + (CellsPerTile * Lanes) + ahead);
            }

            for (var cell = 0; cell < tileCells; cell++, keys += Lanes, target += TileRow)
            {
                Unsafe.CopyBlock(target, keys, (uint)(sizeof(T) / 2));
            }
        }
    }
}
