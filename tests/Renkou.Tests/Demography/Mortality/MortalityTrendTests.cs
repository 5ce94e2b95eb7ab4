namespace Renkou.Tests;

public class MortalityTrendTests
{
    [Fact]
    public void A_yearly_fall_compounds() =>
        Near.Equal([1, 0.9, 0.81], new[] { 2010, 2011, 2012 }.Select(y => MortalityTrend.YearlyFall(2010, 0.1).Factor(y)), relative: 1e-14);

    [Fact]
    public void An_exponential_trend_halves_the_rates_in_its_half_life() =>
        Near.Equal(0.5, MortalityTrend.Exponential(2000, -Math.Log(2) / 40).Factor(2040), relative: 1e-14);

    [Fact]
    public void The_trend_scales_both_sexes_at_every_age()
    {
        var ages = AgeGrid.SingleYears(1);
        var start = new Mortality(new(Sex.Male, ages, [0.02, 0.1]), new(Sex.Female, ages, [0.01, 0.08]));
        var later = MortalityTrend.YearlyFall(2010, 0.5).Apply(start, 2012);
        Near.Equal([0.005, 0.025, 0.0025, 0.02], [.. later.Male.Values, .. later.Female.Values], relative: 1e-14);
    }

    [Theory]
    [InlineData(1.5)]
    [InlineData(-2)]
    [InlineData(double.NaN)]
    public void A_percentage_or_a_missing_number_is_refused(double change)
    {
        Assert.Contains("as 0.01", Assert.Throws<ArgumentOutOfRangeException>(() => MortalityTrend.YearlyFall(2010, change)).Message);
        Assert.Contains("as -0.01", Assert.Throws<ArgumentOutOfRangeException>(() => MortalityTrend.Exponential(2010, change)).Message);
    }
}
