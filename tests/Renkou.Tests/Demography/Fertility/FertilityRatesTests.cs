using CsCheck;

namespace Renkou.Tests;

public class FertilityRatesTests
{
    [Fact]
    public void Five_year_rates_count_five_times()
    {
        var rates = FertilityRates.FromAge(20, [0.1, 0.3], width: 5);
        Near.Equal(2, rates.Total, 1e-15);
        Near.Equal((0.25 * 22.5) + (0.75 * 27.5), rates.MeanAge, 1e-15);
        Assert.Equal([0, 0.3, 0], new[] { rates[19], rates[29], rates[30] });
    }

    [Fact]
    public void Regrouping_keeps_total_fertility() =>
        Gen.Select(Gen.Int[10, 20], Gen.Double[0, 0.4].Array[1, 7], Gen.Int[1, 5]).ForAll(
            (first, values, width) =>
            {
                var rates = FertilityRates.FromAge(first, values, width);
                Near.Equal(rates.Total, rates.Regrouped(AgeGrid.FiveYears()).Total, 1e-13, 1e-300);
                Near.Equal(rates.Total, rates.Regrouped(AgeGrid.SingleYears()).Total, 1e-13, 1e-300);
            });

    [Fact]
    public void Wrong_units_are_refused()
    {
        Assert.Contains("per mille", Assert.Throws<ArgumentException>(() => FertilityRates.FromAge(15, [5.9])).Message);
        Assert.Contains("boys per girl", Assert.Throws<ArgumentException>(() => Simulated.Fertility().WithSexRatioAtBirth(105)).Message);
    }
}
