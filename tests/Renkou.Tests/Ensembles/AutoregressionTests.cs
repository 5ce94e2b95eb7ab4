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

    [Theory]
    [InlineData(25, 0.9, 20, 0)]
    [InlineData(25, 0.5, 20, 0)]
    [InlineData(40, -0.5, 3, 0)]
    [InlineData(70, 0.9, 20, 0)]
    [InlineData(25, 0.8, 3, 1000)]
    public void Bands_hold_about_95_percent_where_the_persistence_is_estimated(int points, double persistence, int ahead, double start)
    {
        const int Series = 1000;
        var (random, inForecast, inPaths) = (new Random(2), 0.0, 0.0);
        for (var i = 0; i < Series; i++)
        {
            var value = Normal.Sample(random, start, 1 / Math.Sqrt(1 - (persistence * persistence)));
            double[] x = [.. Enumerable.Range(0, points + ahead).Select(_ => value = (persistence * value) + Normal.Sample(random, 0, 1))];
            var fit = Autoregression.Fit([x[..points]]);
            inForecast += fit.Forecast(x[points - 1], ahead).CumulativeDistribution(value) is > 0.025 and < 0.975 ? 1 : 0;

            // The outcome is the lowest or the highest of 40 values 5% of the time, if it is distributed as the 39 paths are.
            var path = fit.Path(x[points - 1]);
            inPaths += Enumerable.Range(0, 39).Count(trajectory => path.Sample(ahead, i, trajectory)[^1] < value) is > 0 and < 39 ? 1 : 0;
        }

        Near.Equal([0.95, 0.95], [inForecast / Series, inPaths / Series], absolute: 0.035);
    }

    [Fact]
    public void Paths_with_an_estimated_persistence_have_the_forecasts_mean_and_variance()
    {
        var model = Autoregression.Fit([[5, 4.2, 4.4, 3.1, 3.3, 2.2, 2.9, 3.4, 2.8, 2.1, 2.5, 1.9]]);
        var path = model.Path(last: 1.9, stepsPerPeriod: 2);
        double[] after8 = [.. Enumerable.Range(0, 20_000).Select(trajectory => path.Sample(8, seed: 1, trajectory)[^1])];
        var forecast = model.Forecast(1.9, periods: 4);

        Near.Equal(forecast.Mean, after8.Mean(), absolute: 4 * forecast.StdDev / Math.Sqrt(after8.Length));
        Near.Equal(forecast.StdDev, after8.StandardDeviation(), 0.03);
        Assert.True(model.PersistenceDeviation > 0.1);
        Assert.Equal(0, (model with { Persistence = 0.5 }).PersistenceDeviation);
    }

    [Fact]
    public void Series_that_cannot_be_fitted_say_why()
    {
        Assert.Contains("at least 3", Assert.Throws<ArgumentException>(() => Autoregression.Fit([[1, 2, 3]])).Message);
        Assert.Contains("never changes", Assert.Throws<ArgumentException>(() => Autoregression.Fit([[1, 1, 1, 1, 1]])).Message);
    }
}
