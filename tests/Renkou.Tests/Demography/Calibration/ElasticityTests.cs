using CsCheck;

namespace Renkou.Tests;

public class ElasticityTests
{
    [Fact]
    public void A_power_law_has_its_exponent() => Gen.Select(Gen.Double[-3, 3], Gen.Double[1e-6, 1e9]).ForAll((power, at) =>
        Near.Equal(power, Elasticity.Of(x => -5 * Math.Pow(x, power), at), absolute: 1e-6));

    [Fact]
    public void Births_are_proportional_to_fertility_until_the_daughters_have_children()
    {
        var start = Simulated.Flat(AgeGrid.FiveYears(), 1e6);
        var mortality = Simulated.Mortality(start.Ages);
        double Births(double tfr, int to) => new ProjectionModel(mortality, Simulated.Fertility(tfr)).Project(start, to).Steps[^1].Births;

        Near.Equal(1, Elasticity.Of(tfr => Births(tfr, 2030), 1.6), 1e-9);
        Assert.InRange(Elasticity.Of(tfr => Births(tfr, 2065), 1.6), 1.9, 2.1);
    }

    [Theory]
    [InlineData(0, "The parameter is 0")]
    [InlineData(1, "the outcome is 0")]
    [InlineData(-1, "the outcome is NaN")]
    public void No_percentage_change_is_refused(double at, string cause) =>
        Assert.Contains(cause, Assert.Throws<ArgumentException>(() => Elasticity.Of(Math.Log, at)).Message);
}
