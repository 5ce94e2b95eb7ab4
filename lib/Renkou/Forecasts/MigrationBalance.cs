namespace Renkou;

/// <summary>
/// Every migrant leaves somewhere, but countries draw their rates apart. So all are projected together, and in each
/// step of each trajectory the world's surplus is shared out and taken off their rates (after Azose and Raftery, 2015).
/// With the surplus known, a country can be projected again alone, keeping whatever its user asks for.
/// </summary>
internal sealed class MigrationBalance
{
    // Every country's paths are held at once, so only for so many trajectories.
    private const int TrajectoriesAtOnce = 512, TrajectoriesPerClaim = 32;

    private readonly int count;
    private readonly double[] openness;

    public MigrationBalance(
        IReadOnlyList<CountryModel> countries, int steps, ForecastOptions options, CancellationToken cancellation)
    {
        (count, openness) = (options.Trajectories, [.. countries.Select(country => country.Openness)]);
        (Surplus, WorldTotal) = (new double[steps * count], new double[steps * count]);
        var (paths, ensembles) = (new CountryTrajectories[countries.Count], new Ensemble[countries.Count]);
        Action<Ensemble[], CountryTrajectories[], int, Range> project =
            Has512Bits ? Project<Lanes512> : Project<NativeLanes>;
        for (var first = 0; first < count; first += TrajectoriesAtOnce)
        {
            var size = Math.Min(TrajectoriesAtOnce, count - first);
            InParallel.For(countries.Count, options.Threads, c =>
                ensembles[c] = countries[c].Prepare(countries[c].Start, paths[c] = countries[c].Draw(first, size)),
                cancellation);
            var parts = Math.Min(options.Threads, ((size - 1) / TrajectoriesPerClaim) + 1);
            InParallel.For(
                parts, parts,
                part => project(ensembles, paths, first, (size * part / parts)..(size * (part + 1) / parts)),
                cancellation);
            options.Progress?.Report((double)(first + size) / count);
        }
    }

    /// <summary>
    /// What a rate loses for each unit of openness, laid out as <see cref="CountryTrajectories"/> are.
    /// </summary>
    public double[] Surplus { get; }

    /// <summary>All countries' people at the end of each step, likewise.</summary>
    public double[] WorldTotal { get; }

    private void Project<V>(Ensemble[] ensembles, CountryTrajectories[] paths, int offset, Range range)
        where V : unmanaged, ILanes<V>
    {
        var blocks = Array.ConvertAll(ensembles, ensemble => new GeneralBlock<V>(ensemble.Plan, seed: 0));
        try
        {
            for (var first = range.Start.Value; first < range.End.Value; first += V.Count)
            {
                var used = Math.Min(V.Count, range.End.Value - first);
                Array.ForEach(blocks, block => block.Restart(first, used));
                for (var step = 0; step < paths[0].Steps; step++)
                {
                    V migrants = 0, capacity = 0, after = 0;
                    var at = (step * paths[0].Count) + first;
                    for (var c = 0; c < blocks.Length; c++)
                    {
                        migrants += Load<V>(paths[c].MigrationRate.AsSpan(at, used)) * blocks[c].Total;
                        capacity += openness[c] * blocks[c].Total;
                    }

                    var surplus = migrants / capacity;
                    for (var c = 0; c < blocks.Length; c++)
                    {
                        var rates = paths[c].MigrationRate.AsSpan(at, used);
                        var balanced = Load<V>(rates) - (surplus * openness[c]);
                        balanced.Each()[..used].CopyTo(rates);
                        blocks[c].Advance(step);
                        after += blocks[c].Total;
                    }

                    surplus.Each()[..used].CopyTo(Surplus.AsSpan((step * count) + offset + first));
                    after.Each()[..used].CopyTo(WorldTotal.AsSpan((step * count) + offset + first));
                }
            }
        }
        finally
        {
            Array.ForEach(blocks, block => block.Dispose());
        }
    }
}
