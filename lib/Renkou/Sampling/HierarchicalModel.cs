namespace Renkou;

/// <summary>A parameter with one value for the whole world.</summary>
/// <param name="Name">Its name in the <see cref="Posterior"/>.</param>
/// <param name="Prior">Its prior.</param>
public sealed record WorldParameter(string Name, Prior Prior)
{
    /// <summary>False for a parameter that the data cannot tell from another, whose chains need not agree.</summary>
    internal bool Judged { get; init; } = true;
}

/// <summary>
/// A parameter of which each country has its own value, drawn from a normal distribution that the world shares.
/// </summary>
/// <param name="Name">Its name in the <see cref="Posterior"/>.</param>
/// <param name="Mean">The mean of that distribution.</param>
/// <param name="Spread">Its standard deviation.</param>
/// <param name="Lower">The distribution is cut off below this, and rescaled.</param>
/// <param name="Upper">And above this.</param>
public sealed record CountryParameter(
    string Name, WorldParameter Mean, WorldParameter Spread,
    double Lower = double.NegativeInfinity, double Upper = double.PositiveInfinity);

/// <summary>
/// The logarithm of the likelihood of one country's data, up to a constant; minus infinity where the parameters are
/// impossible. It runs on several threads, so it must change nothing.
/// </summary>
/// <param name="country">The country's place in the model's list, from 0.</param>
/// <param name="own">The country's values of the country parameters, in their order.</param>
/// <param name="shared">The values of the shared parameters, in their order.</param>
public delegate double CountryLogLikelihood(int country, ReadOnlySpan<double> own, ReadOnlySpan<double> shared);

/// <summary>
/// A model in three levels: each country's data, its own parameters, and the world that those are drawn from.
/// </summary>
public sealed class HierarchicalModel
{
    /// <summary>A model of your own.</summary>
    /// <param name="name">What warnings call it.</param>
    /// <param name="countries">The names of the countries, or of any other groups.</param>
    /// <param name="own">The parameters that differ between countries.</param>
    /// <param name="shared">
    /// The parameters of the likelihood that all countries share, such as the size of the errors.
    /// </param>
    /// <param name="logLikelihood">One country's log likelihood.</param>
    public HierarchicalModel(
        string name, IEnumerable<string> countries, IEnumerable<CountryParameter> own,
        IEnumerable<WorldParameter> shared,
        CountryLogLikelihood logLikelihood)
        : this(
            name, [.. (countries ?? throw new ArgumentNullException(nameof(countries))).Select(one => new[] { one })],
            own, shared, model => new ScalarLikelihood(model, logLikelihood)) =>
        ArgumentNullException.ThrowIfNull(logLikelihood);

    internal HierarchicalModel(
        string name, string[][] countries, IEnumerable<CountryParameter> own, IEnumerable<WorldParameter> shared,
        Func<HierarchicalModel, ILikelihood> newLikelihood)
    {
        ArgumentNullException.ThrowIfNull(own);
        ArgumentNullException.ThrowIfNull(shared);
        (Name, Names, Own, NewLikelihood) = (name, countries, [.. own], newLikelihood);
        Countries = [.. countries.Select(names => names[0])];
        World = [.. Own.Select(p => p.Mean), .. Own.Select(p => p.Spread), .. shared];
        RequireDistinct(Countries, "country");
        RequireDistinct(World.Select(p => p.Name).Concat(Own.Select(p => p.Name)), "parameter");
        foreach (var parameter in Own)
        {
            if (!(parameter.Lower < parameter.Upper))
            {
                throw Require.Refusal(
                    $"{name}: the bounds of '{parameter.Name}', {parameter.Lower} and {parameter.Upper}, must rise.");
            }

            if (parameter.Spread.Prior.Lower < 0 || parameter.Spread.Prior.Upper <= 0)
            {
                throw Require.Refusal(
                    $"{name}: '{parameter.Spread.Name}' is a standard deviation, so its prior must lie above zero.");
            }
        }
    }

    internal string Name { get; }

    internal string[] Countries { get; }

    /// <summary>Each country's names, as <see cref="CountryNames"/> takes them.</summary>
    internal string[][] Names { get; }

    internal CountryParameter[] Own { get; }

    /// <summary>The means of the country parameters, then their spreads, then the shared parameters.</summary>
    internal WorldParameter[] World { get; }

    /// <summary>Makes one chain's likelihood, which may keep what it has worked out.</summary>
    internal Func<HierarchicalModel, ILikelihood> NewLikelihood { get; }

    /// <summary>
    /// Directions among the country parameters in which the likelihood changes little. The sampler moves along them
    /// too.
    /// </summary>
    internal double[][] Ridges { get; init; } = [];

    /// <summary>
    /// A direction in which the likelihood does not change at all, so that moves along it need not work it out.
    /// </summary>
    internal double[]? Flat { get; init; }

    /// <summary>A limit on the world's values together.</summary>
    internal Func<double[], bool> Allows { get; init; } = _ => true;

    /// <summary>
    /// Draws from the posterior by Markov chain Monte Carlo. The draws do not depend on the number of threads.
    /// </summary>
    public Posterior Sample(int seed, SamplerOptions? options = null, CancellationToken cancellation = default) =>
        Sampler.Run(this, seed, options ?? new(), cancellation);

    private void RequireDistinct(IEnumerable<string> names, string what)
    {
        if (names.CountBy(name => name).FirstOrDefault(count => count.Value > 1).Key is { } repeated)
        {
            throw Require.Refusal($"{Name}: the {what} '{repeated}' is given twice.");
        }
    }
}
