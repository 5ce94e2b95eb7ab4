using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Renkou;

/// <summary>
/// One thread's way into the histograms. They are far larger than the cache, so adding each block as it ends would miss
/// on every cell. Blocks are noted as one byte for each cell and lane, and many are added at once, a few cells at a time.
/// </summary>
internal sealed unsafe class AgeRecorder<T, TLanes> : IDisposable
    where T : unmanaged
    where TLanes : ILanes<T>
{
    private const int TrajectoriesPerFlush = 512;
    private const int CellsPerTile = 32;

    private readonly AgeHistograms histograms;
    private readonly int cellsPerStep, regions, cells;
    private readonly AlignedBuffer<byte> noted;
    private int blocks, lanesInLastBlock;

    public AgeRecorder(Ensemble ensemble, AgeHistograms histograms)
    {
        (this.histograms, cellsPerStep, regions, cells) =
            (histograms, 2 * ensemble.Start.Ages.Count, ensemble.Start.Regions.Count, histograms.Scale.Length);
        noted = new((long)TrajectoriesPerFlush * cells);
    }

    private static int Lanes => Block<T, TLanes>.Lanes;

    [MethodImpl(Rows<T, TLanes>.Hot)]
    public void Record(Block<T, TLanes> block, int step)
    {
        var (perStep, regionCount) = (cellsPerStep, regions);
        var first = block.Row(0);
        var target = noted.Start + ((((long)blocks * cells) + (step * perStep)) * Lanes);
        fixed (double* scale = &histograms.Scale[step * perStep], offset = &histograms.Offset[step * perStep])
        {
            for (nint cell = 0; cell < perStep; cell++)
            {
                var count = Rows<T, TLanes>.OverRegions(first + cell, perStep, regionCount);
                TLanes.StoreAsBytes(TLanes.MultiplyAdd(count, TLanes.Of(scale[cell]), TLanes.Of(offset[cell])), target + (cell * Lanes));
            }
        }
    }

    /// <summary>Only a run's last block has spare lanes.</summary>
    public void EndBlock(int usedLanes)
    {
        lanesInLastBlock = usedLanes;
        if (++blocks * Lanes == TrajectoriesPerFlush)
        {
            Flush();
        }
    }

    public void Flush()
    {
        for (var first = 0; first < cells && blocks > 0; first += CellsPerTile)
        {
            lock (histograms.LockFor(first / CellsPerTile))
            {
                AddTile(first, Math.Min(CellsPerTile, cells - first));
            }
        }

        blocks = 0;
    }

    public void Dispose() => noted.Dispose();

    // The processor cannot foresee these scattered reads. A prefetch past the last tile is harmless.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void PrefetchNextTile(byte* start, int bytes)
    {
        for (var offset = 0; Sse.IsSupported && offset < bytes; offset += AlignedBuffer<byte>.CacheLine)
        {
            Sse.Prefetch1(start + offset);
        }
    }

    [MethodImpl(Rows<T, TLanes>.Hot)]
    private void AddTile(int firstCell, int tileCells)
    {
        var countBytesPerBlock = CellsPerTile * AgeHistograms.Bins * sizeof(int) / (TrajectoriesPerFlush / Lanes);
        fixed (int* tile = histograms.Counts.AsSpan(firstCell * AgeHistograms.Bins))
        {
            for (var block = 0; block < blocks; block++)
            {
                var bins = noted.Start + ((((long)block * cells) + firstCell) * Lanes);
                PrefetchNextTile(bins + (CellsPerTile * Lanes), CellsPerTile * Lanes);
                PrefetchNextTile((byte*)(tile + (CellsPerTile * AgeHistograms.Bins)) + (block * countBytesPerBlock), countBytesPerBlock);
                var lanes = block == blocks - 1 ? lanesInLastBlock : Lanes;
                for (int* counts = tile, end = tile + (tileCells * AgeHistograms.Bins); counts < end; counts += AgeHistograms.Bins, bins += Lanes)
                {
                    if (lanes == 8)
                    {
                        counts[bins[0]]++;
                        counts[bins[1]]++;
                        counts[bins[2]]++;
                        counts[bins[3]]++;
                        counts[bins[4]]++;
                        counts[bins[5]]++;
                        counts[bins[6]]++;
                        counts[bins[7]]++;
                        continue;
                    }

                    for (var lane = 0; lane < lanes; lane++)
                    {
                        counts[bins[lane]]++;
                    }
                }
            }
        }
    }
}
