using CsCheck;
using MathNet.Numerics.Statistics;

namespace Renkou.Tests;

/// <summary>The library has one definition of a quantile: R's and Excel's.</summary>
public class QuantileTests
{
    [Fact]
    public void Exact_quantiles_match_MathNet() =>
        Gen.Select(Gen.OneOf(Gen.Double[-1e9, 1e9], Gen.Double[0, 1], Gen.Const(3.0)).Array[1, 300],
            Gen.OneOf(Gen.Double[0, 1], Gen.OneOf(0.0, 1.0)).Array[1, 5]).ForAll(
            (values, probabilities) => Near.Equal(
                probabilities.Select(p => values.QuantileCustom(p, QuantileDefinition.R7)),
                ExactQuantiles.Of(values, probabilities)!, 1e-9, 1e-4));

    [Fact]
    public void Bands_and_posteriors_interpolate_as_R_does()
    {
        // R: quantile(1:11, c(.025, .1, .5, .9, .975))
        double[] draws = [.. Enumerable.Range(1, 11).Select(draw => (double)draw)];
        Assert.Equal(new(1.25, 2, 6, 10, 10.75), ForecastBand.Of(draws));
        Assert.Equal(1.25, new ParameterDraws("x", [draws]).Quantile(0.025));
    }

    [Fact]
    public void A_forecast_has_one_band_whichever_way_it_is_asked_for()
    {
        var tfr = SmallWorld.Forecast["Kenya"].Tfr;
        var periods = SmallWorld.Forecast.Model.Project("Kenya", 2100, tfr.Trajectories, seed: 1).Tfr;
        var band = tfr.Band(2100);

        Assert.All(
            [ForecastBand.Of(tfr.In(2100)), tfr.Bands()[2100], periods.Band(2100)], other => Assert.Equal(band, other));
        Assert.Equal(band.Lower95, tfr.Quantile(0.025)[2100]);
        Assert.Equal(band.Upper80, periods.Quantile(0.9)[^1]);
        Assert.Equal(tfr.Path(3).Values, periods.Path(3).ToArray());
        Assert.Equal(tfr.Years, periods.Paths.Years);
    }
}
