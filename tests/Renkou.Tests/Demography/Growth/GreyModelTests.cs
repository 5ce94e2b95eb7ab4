using CsCheck;

namespace Renkou.Tests;

public class GreyModelTests
{
    // Death rates of girls under five, per thousand, 1997-2012, from Jiang, Ye and Chen (2018).
    private static readonly double[] ChildMortality =
        [9.59, 8.84, 7.22, 6.98, 5.43, 4.43, 4.12, 3.29, 3.64, 2.95, 2.44, 3.12, 1.43, 1.2671, 1.43, 1.01];

    [SkippableFact]
    public void The_textbook_example_agrees_with_two_R_packages()
    {
        var example = OutsideFiles.Reference("gm11_textbook");
        var model = GreyModel.Fit(example.Numbers("inputs.x0"));
        var tolerance = example.Number("tolerance.relative");
        Near.Equal([example.Number("expected.a"), example.Number("expected.b")], [model.A, model.B], tolerance);
        Near.Equal(example.Numbers("expected.fitted"), model.Fitted, tolerance);
        Near.Equal(example.Numbers("expected.forecast"), model.Forecast((int)example.Number("inputs.horizon")), tolerance);
        Near.Equal(
            [example.Number("expected.quoted_textbook_a"), example.Number("expected.quoted_textbook_b")], [model.A, model.B],
            absolute: example.Number("tolerance.quoted_absolute"));
    }

    [Fact]
    public void Q_C_and_P_match_a_published_fit()
    {
        var checks = GreyModel.Fit(ChildMortality, 1997).Checks;
        Near.Equal([0.1056, 0.1460, 1], [checks.MeanRelativeError, checks.VarianceRatio, checks.SmallErrorProbability], absolute: 5e-5);
        Assert.Equal((GreyGrade.Good, GreyGrade.Unqualified), (checks.Grade, checks.RelativeErrorGrade));
        Assert.Equal((false, true, true), (checks.PassesClassRatio, checks.IsSmooth, checks.FollowsExponentialLaw));
    }

    [Fact]
    public void The_ratios_follow_their_definitions()
    {
        var checks = GreyModel.Fit([1.0, 2, 4, 8]).Checks;
        Near.Equal([0.5, 0.5, 0.5], checks.ClassRatios);
        Near.Equal([2, 4 / 3.0, 8 / 7.0], checks.SmoothnessRatios, relative: 1e-15);
        Near.Equal([3, 7 / 3.0, 15 / 7.0], checks.AccumulatedRatios, relative: 1e-15);
        Near.Equal([0.670320, 1.491825], [checks.ClassRatioBounds.Lower, checks.ClassRatioBounds.Upper], absolute: 1e-6);
        Assert.Equal((false, false), (checks.PassesClassRatio, checks.IsSmooth));
    }

    [Fact]
    public void A_series_without_trend_passes_the_prior_tests_and_fails_the_posterior_one()
    {
        var checks = GreyModel.Fit([10.0, 11, 10, 11, 10, 11, 10, 11]).Checks;
        Assert.Equal((true, GreyGrade.Unqualified), (checks.PassesClassRatio, checks.Grade));
    }

    [Fact]
    public void A_level_series_is_forecast_level() =>
        Near.Equal([5.0, 5], GreyModel.Fit([9.0, 5, 5, 5, 5]).Forecast(2), relative: 1e-12);

    [Fact]
    public void A_geometric_series_gives_the_trapezoid_rate_and_values_that_add_up() =>
        Gen.Select(Gen.Double[0.7, 0.99], Gen.Double[-3, 9], Gen.Int[4, 30]).ForAll((ratio, power, count) =>
        {
            var model = GreyModel.Fit(Enumerable.Range(0, count).Select(k => Math.Pow(10, power) * Math.Pow(ratio, k)), 1990);
            Near.Equal(2 * (1 - ratio) / (1 + ratio), model.A, relative: 1e-8);
            Near.Equal(model.Fitted.Sum() + model.Forecast(5).Sum(), model.Accumulated(1990 + count + 4), relative: 1e-12);
        }, cases: 100);

    [Theory]
    [InlineData(new[] { 3.0, 2, 1 }, "too short")]
    [InlineData(new[] { 3.0, 2, 1, -0.5 }, "2023 is -0.5")]
    [InlineData(new[] { 3.0, 3, 3, 3 }, "constant")]
    [InlineData(new[] { 1.0, 1, 1, 1, 100 }, "not positive")]
    public void A_series_that_cannot_be_fitted_is_refused_with_the_cause(double[] values, string cause) =>
        Assert.Contains(cause, Assert.Throws<ArgumentException>(() => GreyModel.Fit(values, 2020)).Message);

    [Fact]
    public void There_is_no_value_before_the_first_year() =>
        Assert.Contains(
            "starts in 1997", Assert.Throws<ArgumentOutOfRangeException>(() => GreyModel.Fit(ChildMortality, 1997).At(1996)).Message);
}
