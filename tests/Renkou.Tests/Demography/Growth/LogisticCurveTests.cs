using CsCheck;

namespace Renkou.Tests;

public class LogisticCurveTests
{
    private static readonly int[] Years = [.. Enumerable.Range(1980, 30)];

    [SkippableTheory]
    [InlineData(null)]
    [InlineData("start1")]
    [InlineData("start2")]
    public void The_nonlinear_fit_gives_the_certified_values_of_NIST_Rat42(string? startName)
    {
        var rat42 = OutsideFiles.Reference("nist_rat42");
        var b = startName is null ? null : rat42.Numbers($"inputs.{startName}");
        var start = b is null ? null : new LogisticCurve(b[0], b[2], 0, b[0] / (1 + Math.Exp(b[1])));

        var fit = LogisticCurve.FitNonlinear(rat42.Numbers("inputs.x").Select(x => (int)x), rat42.Numbers("inputs.y"), start);

        // NIST's b2 is ln(K / initial - 1) + rate x origin; its error follows from the covariance.
        var (k, rate, initial) = (fit.Curve.Ceiling, fit.Curve.Rate, fit.Curve.Initial);
        var slopes = MathNet.Numerics.LinearAlgebra.CreateVector.Dense([1 / (k - initial), fit.Curve.Origin, -k / initial / (k - initial)]);
        double[] errors = [fit.Parameters[0].StandardError, Math.Sqrt(slopes * fit.Covariance() * slopes), fit.Parameters[1].StandardError];
        Near.Equal(rat42.Numbers("expected.b"), [k, rate * fit.Curve.Midpoint, rate], rat42.Number("tolerance.b_relative"));
        Near.Equal(rat42.Numbers("expected.standard_error"), errors, rat42.Number("tolerance.standard_error_relative"));
        Near.Equal(rat42.Number("expected.residual_sum_of_squares"), fit.ResidualSumOfSquares, rat42.Number("tolerance.rss_relative"));
    }

    [Fact]
    public void The_nonlinear_and_logit_fits_recover_an_exact_curve_in_any_unit() =>
        Gen.Select(Gen.Double[-2, 10], Gen.Double[0.03, 0.3], Gen.Double[0.05, 0.85]).ForAll((power, rate, share) =>
        {
            var truth = new LogisticCurve(Math.Pow(10, power), rate, 1980, share * Math.Pow(10, power));
            double[] values = [.. Years.Select(year => truth.At(year))];
            var fitted = LogisticCurve.FitNonlinear(Years, values).Curve;
            Near.Equal([truth.Ceiling, rate, truth.Initial], [fitted.Ceiling, fitted.Rate, fitted.Initial], relative: 1e-7);
            Near.Equal(truth.Midpoint, LogisticCurve.FitLogit(Years, values, truth.Ceiling).Midpoint, absolute: 1e-7);
        }, cases: 100);

    [Fact]
    public void Forward_differences_recover_the_discrete_logistic_map()
    {
        List<double> values = [10];
        while (values.Count < Years.Length)
        {
            values.Add(values[^1] * (1 + 0.2 * (1 - values[^1] / 80)));
        }

        var curve = LogisticCurve.FitLinearised(Years, values, Differences.Forward);
        Near.Equal([80, 0.2, 10], [curve.Ceiling, curve.Rate, curve.At(1980)], relative: 1e-10);
    }

    [Fact]
    public void Backward_differences_recover_the_implicit_logistic_map()
    {
        List<double> values = [70];
        while (values.Count < Years.Length)
        {
            values.Insert(0, values[0] * (1 - 0.2 * (1 - values[0] / 80)));
        }

        var curve = LogisticCurve.FitLinearised(Years, values, Differences.Backward);
        Near.Equal([80, 0.2], [curve.Ceiling, curve.Rate], relative: 1e-10);
    }

    [Fact]
    public void Central_differences_are_the_least_biased_and_allow_gaps()
    {
        var truth = new LogisticCurve(80, 0.1, 1980, 10);
        int[] years = [.. Enumerable.Range(0, 20).Select(i => 1980 + 2 * i)];
        double Bias(Differences kind) => Math.Abs(LogisticCurve.FitLinearised(years, years.Select(y => truth.At(y)), kind).Rate - 0.1);
        Assert.True(Bias(Differences.Central) < Math.Min(Bias(Differences.Forward), Bias(Differences.Backward)) / 10);
    }

    [Fact]
    public void The_error_of_the_curve_runs_from_that_of_the_initial_value_to_that_of_the_ceiling()
    {
        var fit = LogisticCurve.FitNonlinear([0, 1, 2, 3, 4, 5], [1, 2.2, 3.9, 6.3, 7.7, 9]);
        Near.Equal(fit.Parameters[2].StandardError, fit.StandardErrorAt(0), relative: 1e-9);
        Near.Equal(fit.Parameters[0].StandardError, fit.StandardErrorAt(500), relative: 1e-9);
    }

    [Fact]
    public void Moving_a_curve_through_one_of_its_own_points_changes_nothing()
    {
        var curve = new LogisticCurve(90, 0.03, 1950, 12);
        Near.Equal(curve.At(2050), curve.Through(2000, curve.At(2000)).At(2050), relative: 1e-12);
    }

    [Theory]
    [InlineData(new[] { 1.0, 2, 4, 8, 16, 32 }, "no ceiling in sight")]
    [InlineData(new[] { 1.0, 1.1, 1.4, 2.2, 4.5, 14 }, "ceiling")]
    [InlineData(new[] { 5.0, 4, 3, 2, 1 }, "does not grow")]
    [InlineData(new[] { 5.0, 5, 5, 5 }, "does not grow")]
    [InlineData(new[] { 1.0, 2, 3 }, "too short")]
    [InlineData(new[] { 1.0, -2, 3, 4 }, "1981 is -2")]
    public void A_series_that_cannot_be_fitted_is_refused_with_the_cause(double[] values, string cause)
    {
        var years = Years[..values.Length];
        Assert.Contains(cause, Assert.Throws<ArgumentException>(() => LogisticCurve.FitLinearised(years, values)).Message);
        Assert.Contains(cause, Assert.Throws<ArgumentException>(() => LogisticCurve.FitNonlinear(years, values)).Message);
    }

    [Fact]
    public void A_ceiling_below_the_data_is_refused_with_the_year() =>
        Assert.Contains("1981 has 95", Assert.Throws<ArgumentException>(() => LogisticCurve.FitLogit(Years[..2], [50.0, 95], 90)).Message);

    [Fact]
    public void Any_positive_series_gives_finite_numbers_or_a_refusal() =>
        Gen.Select(Gen.Double[0.01, 100].Array[4, 12], Gen.Bool).ForAll((drawn, sorted) =>
        {
            double[] values = sorted ? [.. drawn.Order()] : drawn;
            var years = Years[..values.Length];
            Func<double>[] fits =
            [
                () => LogisticCurve.FitLinearised(years, values).At(2050),
                () => LogisticCurve.FitLogit(years, values, 101).At(2050),
                () => LogisticCurve.FitNonlinear(years, values).StandardErrorAt(2050),
                () => ExponentialCurve.FitNonlinear(years, values).StandardErrorAt(1985),
            ];
            foreach (var fit in fits)
            {
                var error = Record.Exception(() => Assert.True(double.IsFinite(fit())));
                Assert.True(error is null || error.GetType() == typeof(ArgumentException) && !error.Message.Contains("NaN"), $"{error}");
            }
        }, cases: 300);
}
