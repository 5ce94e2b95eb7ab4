using CsCheck;

namespace Renkou.Tests;

public class ExponentialCurveTests
{
    [Fact]
    public void Two_points_give_the_doubling_time()
    {
        var curve = ExponentialCurve.FitLinearised([1950, 1985], [5.0, 10]);
        Near.Equal(35, curve.DoublingTime, relative: 1e-12);
        Near.Equal(20, curve.At(2020), relative: 1e-12);
    }

    [Fact]
    public void Both_fits_recover_an_exact_curve_in_any_unit() =>
        Gen.Select(Gen.Double[-0.1, 0.1], Gen.Double[-4, 10], Gen.Int[3, 40]).ForAll((rate, power, count) =>
        {
            var truth = new ExponentialCurve(rate, 1980, Math.Pow(10, power));
            int[] years = [.. Enumerable.Range(0, count).Select(i => 1980 + 2 * i)];
            double[] values = [.. years.Select(year => truth.At(year))];
            Near.Equal(rate, ExponentialCurve.FitLinearised(years, values).Rate, absolute: 1e-12);
            Near.Equal(truth.At(2100), ExponentialCurve.FitNonlinear(years, values).Curve.At(2100), relative: 1e-9);
        }, cases: 100);

    [Fact]
    public void The_nonlinear_fit_agrees_with_SciPy()
    {
        // scipy.optimize.curve_fit, with the analytic Jacobian.
        var fit = ExponentialCurve.FitNonlinear([0, 1, 2, 4, 7], [2.0, 2.9, 3.4, 6.6, 14.8]);
        Near.Equal([0.2800128615, 2.089288155], fit.Parameters.Select(p => p.Value), relative: 1e-7);
        Near.Equal([0.006835987799, 0.09049460993], fit.Parameters.Select(p => p.StandardError), relative: 1e-6);
    }

    [Theory]
    [InlineData(new[] { 2000 }, new[] { 1.0 }, "too short")]
    [InlineData(new[] { 2000, 2001 }, new[] { 1.0 }, "2 years but 1 values")]
    [InlineData(new[] { 2000, 2001 }, new[] { 1.0, 0 }, "2001 is 0")]
    [InlineData(new[] { 2000, 2001 }, new[] { double.NaN, 1 }, "2000 is missing")]
    [InlineData(new[] { 2000, 2000 }, new[] { 1.0, 2 }, "2000 follows 2000")]
    public void A_series_that_cannot_be_fitted_is_refused_with_the_cause(int[] years, double[] values, string cause) =>
        Assert.Contains(cause, Assert.Throws<ArgumentException>(() => ExponentialCurve.FitLinearised(years, values)).Message);
}
