using CsCheck;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Renkou.Tests;

public class BandScoreTests
{
    private static readonly ForecastBand Band = new(0, 2, 5, 8, 10);

    [Fact]
    public void A_score_is_width_plus_misses_as_worked_by_hand()
    {
        ForecastOutcome[] outcomes = [new(10, Band, 8), new(5, Band, 4), new(5, Band, 1), new(10, Band, 12)];
        var score = BandScore.Of(outcomes);
        Assert.Equal((4, 0.5, 0.75), (score.Count, score.Coverage80, score.Coverage95));
        Near.Equal([6 + (10 * (1 + 4) / 4.0), 10 + (40 * 2 / 4.0)], [score.IntervalScore80, score.IntervalScore95], relative: 1e-12);
        Near.Equal([3.5, -1], [score.MedianError, score.Bias], relative: 1e-12);
        Assert.Equal([(5, 1.0), (10, 0.5)], BandScore.ByHorizon(outcomes).Select(row => (row.Key, row.Value.Coverage95)));
    }

    [Fact]
    public void No_band_scores_better_than_the_honest_one()
    {
        double[] normal = [.. Generate.LinearRange(0.0005, 0.001, 1).Select(p => Normal.InvCDF(0, 1, p))];
        BandScore Score(ForecastBand band) => BandScore.Of(normal.Select(outcome => new ForecastOutcome(5, band, outcome)));
        var honest = Score(ForecastBand.Of(normal));
        Near.Equal([0.8, 0.95], [honest.Coverage80, honest.Coverage95], absolute: 1e-9);
        Gen.Select(Gen.Double[0.3, 3], Gen.Double[-1, 1]).ForAll((stretch, shift) =>
        {
            var other = Score(ForecastBand.Of(normal).Map(x => shift + (stretch * x)));
            Assert.True(other.IntervalScore80 >= honest.IntervalScore80 - 1e-9 && other.IntervalScore95 >= honest.IntervalScore95 - 1e-9);
        });
    }

    [Fact]
    public void What_cannot_be_scored_is_refused()
    {
        Assert.Throws<ArgumentException>(() => BandScore.Of([]));
        Assert.Throws<ArgumentException>(() => BandScore.Of([new(5, Band, double.NaN)]));
        Assert.Throws<ArgumentException>(() => BandScore.Of([new(5, Band.Map(x => -x), 1)]));
        Assert.Throws<ArgumentException>(() => ForecastBand.Of([1, double.NaN]));
    }
}
