using System.Runtime.Intrinsics;

namespace Renkou;

/// <summary>
/// Every migrant leaves somewhere, but countries draw their rates apart. So all are projected together, and in each step of each
/// trajectory the world's surplus is shared out and taken off their rates (after Azose and Raftery, 2015). With the surplus known, a
/// country can be projected again alone, keeping whatever its user asks for.
/// </summary>
internal sealed class MigrationBalance
{
    // Every country's paths are held at once, so only for so many trajectories.
    private const int TrajectoriesAtOnce = 512, TrajectoriesPerClaim = 32;

    private readonly int count;
    private readonly double[] openness;

    public MigrationBalance(IReadOnlyList<CountryModel> countries, int steps, ForecastOptions options, CancellationToken cancellation)
    {
        (count, openness) = (options.Trajectories, [.. countries.Select(country => country.Openness)]);
        (Surplus, WorldTotal) = (new double[steps * count], new double[steps * count]);
        var (paths, ensembles) = (new CountryTrajectories[countries.Count], new Ensemble[countries.Count]);
        Action<Ensemble[], CountryTrajectories[], int, Range> project = new EnsembleOptions().VectorBits switch
        {
            512 => Project<Vector512<double>, Lanes512>,
            256 => Project<Vector256<double>, Lanes256>,
            _ => Project<Vector128<double>, Lanes128>,
        };
        for (var first = 0; first < count; first += TrajectoriesAtOnce)
        {
            var size = Math.Min(TrajectoriesAtOnce, count - first);
            InParallel.For(countries.Count, options.Threads, c =>
                ensembles[c] = countries[c].Prepare(countries[c].Start, paths[c] = countries[c].Draw(first, size)), cancellation);
            var parts = Math.Min(options.Threads, ((size - 1) / TrajectoriesPerClaim) + 1);
            InParallel.For(
                parts, parts, part => project(ensembles, paths, first, (size * part / parts)..(size * (part + 1) / parts)), cancellation);
            options.Progress?.Report((double)(first + size) / count);
        }
    }

    /// <summary>What a rate loses for each unit of openness, laid out as <see cref="CountryTrajectories"/> are.</summary>
    public double[] Surplus { get; }

    /// <summary>All countries' people at the end of each step, likewise.</summary>
    public double[] WorldTotal { get; }

    private unsafe void Project<T, TLanes>(Ensemble[] ensembles, CountryTrajectories[] paths, int offset, Range range)
        where T : unmanaged
        where TLanes : ILanes<T>
    {
        var blocks = Array.ConvertAll(ensembles, ensemble => new GeneralBlock<T, TLanes>(ensemble, seed: 0));
        try
        {
            var (trajectories, size) = (new int[Block<T, TLanes>.Lanes], paths[0].Count);
            for (var first = range.Start.Value; first < range.End.Value; first += trajectories.Length)
            {
                // Spare lanes repeat the last trajectory.
                var used = Math.Min(trajectories.Length, range.End.Value - first);
                for (var lane = 0; lane < trajectories.Length; lane++)
                {
                    trajectories[lane] = first + Math.Min(lane, used - 1);
                }

                Array.ForEach(blocks, block => block.Restart(trajectories));
                for (var step = 0; step < paths[0].Steps; step++)
                {
                    T migrants = default, capacity = default, after = default, rate = default;
                    var rates = new Span<double>(&rate, used);
                    for (var c = 0; c < blocks.Length; c++)
                    {
                        paths[c].MigrationRate.AsSpan((step * size) + first, used).CopyTo(rates);
                        migrants = TLanes.Add(migrants, TLanes.Multiply(rate, blocks[c].Total));
                        capacity = TLanes.Add(capacity, TLanes.Multiply(TLanes.Of(openness[c]), blocks[c].Total));
                    }

                    var surplus = TLanes.Divide(migrants, capacity);
                    for (var c = 0; c < blocks.Length; c++)
                    {
                        var own = paths[c].MigrationRate.AsSpan((step * size) + first, used);
                        own.CopyTo(rates);
                        rate = TLanes.Subtract(rate, TLanes.Multiply(surplus, TLanes.Of(openness[c])));
                        rates.CopyTo(own);
                        blocks[c].Advance(step);
                        after = TLanes.Add(after, blocks[c].Total);
                    }

                    new Span<double>(&surplus, used).CopyTo(Surplus.AsSpan((step * count) + offset + first));
                    new Span<double>(&after, used).CopyTo(WorldTotal.AsSpan((step * count) + offset + first));
                }
            }
        }
        finally
        {
            Array.ForEach(blocks, block => block.Dispose());
        }
    }
}
