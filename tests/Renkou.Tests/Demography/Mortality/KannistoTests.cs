using CsCheck;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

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

    [SkippableFact]
    public void The_fit_of_both_sexes_matches_MortCast()
    {
        var reference = OutsideFiles.Reference("mortcast_coherent_kannisto");
        var tolerance = reference.Number("tolerance.relative");
        for (var period = 0; period < 3; period++)
        {
            DeathRates Observed(Sex sex) => new(sex, AgeGrid.Abridged(),
                [.. Enumerable.Repeat(0.01, 17), .. reference.Rows($"inputs.{sex.Word()}_mx_rows_by_period")[period], 0.5]);
            var fit = CoherentKannisto.Fit(new(Observed(Sex.Male), Observed(Sex.Female)), from: 80, to: 99);
            foreach (var (sex, law) in new[] { (Sex.Male, fit.Male), (Sex.Female, fit.Female) })
            {
                // MortCast dates a group by its start, and treats 130+ as five years wide.
                Near.Equal(reference.Numbers("expected.d")[period], law.Slope, tolerance);
                Near.Equal(reference.Numbers($"expected.c_{sex.Word()}")[period], Math.Exp(law.Intercept + (2.5 * law.Slope)), tolerance);
                Near.Equal(reference.Rows($"expected.{sex.Word()}_mx_rows_by_period")[period],
                    fit.Extend(135)[sex].Values.Skip(21).SkipLast(1), tolerance);
            }
        }
    }

    [Fact]
    public void Sexes_whose_separate_fits_cross_stay_apart_when_fitted_together()
    {
        var ages = AgeGrid.Abridged(95);
        DeathRates Law(Sex sex, double at85, double slope) =>
            new(sex, ages, ages.Select(age => 1 / (1 + Math.Exp(-at85 - (slope * (age.Middle - 85))))));
        var mortality = new Mortality(Law(Sex.Male, -1.8, 0.09), Law(Sex.Female, -2.2, 0.13));
        var (separate, together) = (mortality.Map(rates => Kannisto.Fit(rates).Extend()), CoherentKannisto.Fit(mortality).Extend());

        Assert.True(separate.Male[100] < separate.Female[100]);
        Assert.All(Enumerable.Range(95, 20), age => Assert.True(together.Male[age] > together.Female[age]));
        var exposure = Simulated.Flat(AgeGrid.SingleYears(), 100);
        Assert.InRange(CoherentKannisto.FitPoisson(mortality, exposure).Male.Slope, 0.1, 0.12);
    }

    [Fact]
    public void The_Poisson_fit_recovers_the_law_from_a_village_with_ages_where_nobody_died()
    {
        var (ages, random) = (AgeGrid.SingleYears(), new Random(1));
        double[] law = [.. ages.Select(age => 1 / (1 + Math.Exp(11 - (0.105 * age.Middle))))];
        double[] exposure = [.. ages.Starts.Select(age => 40 * Math.Exp(-0.1 * Math.Max(0, age - 70)))];
        var exact = Kannisto.FitPoisson(new(Sex.Male, ages, law), exposure);
        Near.Equal([-11, 0.105], [exact.Intercept, exact.Slope], 1e-8);

        DeathRates[] villages = [.. Enumerable.Range(0, 200).Select(_ =>
            DeathRates.FromCounts(Sex.Male, ages, law.Zip(exposure, (m, lived) => (double)Poisson.Sample(random, m * lived)), exposure))];
        Assert.True(villages.Count(rates => rates.Values.Take(65..95).Contains(0)) > 190);
        Near.Equal(0.105, villages.Select(rates => Kannisto.FitPoisson(rates, exposure, from: 65).Slope).Mean(), 0.04);
        Assert.Contains("male deaths in at least two",
            Assert.Throws<ArgumentException>(() => Kannisto.FitPoisson(villages[0].Scaled(0), exposure)).Message);
    }
}
