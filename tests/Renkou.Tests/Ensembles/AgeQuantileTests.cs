using CsCheck;
using MathNet.Numerics.Statistics;
using Renkou.Data;

namespace Renkou.Tests;

public class AgeQuantileTests
{
    private static readonly double[] Probabilities = [0, 0.001, 0.025, 0.1, 0.25, 0.5, 0.9, 0.975, 1];

    [Theory]
    [InlineData(2100, 1000)]
    [InlineData(2040, 20)]
    [InlineData(2022, 100_000)]
    [InlineData(2025, 1)]
    public void Skewed_paths_are_within_half_a_percent(int to, int trajectories) =>
        AssertClose(EnsembleLimitTests.RandomWalkInChina.Prepare(China.Census(2020), to), trajectories);

    [Fact]
    public void A_mixture_of_scenarios_is_within_half_a_percent() => AssertClose(
        (EnsembleLimitTests.RandomWalkInChina with
        {
            FertilityFactor = new((trajectory, _, byStep) => byStep.Fill(0.7 * (trajectory % 4))),
        }).Prepare(China.Census(2020), 2060),
        1021);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Ages_that_emigration_empties_in_some_trajectories_are_within_half_a_percent(bool wide)
    {
        var ages = AgeGrid.SingleYears();
        var model = EnsembleLimitTests.RandomWalkInChina with
        {
            NetMigration = (_, _) => new(ages, ages.Select(_ => -10.0), ages.Select(_ => -10.0)),
            MigrationFactor = EnsembleAgreementTests.Walk(0.5),
            Shortfall = Shortfall.Limit,
        };
        Assert.InRange(AssertClose(model.Prepare(Simulated.Flat(ages, 100, "a", "b"), 2026), 1203, wide).Limited.Shortfalls, 100, 1100);
    }

    [Fact]
    public void A_histogram_is_within_half_a_percent_and_the_same_in_any_order() =>
        Gen.Select(Gen.Double[-1, 1].Array[1, 400], Gen.OneOf(1e-5, 0.01, 1, 20), Gen.Double[-200, 200], Gen.Int[1, 50]).ForAll(
            (spread, width, level, batch) =>
            {
                double[] values = [.. spread.Select(x => x < -0.8 && batch % 2 == 0 ? 0 : Math.Exp(level + (width * x)))];
                Near.Equal(Probabilities.Select(p => values.QuantileCustom(p, QuantileDefinition.R7)), Quantiles(values, batch), 0.005);
                Assert.Equal(Quantiles(values, batch), Quantiles([.. values.Order()], 1));
                Assert.Equal(Quantiles(values, batch), Quantiles([.. values.OrderDescending()], 7));
            },
            cases: 300);

    [Fact]
    public void Counts_vanishingly_far_below_the_highest_read_as_zero_in_any_order()
    {
        double[] values = [.. Enumerable.Range(0, 201).Select(power => Math.Pow(10, power - 200))];
        Near.Equal([0, 0, 0, 0, 0, 0, 0, 1e-5, 1], Quantiles(values, 1), 0.005);
        Assert.Equal(Quantiles(values, 1), Quantiles([.. values.OrderDescending()], 3));
    }

    private static double[] Quantiles(double[] values, int batch)
    {
        var histogram = new CellHistogram(new int[CellHistogram.FewestBins]);
        foreach (var keys in values.Select(value => (int)(BitConverter.DoubleToInt64Bits(value) >> 32)).Chunk(batch))
        {
            histogram.Add(keys);
        }

        return [.. Probabilities.Select(p => histogram.Quantile(p, values.Length))];
    }

    private static EnsembleResult AssertClose(Ensemble ensemble, int trajectories, bool wide = false)
    {
        int[] ages = [0, 1, 12, 35, 70];
        var result = ensemble.Run(
            trajectories, seed: 1, new() { Indicators = [.. ages.Select(Women)], AgeQuantiles = true, Uses512Bits = wide, Threads = 2 });
        foreach (var (probability, year) in Probabilities.SelectMany(p => ensemble.Years.Select(year => (p, year))))
        {
            var pyramid = result.AgeQuantile(year, probability);
            Near.Equal(ages.Select(age => ExactQuantiles.Of(result[Women(age)].In(year), [probability])![0]),
                ages.Select(age => pyramid[Sex.Female, age]), 0.005);
        }

        return result;

        static Indicator Women(int age) => Indicator.Count(age, age, Sex.Female);
    }
}
