using MathNet.Numerics.Statistics;
using static System.FormattableString;

namespace Renkou;

/// <summary>One parameter's draws from a posterior, and how far they can be trusted.</summary>
public sealed class ParameterDraws
{
    private readonly double[] values;

    internal ParameterDraws(string name, double[][] chains)
    {
        (Name, Chains, values) = (name, chains, [.. chains.SelectMany(chain => chain)]);
        (Mean, StandardDeviation) = values.MeanStandardDeviation();

        // Each chain is split in two, so that one that still drifts disagrees with itself (Gelman and others 2013,
        // chapter 11).
        var length = chains[0].Length / 2;
        double[][] halves = [.. chains.SelectMany(chain => new[] { chain[..length], chain[^length..] })];
        var within = halves.Average(half => half.Variance());
        var pooled = (within * (length - 1) / length) + halves.Select(half => half.Mean()).Variance();
        RHat = Math.Sqrt(pooled / within);
        EffectiveSize = halves.Length * length / AutocorrelationTime(halves, within, pooled);
    }

    /// <summary>The parameter's name.</summary>
    public string Name { get; }

    /// <summary>Each chain's draws, in order: what a trace plot shows.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Chains { get; }

    /// <summary>All the draws, chain after chain. The same place in two parameters' lists is the same draw.</summary>
    public IReadOnlyList<double> Values => values;

    /// <summary>The posterior mean.</summary>
    public double Mean { get; }

    /// <summary>The posterior standard deviation.</summary>
    public double StandardDeviation { get; }

    /// <summary>
    /// Split R-hat: the spread of all draws over the spread within half a chain. It falls to 1 as the chains agree.
    /// </summary>
    public double RHat { get; }

    /// <summary>The number of independent draws that would estimate the mean as well as these do.</summary>
    public double EffectiveSize { get; }

    /// <summary>The error in <see cref="Mean"/> that comes from sampling, which a longer run would shrink.</summary>
    public double StandardError => StandardDeviation / Math.Sqrt(EffectiveSize);

    /// <summary>The value that this share of the draws, from 0 to 1, falls below.</summary>
    public double Quantile(double probability) =>
        ExactQuantiles.Of(values, [Require.QuantileProbability(probability)])![0];

    /// <summary>The name, the mean and standard deviation, and the diagnostics.</summary>
    public override string ToString() =>
        Invariant($"{Name} = {Mean:G4} ± {StandardDeviation:G2} (R-hat {RHat:F3}, effective size {EffectiveSize:F0})");

    /// <summary>
    /// Sums the autocorrelations in pairs for as long as the pairs are positive and falling (Geyer 1992).
    /// </summary>
    private static double AutocorrelationTime(double[][] halves, double within, double pooled)
    {
        double[][] centred =
        [
            .. halves.Select(half => (half, mean: half.Mean())).Select(h => Array.ConvertAll(h.half, x => x - h.mean)),
        ];
        var (length, time, pair) = (halves[0].Length, -1.0, double.PositiveInfinity);
        for (var lag = 0; lag + 1 < length
            && (pair = Math.Min(pair, Correlation(lag) + Correlation(lag + 1))) > 0; lag += 2)
        {
            time += 2 * pair;
        }

        // An estimate far better than independent draws is noise; Stan has the same floor.
        return within > 0 ? Math.Max(time, 1 / Math.Log10(halves.Length * length)) : double.NaN;

        double Correlation(int lag)
        {
            var sum = 0.0;
            foreach (var half in centred)
            {
                for (var i = lag; i < length; i++)
                {
                    sum += half[i] * half[i - lag];
                }
            }

            return lag == 0 ? 1 : 1 - ((within - (sum / length / halves.Length)) / pooled);
        }
    }
}
