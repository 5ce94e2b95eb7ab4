using CsCheck;

namespace Renkou.Tests;

public class LifeExpectancyTargetTests
{
    [Fact]
    public void The_target_is_met_by_one_factor() =>
        Gen.Select(Gen.OneOf(Gen.Const(AgeGrid.SingleYears()), Gen.Const(AgeGrid.Abridged())), Gen.Double[45, 100])
            .ForAll((ages, years) =>
        {
            var rates = Simulated.Mortality(ages).Male;
            var matched = rates.WithLifeExpectancy(years);

            Near.Equal(years, matched.LifeTable().LifeExpectancy(), 1e-9);
            Near.Equal(rates.Scaled(matched[0] / rates[0]).Values.Take(15), matched.Values.Take(15), 1e-12);
        });

    [Fact]
    public void Each_age_moves_at_its_own_pace()
    {
        var rates = Simulated.Mortality(AgeGrid.Abridged()).Female;
        var matched = rates.WithLifeExpectancy(92, rates.Ages.Select(age => age.Start < 50 ? 2.0 : 1));

        Near.Equal(92, matched.LifeTable().LifeExpectancy(), 1e-9);
        Near.Equal(2 * Math.Log(matched[70] / rates[70]), Math.Log(matched[20] / rates[20]), 1e-12);
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(2)]
    [InlineData(20_000)]
    public void A_target_at_either_end_of_the_range_is_met(double years) => Near.Equal(
        years, Simulated.Mortality(AgeGrid.FiveYears()).Male.WithLifeExpectancy(years).LifeTable().LifeExpectancy(), 1e-8);

    [Theory]
    [InlineData(-1)]
    [InlineData(1e9)]
    [InlineData(double.NaN)]
    public void A_target_out_of_reach_is_refused(double years) => Assert.Contains(
        "No male rates", Assert.Throws<ArgumentException>(() =>
            Simulated.Mortality(AgeGrid.Abridged()).WithLifeExpectancy(years, 80)).Message);
}
