using Renkou.Data;

namespace Renkou.Tests;

public class WorldCalibrationTests
{
    [Fact]
    public void Bands_of_population_from_2000_hold_as_often_as_they_say()
    {
        // A world of one's own has no cache. Short chains keep this quick; `Renkou.Benchmarks -- backtest` is the full test.
        var world = new WorldEstimates(UnitedNations.World);
        var sampler = new SamplerOptions { Chains = 2, Warmup = 500, Draws = 128, Thin = 3, Extensions = 0 };
        var forecast = world.Forecast(new() { From = 2000, To = 2020, Trajectories = 256, Sampler = sampler });
        var score = BandScore.Of(forecast.Outcomes(world)["population"]);
        Assert.Equal(155 * 4, score.Count);
        Assert.InRange(score.Coverage80, 0.76, 0.84);
        Assert.InRange(score.Coverage95, 0.92, 0.98);
    }
}
