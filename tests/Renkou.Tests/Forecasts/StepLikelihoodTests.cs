using CsCheck;
using MathNet.Numerics.Distributions;
using Renkou.Data;

namespace Renkou.Tests;

/// <summary>The vector likelihoods against the same models written plainly, with MathNet's densities.</summary>
public class StepLikelihoodTests
{
    private static readonly SamplerOptions Start = new() { Chains = 1, Warmup = 0, Draws = 8, Thin = 1, Extensions = 0 };
    private static readonly CountryHistory[] Some = [.. UnitedNations.World.Histories.Where((_, index) => index % 15 == 0)];

    [Fact]
    public void Calibrated_life_expectancy_has_its_likelihood()
    {
        var posterior = new LifeExpectancyModel(Some.Select(h => h.FemaleE0), default, model => model.Sample(1, Start), _ => 1).Posterior;
        AssertLikelihood(posterior, mostCarried: 2, (history, p, shared) => StepTable.Of(history.FemaleE0).Select(step =>
            (step.To - step.From - LifeExpectancyModel.Gain(step.From, p[0], p[1], p[2], p[3], p[4], p[5]), shared[0])));
    }

    [Fact]
    public void Calibrated_fertility_decline_has_its_likelihood() =>
        AssertLikelihood(TfrModel.Fit(Some.Select(h => h.Tfr), 1, options: Start).Decline, double.MaxValue, (history, p, s) =>
        {
            var (tau, lambda) = FertilityPhases.Of(history.Tfr.Values);
            var (start, end) = (tau is { } t ? history.Tfr.Values[t] : 5.5 + (3.3 * p[5]), 1 + (1.5 / (1 + Math.Exp(-p[1]))));
            double[] deltas = [.. p[2..5].Select(gamma => (start - end) * Math.Exp(gamma) / p[2..5].Sum(Math.Exp))];
            return StepTable.Of(history.Tfr, tau ?? 0, lambda).Select((step, index) =>
            {
                var fall = TfrModel.Decrement(step.From, deltas[0], deltas[1], deltas[2], end, 0.05 + (0.45 / (1 + Math.Exp(-p[0]))));
                var sigma = Math.Max(0.04, s[3] - (s[0] * Math.Max(step.From - s[2], 0)) - (s[1] * Math.Max(s[2] - step.From, 0)));
                var departure = step.To - step.From + fall;
                return index == 0 && tau is not null ? (departure - s[5], s[6]) : (departure, sigma * (step.Year <= 1980 ? s[4] : 1));
            });
        });

    private static void AssertLikelihood(
        Posterior posterior, double mostCarried,
        Func<CountryHistory, double[], double[], IEnumerable<(double Departure, double Scale)>> steps) =>
        Gen.Int.ForAll(seed =>
        {
            var state = new ChainState(posterior.Model, new Random(seed));
            var shared = state.Shared.ToArray();
            foreach (var (index, country) in posterior.Countries.Index())
            {
                double[] own = [.. Enumerable.Range(0, state.Columns).Select(k => state.Own.At(index, k, state.Columns))];
                var (expected, last) = (0.0, 0.0);
                foreach (var (departure, scale) in steps(Some.Single(history => history.Country == country), own, shared))
                {
                    // The sampler leaves out the t's constant factor of 1 / sqrt(pi).
                    expected += StudentT.PDFLn(shared[^1] * last, scale * Math.Exp(own[^1]), shared[^2], departure)
                        + (Math.Log(Math.PI) / 2);
                    last = Math.Clamp(departure, -mostCarried, mostCarried);
                }

                Near.Equal(expected, state.LogLikelihood.At(index), absolute: 2e-3);
            }
        }, cases: 20);
}
