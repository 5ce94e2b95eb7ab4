using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;
using MathNet.Numerics.Statistics;

namespace Renkou.Tests;

public class SamplerTests
{
    // Rubin's eight schools (Gelman and others 2013, table 5.2): each school's estimated effect and its standard error.
    private static readonly double[] Effects = [28, 8, -3, 7, -1, 1, 18, 12], Errors = [15, 10, 16, 11, 9, 11, 10, 18];
    private static readonly string[] Schools = ["A", "B", "C", "D", "E", "F", "G", "H"];
    private static readonly CountryParameter Effect = new("effect", new("mu", Prior.Uniform(-60, 60)), new("tau", Prior.Uniform(0, 40)));

    private static readonly HierarchicalModel EightSchools =
        new("eight schools", Schools, [Effect], [], (school, own, _) => Normal.PDFLn(own[0], Errors[school], Effects[school]));

    [Fact]
    public void The_eight_schools_have_the_posterior_that_integration_gives()
    {
        var grid = (
            from mu in Generate.LinearRange(-59.75, 0.5, 60)
            from tau in Generate.LinearRange(0.05, 0.1, 40)
            select (mu, tau, Weight: Math.Exp(Effects.Zip(Errors, (y, s) => Normal.PDFLn(mu, double.Hypot(s, tau), y)).Sum()))).ToArray();
        var posterior = EightSchools.Sample(seed: 1, new() { Draws = 5000, Thin = 4 });
        AssertMean(Exact((mu, _) => mu), posterior["mu"]);
        AssertMean(Exact((_, tau) => tau), posterior["tau"]);
        AssertMean(Exact((mu, tau) => mu + ((28 - mu) * tau * tau / ((tau * tau) + (15 * 15)))), posterior["effect", "A"]);

        double Exact(Func<double, double, double> value) => grid.Sum(p => p.Weight * value(p.mu, p.tau)) / grid.Sum(p => p.Weight);
    }

    [Fact]
    public void Without_data_every_kind_of_move_keeps_the_priors()
    {
        CountryParameter[] own =
        [
            new("bounded", new("m1", Prior.Uniform(0, 3)), new("s1", Prior.Uniform(0.5, 2)), 0, 6),
            new("free", new("m2", Prior.Normal(1, 2)), new("s2", Prior.GammaPrecision(4, 2))),
        ];
        WorldParameter[] shared = [new("half", Prior.Normal(0, 1, lower: 0)), new("flat", Prior.Uniform(2, 3))];
        var model = new HierarchicalModel("priors", Schools[..7], own, shared, (_, _, _) => 0) { Ridges = [[1, -1]], Flat = [1, 2] };
        var posterior = model.Sample(seed: 1, new() { Draws = 5000, Thin = 2 });
        var inverseRootOfGamma = Math.Sqrt(2) * SpecialFunctions.Gamma(3.5) / SpecialFunctions.Gamma(4);
        double[] means = [1.5, 1, 1.25, inverseRootOfGamma, Math.Sqrt(2 / Math.PI), 2.5];
        Assert.All(means.Zip(posterior.World), pair => AssertMean(pair.First, pair.Second));
        Near.Equal(2, posterior["m2"].StandardDeviation, relative: 0.03);
    }

    [Fact]
    public void Draws_depend_on_the_seed_and_not_on_the_threads()
    {
        IReadOnlyList<double> Draws(int seed, int threads) => EightSchools.Sample(seed, new() { Threads = threads })["effect", "H"].Values;
        Assert.Equal(Draws(1, threads: 1), Draws(1, threads: 3));
        Assert.NotEqual(Draws(1, threads: 1), Draws(2, threads: 1));
    }

    [Fact]
    public void Chains_that_stay_in_different_modes_are_reported()
    {
        var model = new HierarchicalModel(
            "two modes", ["one"], [], [new("x", Prior.Uniform(-10, 10))], (_, _, x) => -1e4 * Math.Pow(Math.Abs(x[0]) - 4, 2));
        var posterior = model.Sample(seed: 1, new() { Chains = 8 });
        Assert.False(posterior.Converged);
        Assert.StartsWith("The fit of two modes has not converged: x (R-hat", posterior.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_run_that_is_too_short_goes_on_if_it_may()
    {
        var brief = new SamplerOptions { Draws = 60, Thin = 1, Extensions = 0 };
        Assert.False(EightSchools.Sample(seed: 1, brief).Converged);
        Assert.True(EightSchools.Sample(seed: 1, brief with { Extensions = 6 }).Converged);
    }

    [Fact]
    public void Progress_rises_to_one_and_a_run_stops_when_cancelled()
    {
        List<double> shares = [];
        EightSchools.Sample(seed: 1, new() { Draws = 60, Thin = 1, Progress = new Listener(shares.Add) });
        Assert.Equal(shares.Order(), shares);
        Assert.InRange(shares[0], 0, 0.1);
        Assert.Equal(1, shares[^1]);

        using var stop = new CancellationTokenSource();
        var endless = new SamplerOptions { Thin = int.MaxValue, Progress = new Listener(_ => stop.Cancel()) };
        Assert.ThrowsAny<OperationCanceledException>(() => EightSchools.Sample(seed: 1, endless, stop.Token));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.9)]
    public void An_autoregression_has_its_textbook_effective_size(double rho)
    {
        var random = new MersenneTwister(1);
        double[] Chain() => Generate.Unfold(20_000, x => (x, (rho * x) + Normal.Sample(random, 0, 1)), 0.0);
        var draws = new ParameterDraws("x", [Chain(), Chain(), Chain(), Chain()]);
        Near.Equal(80_000 * (1 - rho) / (1 + rho), draws.EffectiveSize, relative: 0.1);
        Near.Equal(1, draws.RHat, absolute: 0.005);
    }

    [Fact]
    public void A_drift_that_all_chains_share_shows_in_split_R_hat()
    {
        // Each half of 1..8 has variance 5/3, and the four halves' means have variance 16/3.
        var draws = new ParameterDraws("x", [Generate.LinearRange(1, 8), Generate.LinearRange(1, 8)]);
        Near.Equal(Math.Sqrt(0.75 + (16.0 / 5)), draws.RHat, relative: 1e-12);
    }

    [Theory]
    [InlineData(0.6)]
    [InlineData(1.5)]
    public void Normal_and_gamma_draws_have_their_distributions(double shape)
    {
        var random = new VectorRandom();
        var draws = Enumerable.Range(0, 20_000).Select(index =>
        {
            random.Restart(seed: 1, index);
            return (Normal: random.NextNormal(), Gamma: random.NextGamma(shape));
        }).ToArray();
        foreach (var p in new[] { 0.025, 0.1, 0.5, 0.9, 0.975 })
        {
            var error = 4 * Math.Sqrt(p * (1 - p) / draws.Length);
            Near.Equal(p, Normal.CDF(0, 1, draws.Select(draw => draw.Normal).Quantile(p)), absolute: error);
            Near.Equal(p, Gamma.CDF(shape, 1, draws.Select(draw => draw.Gamma).Quantile(p)), absolute: error);
        }
    }

    [Fact]
    public void Mistakes_in_a_model_are_named()
    {
        Refused("'A' is given twice", () => new HierarchicalModel("m", ["A", "A"], [Effect], [], (_, _, _) => 0));
        Refused("'mu' is given twice", () => new HierarchicalModel("m", Schools, [Effect], [Effect.Mean], (_, _, _) => 0));
        Refused("'s' is a standard deviation", () =>
            new HierarchicalModel("m", Schools, [Effect with { Spread = new("s", Prior.Normal(0, 1)) }], [], (_, _, _) => 0));
        Refused("of C is not finite", () =>
            new HierarchicalModel("m", Schools, [Effect], [], (c, _, _) => c == 2 ? double.NaN : 0).Sample(1));
        Refused("no world parameter 'sigma'. It has mu, tau", () => EightSchools.Sample(1)["sigma"]);
        Refused("lower one first", () => Prior.Uniform(1, 0));

        static void Refused(string message, Func<object> mistake) =>
            Assert.Contains(message, Assert.Throws<ArgumentException>(mistake).Message, StringComparison.Ordinal);
    }

    private static void AssertMean(double exact, ParameterDraws draws)
    {
        Assert.InRange(draws.EffectiveSize, 1000, double.MaxValue);
        Near.Equal(exact, draws.Mean, absolute: 4 * draws.StandardError);
    }

    private sealed class Listener(Action<double> hear) : IProgress<double>
    {
        public void Report(double value) => hear(value);
    }
}
