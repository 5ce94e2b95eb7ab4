using CsCheck;

namespace Renkou.Tests;

public class RegressionTests
{
    private static readonly Gen<double[]> Column = Gen.Int[-100_000, 100_000].Select(value => value / 1000.0).ArrayUnique[12];
    private static readonly double[] Counting = [1, 2, 3, 4, 5];
    private static readonly double[] Noisy = [2, 4, 5, 4, 5];

    [SkippableFact]
    public void Matches_the_certified_values_for_Longley()
    {
        var reference = OutsideFiles.Reference("nist_longley");
        var (rows, tolerance) = (reference.Rows("inputs.x_rows"), reference.Number("tolerance.relative"));
        var fit =
            Regression.Fit(reference.Numbers("inputs.y"), "abcdef".Select((name, j) => (name.ToString(), rows.Select(row => row[j]))));

        Near.Equal(reference.Numbers("expected.coefficients"), fit.Terms.Select(term => term.Estimate), tolerance);
        Near.Equal(reference.Numbers("expected.standard_error"), fit.Terms.Select(term => term.StandardError), tolerance);
        Near.Equal(reference.Number("expected.residual_standard_deviation"), fit.ResidualStandardDeviation, tolerance);
        Near.Equal(reference.Number("expected.r_squared"), fit.RSquared, tolerance);
    }

    [Fact]
    public void One_predictor_gives_the_closed_formulas()
    {
        // Sxx = 10, Sxy = 6, Syy = 6, so the residual sum of squares is 2.4 on 3 degrees of freedom; t(0.975, 3) = 3.182446.
        var fit = Regression.Fit(Noisy, ("x", Counting));

        Near.Equal([2.2, 0.6], fit.Terms.Select(term => term.Estimate), 1e-12);
        Near.Equal([Math.Sqrt(0.88), Math.Sqrt(0.08)], fit.Terms.Select(term => term.StandardError), 1e-12);
        Near.Equal([0.6, 1 - (0.4 * 4 / 3), 1], [fit.RSquared, fit.AdjustedRSquared, fit.ConditionNumber], 1e-12);
        Near.Equal(0.124027, fit["x"].PValue, absolute: 1e-6);
        Near.Equal(5.8 + (3.182446 * Math.Sqrt(0.8 * 2.1)), fit.PredictionInterval([6]).Upper, absolute: 1e-5);
        Assert.Null(fit["intercept"].VarianceInflation);
    }

    [Fact]
    public void Residuals_are_orthogonal_to_the_predictors() => Gen.Select(Column, Column, Column).ForAll((y, a, b) =>
    {
        var fit = Regression.Fit(y, ("a", a), ("b", b));

        Near.Equal([0, 0, 0], [fit.Residuals.Sum(), Dot(fit.Residuals, a), Dot(fit.Residuals, b)], absolute: 1e-8);
        Near.Equal(y, a.Select((_, i) => fit.Predict(a[i], b[i]) + fit.Residuals[i]), absolute: 1e-9);
        Near.Equal(y, fit.Fitted.Zip(fit.Residuals, (fitted, residual) => fitted + residual), absolute: 1e-9);
    });

    [Fact]
    public void Diagnostics_follow_from_the_correlation_of_two_predictors() => Gen.Select(Column, Column, Column).ForAll((y, a, b) =>
    {
        var r = Math.Abs(MathNet.Numerics.Statistics.Correlation.Pearson(a, b));
        var fit = Regression.Fit(y, ("a", a), ("b", b));

        Near.Equal(1 / (1 - (r * r)), fit["b"].VarianceInflation!.Value, 1e-9);
        Near.Equal(Math.Sqrt((1 + r) / (1 - r)), fit.ConditionNumber, 1e-9);
    });

    [Fact]
    public void Units_change_the_coefficient_and_nothing_else() => Gen.Select(Column, Column, Column).ForAll((y, a, b) =>
    {
        var (fit, rescaled) = (Regression.Fit(y, ("a", a), ("b", b)), Regression.Fit(y, ("a", a.Select(v => (v * 1e9) + 1e12)), ("b", b)));

        Near.Equal(fit["a"].Estimate, rescaled["a"].Estimate * 1e9, 1e-8, 1e-12);
        Near.Equal(fit["a"].PValue, rescaled["a"].PValue, absolute: 1e-8);
    });

    [Fact]
    public void A_perfect_fit_has_no_NaN()
    {
        var fit = Regression.Fit(Counting, ("x", Counting));

        Near.Equal([1, 0, 0], [fit["x"].Estimate, fit["x"].StandardError, fit["x"].PValue], absolute: 1e-12);
        Assert.InRange(fit["intercept"].PValue, 0, 1);
    }

    [Fact]
    public void Data_that_cannot_be_fitted_is_refused_with_the_cause()
    {
        Refused("at least one predictor", () => Regression.Fit(Noisy));
        Refused("at least 3 observations; there are 2", () => Regression.Fit(Noisy[..2], ("x", Counting[..2])));
        Refused("'x' has 4 values", () => Regression.Fit(Noisy, ("x", Counting[..4])));
        Refused("'x' is NaN at observation 2", () => Regression.Fit(Noisy, ("x", [1, double.NaN, 3, 4, 5])));
        Refused("'x' is 0.1 throughout", () => Regression.Fit(Noisy, ("x", Counting.Select(_ => 0.1))));
        Refused("The response is 0 throughout", () => Regression.Fit(new double[5], ("x", Counting)));
        Refused("Two terms are named 'x'", () => Regression.Fit(Noisy, ("x", Counting), ("x", Noisy)));
        Refused("'year' is a linear function of 'x'",
            () => Regression.Fit(Noisy, ("x", Counting), ("year", Counting.Select(x => 2e3 + (x / 7)))));
        Refused("2 values were given for 1", () => Regression.Fit(Noisy, ("x", Counting)).Predict(1, 2));
        Refused("such as 0.95", () => Regression.Fit(Noisy, ("x", Counting)).PredictionInterval([1], 95));
        Refused("The terms are: 'intercept', 'x'", () => Regression.Fit(Noisy, ("x", Counting))["y"]);
    }

    private static double Dot(IEnumerable<double> a, double[] b) => a.Zip(b, (x, y) => x * y).Sum();

    private static void Refused(string cause, Func<object> attempt) =>
        Assert.Contains(cause, Assert.Throws<ArgumentException>(attempt).Message);
}
