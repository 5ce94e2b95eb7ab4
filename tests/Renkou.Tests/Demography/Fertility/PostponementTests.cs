using CsCheck;

namespace Renkou.Tests;

public class PostponementTests
{
    [Fact]
    public void The_mean_age_moves_while_the_total_and_the_childbearing_ages_stay() =>
        Gen.Select(Gen.OneOf(Gen.Const(AgeGrid.SingleYears()), Gen.Const(AgeGrid.FiveYears(50))), Gen.Double[23, 40],
            Gen.Double[0.5, 3]).ForAll((ages, mean, total) =>
        {
            var moved = Simulated.Fertility(total).WithSexRatioAtBirth(1.1).Regrouped(ages).WithMeanAge(mean);

            Near.Equal([mean, total, 1.1], [moved.MeanAge, moved.Total, moved.SexRatioAtBirth], 1e-9);
            Assert.Equal((0, 0), (moved[14], moved[50]));
        });

    [Fact]
    public void Postponing_leaves_fewer_births_by_every_age()
    {
        var (before, after) = (Simulated.Fertility(), Simulated.Fertility().WithMeanAge(32));
        Assert.All(Enumerable.Range(16, 33), age => Assert.True(after.Values.Take(age).Sum() < before.Values.Take(age).Sum()));
    }

    [Theory]
    [InlineData(12)]
    [InlineData(55)]
    [InlineData(double.NaN)]
    public void A_mean_outside_the_childbearing_ages_is_refused(double mean) =>
        Assert.Contains("ages 15 to 49", Assert.Throws<ArgumentException>(() => Simulated.Fertility().WithMeanAge(mean)).Message);
}
