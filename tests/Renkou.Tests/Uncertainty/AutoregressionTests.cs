using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Renkou.Tests;

public class AutoregressionTests
{
    [Fact]
    public void A_random_walk_has_Lee_and_Carters_drift_and_variance()
    {
        // Changes of -1, -3, -2 and -2: mean -2, variance 2/3. After h periods the variance is h s² + h² s² / n.
        var forecast = Autoregression.Fit([[0, -1, -4, -6, -8]], persistence: 1).Forecast(-8, periods: 10);
        Near.Equal(-28, forecast.Mean, 1e-14);
        Near.Equal((10 * 2 / 3.0) + (100 * 2 / 3.0 / 4), forecast.Variance, 1e-14);
    }

    [Fact]
    public void The_fit_recovers_the_parameters_of_simulated_series()
    {
        var random = new Random(1);
        var walks = Autoregression.Fit(Enumerable.Range(0, 2000).Select(_ => Series(Normal.Sample(random, 0.5, 0.3), 1)), persistence: 1);
        var reverting = Autoregression.Fit(Enumerable.Range(0, 2000).Select(_ => Series(0.5, 0.7)));

        Near.Equal([0.5, 1, 0.3], [walks.Intercept, walks.ShockDeviation, walks.InterceptDeviation], absolute: 0.03);
        Near.Equal([0.5, 0.7, 1], [reverting.Intercept, reverting.Persistence, reverting.ShockDeviation], absolute: 0.03);

        double[] Series(double intercept, double persistence)
        {
            var value = 0.0;
            return [.. Enumerable.Range(0, 12).Select(_ => value = intercept + (persistence * value) + Normal.Sample(random, 0, 1))];
        }
    }

    [Fact]
    public void Yearly_paths_follow_the_five_year_forecast()
    {
        var model =
            Autoregression.Fit([[0, 1, 1, 3]]) with { Intercept = 0.2, Persistence = 0.8, ShockDeviation = 0.5, InterceptDeviation = 0.2 };
        var path = model.Path(last: 4, stepsPerPeriod: 5);
        double[] after15 = [.. Enumerable.Range(0, 20_000).Select(trajectory => path.Sample(15, seed: 1, trajectory)[^1])];
        var forecast = model.Forecast(4, periods: 3);

        // Four standard errors.
        Near.Equal(forecast.Mean, after15.Mean(), absolute: 4 * forecast.StdDev / Math.Sqrt(after15.Length));
        Near.Equal(forecast.StdDev, after15.StandardDeviation(), 4 / Math.Sqrt(2 * after15.Length));
    }

    [Fact]
    public void Series_that_cannot_be_fitted_say_why()
    {
        Assert.Contains("at least 3", Assert.Throws<ArgumentException>(() => Autoregression.Fit([[1, 2, 3]])).Message);
        Assert.Contains("never changes", Assert.Throws<ArgumentException>(() => Autoregression.Fit([[1, 1, 1, 1, 1]])).Message);
    }
}
