using CsCheck;

namespace Renkou.Tests;

public class KannistoTests
{
    [Fact]
    public void Rates_that_follow_the_law_are_extended_along_it() =>
        Gen.Select(Gen.OneOf(Gen.Const(AgeGrid.SingleYears(90)), Gen.Const(AgeGrid.Abridged(85))), Gen.Double[-12, -10],
            Gen.Double[0.08, 0.13]).ForAll(
            (ages, intercept, slope) =>
            {
                double Law(AgeGroup age) => 1 / (1 + Math.Exp(-intercept - (slope * (age.Start + ((age.Width ?? 0) / 2.0)))));
                var fit = Kannisto.Fit(new DeathRates(Sex.Male, ages, ages.Select(Law)));
                var extended = fit.Extend(120);

                Near.Equal([intercept, slope], [fit.Intercept, fit.Slope], 1e-9);
                Near.Equal(extended.Ages.SkipLast(1).Select(Law), extended.Values.SkipLast(1), 1e-9);
            });

    [Fact]
    public void Life_expectancy_does_not_depend_on_where_the_table_closes()
    {
        var fit = Kannisto.Fit(Simulated.Mortality(AgeGrid.SingleYears(85)).Male);
        Near.Equal(fit.Extend(130).LifeTable().LifeExpectancy(85), fit.Extend(85).LifeTable().LifeExpectancy(85), 0.005);
    }

    [Fact]
    public void Rates_above_the_fitted_ages_are_replaced_and_those_below_are_kept()
    {
        var rates = Simulated.Mortality(AgeGrid.SingleYears()).Female;
        var extended = Kannisto.Fit(rates.Map((age, rate) => age.Start >= 95 ? 0.01 : rate)).Extend();

        Assert.Equal(rates.Values.Take(95), extended.Values.Take(95));
        Assert.True(extended[95] > extended[94]);
    }

    [Fact]
    public void Rates_that_the_law_cannot_fit_are_refused()
    {
        var rates = Simulated.Mortality(AgeGrid.SingleYears()).Female;
        Assert.Contains("age 88",
            Assert.Throws<ArgumentException>(() => Kannisto.Fit(rates.Map((age, m) => age.Start == 88 ? 0 : m))).Message);
        Assert.Contains("do not rise",
            Assert.Throws<ArgumentException>(() => Kannisto.Fit(rates.Map((age, _) => 0.5 / (1 + age.Start)))).Message);
        Assert.Contains("open group at 90", Assert.Throws<ArgumentException>(() => Kannisto.Fit(rates).Extend(90)).Message);
    }
}
