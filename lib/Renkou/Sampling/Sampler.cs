namespace Renkou;

/// <summary>Runs a model's chains side by side, and on until they agree or the options say to stop.</summary>
internal static class Sampler
{
    private const int IterationsBetweenReports = 100;

    // The first round takes this share of the progress bar, and each extension the same share of what is left.
    private const double ShareOfARound = 0.75;

    public static Posterior Run(
        HierarchicalModel model, int seed, SamplerOptions options, CancellationToken cancellation)
    {
        options.Check();
        Chain[] chains = [.. Enumerable.Range(0, options.Chains).Select(index => new Chain(model, seed, index))];
        for (var round = 0; ; round++)
        {
            var (left, last) = (Math.Pow(1 - ShareOfARound, round), round == options.Extensions);
            var part = options.Part(1 - left, last ? 1 : 1 - (left * (1 - ShareOfARound)));
            var posterior =
                Round(model, chains, round == 0 ? part : part with { Thin = options.Thin << round }, cancellation);
            if (last || posterior.Converged)
            {
                options.Progress?.Report(1);
                return posterior;
            }
        }
    }

    /// <summary>
    /// Samples models in turn, each with its own seed; <paramref name="ends"/> are their places on one progress bar.
    /// </summary>
    public static Func<HierarchicalModel, Posterior> InTurn(
        int seed, SamplerOptions? options, CancellationToken cancellation, params double[] ends)
    {
        var turn = -1;
        return model => Run(
            model, StableHash.Of(seed, model.Name),
            (options ?? new()).Part(++turn == 0 ? 0 : ends[turn - 1], ends[turn]), cancellation);
    }

    private static Posterior Round(
        HierarchicalModel model, Chain[] chains, SamplerOptions options, CancellationToken cancellation)
    {
        var posterior = new Posterior(model, options.Chains, options.Draws);
        var (iterations, done, reporting) = (options.Warmup + ((long)options.Draws * options.Thin), 0L, new Lock());
        InParallel.For(chains.Length, options.Threads, index =>
        {
            for (var i = 1L; i <= iterations; i++)
            {
                cancellation.ThrowIfCancellationRequested();
                var sinceWarmup = i - options.Warmup;
                chains[index].Iterate(tuning: sinceWarmup <= 0);
                if (sinceWarmup > 0 && sinceWarmup % options.Thin == 0)
                {
                    posterior.Record(
                        (index * options.Draws) + (int)(sinceWarmup / options.Thin) - 1, chains[index].State);
                }

                if (i % IterationsBetweenReports == 0 && options.Progress is { } progress)
                {
                    lock (reporting)
                    {
                        progress.Report((double)(done += IterationsBetweenReports) / iterations / chains.Length);
                    }
                }
            }
        }, cancellation);

        return posterior;
    }
}
