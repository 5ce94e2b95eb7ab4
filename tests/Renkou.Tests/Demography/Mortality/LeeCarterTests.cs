using CsCheck;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Renkou.Tests;

public class LeeCarterTests
{
    private static readonly DeathRates Base = Simulated.Mortality(AgeGrid.Abridged()).Female;

    [SkippableFact]
    public void Fit_and_refit_match_the_demography_package_for_France()
    {
        var reference = OutsideFiles.Reference("lee_carter_france");
        var (rates, exposure) = (reference.Rows("inputs.mx_rows_by_age"), reference.Rows("inputs.exposure_rows_by_age"));
        var tolerance = reference.Number("tolerance.absolute");

        // The case has ages 60 to 74 alone. The fit never looks at the ages' labels, so they stand in as 0 to 14.
        var fit = LeeCarter.Fit(Enumerable.Range(1987, 20), year =>
            new(Sex.Female, AgeGrid.SingleYears(14), rates.Select(row => row[year - 1987])));
        var refit = fit.RefitToDeaths(year => exposure.Select(row => row[year - 1987]));

        Near.Equal(reference.Numbers("expected.ax"), fit.MeanLogRates, absolute: tolerance);
        Near.Equal(reference.Numbers("expected.bx"), fit.Pace, absolute: tolerance);
        Near.Equal(reference.Numbers("expected.kt"), fit.Index.Values, absolute: tolerance);
        Near.Equal(reference.Numbers("expected.kt_refit_to_total_deaths"), refit.Index.Values,
            absolute: reference.Number("tolerance.kt_refit_absolute"));
    }

    [Fact]
    public void A_steady_fall_at_uneven_years_is_continued_exactly() => Gen.Double[0.002, 0.04].Array[Base.Ages.Count].ForAll(falls =>
    {
        DeathRates At(int year) =>
            new(Sex.Female, Base.Ages, Base.Values.Zip(falls, (rate, fall) => rate * Math.Exp(-fall * (year - 2000))));
        var fit = LeeCarter.Fit([2020, 1982, 1990, 2000], At);

        Near.Equal(falls.Select(fall => fall / falls.Sum()), fit.Pace, 1e-9);
        Near.Equal([-falls.Sum(), 0, 1], [fit.Drift, fit.ShockDeviation, fit.ExplainedVariance], absolute: 1e-9);
        Near.Equal(At(2050).Values, fit.Forecast(2050).Values, 1e-9);
    });

    [Fact]
    public void Yearly_errors_are_those_of_a_random_walk_with_drift()
    {
        var fit = LeeCarter.Fit(Walk(new Random(1), 30));
        double[] changes = [.. fit.Index.Values.Zip(fit.Index.Values.Skip(1), (before, after) => after - before)];
        var (mean, deviation) = changes.MeanStandardDeviation();

        Near.Equal([mean, deviation, deviation / Math.Sqrt(29)], [fit.Drift, fit.ShockDeviation, fit.DriftError], 1e-12);
        Near.Equal(deviation * Math.Sqrt(10 + (100.0 / 29)), fit.ForecastIndex(2039).StandardError, 1e-12);
    }

    [Fact]
    public void The_80_percent_band_holds_about_80_percent_of_simulated_futures()
    {
        var random = new Random(2);
        var inside = Enumerable.Range(0, 600).Count(_ =>
        {
            var walk = Walk(random, 70);
            var fit = LeeCarter.Fit(walk.Where(pair => pair.Key % 2 == 0 && pair.Key <= 2040));
            return fit.Forecast(2069, 0.1)[60] < walk[2069][60] && walk[2069][60] < fit.Forecast(2069, 0.9)[60];
        });
        Assert.InRange(inside / 600.0, 0.74, 0.84);
    }

    [Fact]
    public void The_refit_gives_each_years_life_expectancy()
    {
        var random = new Random(3);
        var rates = Walk(random, 10)
            .ToDictionary(pair => pair.Key, pair => pair.Value.Map((_, m) => m * (0.9 + (0.2 * random.NextDouble()))));
        var fit = LeeCarter.Fit(rates).RefitToLifeExpectancy();

        Assert.All(rates, pair =>
            Near.Equal(pair.Value.LifeTable().LifeExpectancy(), fit.Rates(fit.Index[pair.Key]).LifeTable().LifeExpectancy(), 1e-9));
        Near.Equal(rates[2009].Values, fit.Forecast(2009, 0.9).Values, 1e-12);
    }

    [Fact]
    public void Rates_that_cannot_be_fitted_are_named()
    {
        static string Refusal(int years, Func<int, DeathRates> rates) =>
            Assert.Throws<ArgumentException>(() => LeeCarter.Fit(Enumerable.Range(2000, years), rates)).Message;

        Assert.Contains("age 5-9 in 2001 is 0", Refusal(3, year => Base.Map((age, rate) => (age.Start, year) == (5, 2001) ? 0 : rate)));
        Assert.Contains("no common change", Refusal(3, _ => Base));
        Assert.Contains("three years", Refusal(2, _ => Base));
        Assert.Contains("2002 are male", Refusal(3, year => year == 2002 ? Simulated.Mortality(Base.Ages).Male : Base));
    }

    [SkippableFact]
    public void A_high_probability_shortens_life_in_every_country_even_where_mortality_has_risen()
    {
        const int Ukraine = 804;
        foreach (var code in UnitedNationsCountry.AboveAMillion.Select(country => country.Code))
        {
            var fit = LeeCarter.Fit(Enumerable.Range(0, 14).Select(i => 1950 + (5 * i)),
                year => UnitedNationsFiles.Mortality[(code, year)].Male);
            double Life(double probability) => fit.Forecast(2050, probability).LifeTable().LifeExpectancy();
            Assert.True(Life(0.9) < Life(0.5) && Life(0.5) <= Life(0.1), $"{code}: {Life(0.9)}, {Life(0.5)}, {Life(0.1)}");
            if (code == Ukraine)
            {
                Assert.True(Life(0.5) < Life(0.1) && fit.Pace.Min() < 0);
                Near.Equal(Life(0.9), fit.Forecast(2050).WithLifeExpectancy(Life(0.9), fit.Pace).LifeTable().LifeExpectancy(), 1e-9);
            }
        }
    }

    [Fact]
    public void A_high_probability_shortens_life_where_a_high_index_lengthens_it()
    {
        // Children's rates, already low, fall fast. Adults' rise slowly, and decide the length of life.
        double[] levels = [0, 1.3, 1.8, 3.2, 4];
        var fit = LeeCarter.Fit(Enumerable.Range(2000, 5), year =>
            Base.Map((age, rate) => rate * Math.Exp(levels[year - 2000] * (age.Start < 15 ? -1 : 0.05))));
        var (low, high) = (fit.Forecast(2020, 0.1), fit.Forecast(2020, 0.9));

        Assert.True(high.LifeTable().LifeExpectancy() < low.LifeTable().LifeExpectancy());
        Near.Equal(Math.Sqrt(low[60] * high[60]), fit.Forecast(2020)[60], 1e-12);
    }

    [Fact]
    public void The_Poisson_fit_solves_the_likelihood_equations_of_a_town_with_empty_cells()
    {
        var random = new Random(4);
        var truth = Walk(random, 30);
        double[] exposure = [.. Base.Ages.Select(age => age.Start == 0 ? 600.0 : 3000)];
        var seen = truth.ToDictionary(pair => pair.Key, pair => DeathRates.FromCounts(Sex.Female, Base.Ages,
            pair.Value.Values.Zip(exposure, (rate, lived) => (double)Poisson.Sample(random, rate * lived)), exposure));
        var fit = LeeCarter.FitPoisson(seen.Keys, year => seen[year], _ => exposure);
        double Surplus(int year, int x) => exposure[x] * (seen[year].Values[x] - fit.Rates(fit.Index[year]).Values[x]);

        Assert.True(seen.Values.Sum(rates => rates.Values.Count(rate => rate == 0)) > 50);
        Near.Equal([1, 0], [fit.Pace.Sum(), fit.Index.Values.Sum()], absolute: 1e-9);
        Assert.All(seen.Keys, year => Near.Equal(0, fit.Pace.Select((b, x) => b * Surplus(year, x)).Sum(), absolute: 1e-5));
        Assert.All(Enumerable.Range(0, exposure.Length), x => Near.Equal(
            [0, 0], [seen.Keys.Sum(year => Surplus(year, x)), seen.Keys.Sum(year => fit.Index[year] * Surplus(year, x))], absolute: 1e-5));
        Near.Equal(truth[2029].LifeTable().LifeExpectancy(), fit.Forecast(2029).LifeTable().LifeExpectancy(), absolute: 1);
        Assert.All(fit.Forecast(2050).Values, rate => Assert.True(rate > 0));
    }

    [Fact]
    public void The_Poisson_fit_recovers_exact_rates_and_takes_ages_with_hardly_a_death()
    {
        var truth = Walk(new Random(5), 10);
        DeathRates Seen(int year) => truth[year].Map((age, rate) => age.Start == 5 || (age.Start == 10 && year < 2009) ? 0 : rate);
        var fit = LeeCarter.FitPoisson(truth.Keys, Seen, _ => Base.Ages.Select(_ => 1e4));

        Near.Equal(Base.Ages.Select(_ => 1.0 / Base.Ages.Count), fit.Pace, 1e-7);
        Near.Equal(truth[2004].Values.Skip(4), fit.Rates(fit.Index[2004]).Values.Skip(4), 1e-7);
        Assert.Equal(0, fit.Forecast(2030)[5]);
        Assert.Contains("2003 has too few", Assert.Throws<ArgumentException>(() => LeeCarter.FitPoisson(
            truth.Keys, year => truth[year].Scaled(year == 2003 ? 0 : 1), _ => Base.Ages.Select(_ => 1e4))).Message);
        Assert.Contains("no common change", Assert.Throws<ArgumentException>(() =>
            LeeCarter.FitPoisson(truth.Keys, _ => Base, _ => Base.Ages.Select(_ => 1e4))).Message);
    }

    [Fact]
    public void The_Poisson_fit_takes_an_age_whose_deaths_stop_for_good()
    {
        // Alone, this age would be fitted ever better by an ever steeper fall, with the first three years' indices drawn together.
        double[] exposure = [.. Base.Ages.Select(age => age.Start == 5 ? 1e5 : 200.0)];
        DeathRates Seen(int year) =>
            Base.Map((age, rate) => age.Start != 5 ? rate * Math.Exp(-0.01 * (year - 2000)) : year < 2003 ? rate : 0);
        var fit = LeeCarter.FitPoisson(Enumerable.Range(2000, 10), Seen, _ => exposure);
        Near.Equal(Seen(2030)[70], fit.Forecast(2030)[70], 1e-6);
    }

    private static Dictionary<int, DeathRates> Walk(Random random, int years)
    {
        var level = 0.0;
        return Enumerable.Range(2000, years)
            .ToDictionary(year => year, _ => Base.Scaled(Math.Exp(level += Normal.Sample(random, -0.02, 0.03))));
    }
}
