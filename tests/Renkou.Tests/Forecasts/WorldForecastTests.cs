using Renkou.Data;

namespace Renkou.Tests;

public class WorldForecastTests
{
    private static readonly WorldEstimates World = SmallWorld.Estimates;
    private static readonly ForecastOptions Options = SmallWorld.Options;

    [Theory]
    [InlineData(BayesianMethod.Calibrated)]
    [InlineData(BayesianMethod.UnitedNations)]
    public void No_figure_after_the_origin_changes_anything(BayesianMethod method)
    {
        var options = Options with { From = 1990, Method = method };
        var (before, after) =
            (World.Forecast(options), new WorldEstimates(World.Select(country => Altered(country, 1990))).Forecast(options));
        Assert.DoesNotContain("Qatar", after.Countries.Select(country => country.Name));
        Assert.Equal(before.ForEach(country => country.Values()), after.ForEach(country => country.Values()));
        Assert.Equal(before["India"].Trajectory(3).End.Males, after["India"].Trajectory(3).End.Males);
    }

    [Fact]
    public void Each_kind_of_figure_at_the_origin_does_count()
    {
        var (options, india) = (Options with { From = 1990, To = 2020 }, World["India"]);
        var (usual, other) = (World.Forecast(options)["India"].Population.In(2020), Altered(india, 1985));
        CountryEstimates[] changes =
        [
            india with { Population = other.Population }, india with { Mortality = other.Mortality },
            india with { Fertility = other.Fertility }, india with { Tfr = other.Tfr },
            india with { FemaleE0 = other.FemaleE0 }, india with { MaleE0 = other.MaleE0 },
            india with { MigrationRate = other.MigrationRate },
        ];
        Assert.All(changes, changed => Assert.NotEqual(usual, World.With(changed).Forecast(options)["India"].Population.In(2020)));
    }

    [Fact]
    public void A_trajectory_is_the_same_in_a_longer_or_larger_forecast_on_any_threads()
    {
        var expected = SmallWorld.Forecast["Kenya"];
        Assert.Equal(
            expected.Values(5, 2050), World.Forecast(Options with { Trajectories = 5, To = 2050, Threads = 1 })["Kenya"].Values(5));
        Assert.Equal(expected.Values(), World.Forecast(Options with { Trajectories = 530, Threads = 3 })["Kenya"].Values());
        Assert.NotEqual(expected.Values(), World.Forecast(Options with { Seed = 2 })["Kenya"].Values());
    }

    [Fact]
    public void Migration_adds_up_to_nothing_and_countries_to_the_world_in_every_trajectory()
    {
        var forecast = World.Forecast(Options with { Trajectories = 530, To = 2060 });
        var countries = forecast.ForEach(country => (People: country.Population, Rate: country.MigrationRate));
        foreach (var (year, i) in forecast.Population.Years.Skip(1).SelectMany(year => Enumerable.Range(0, 11).Select(i => (year, 52 * i))))
        {
            double[] migrants = [.. countries.Select(country => country.Rate.In(year)[i] * country.People.In(year - 5)[i] / 200)];
            Assert.True(migrants.Sum(Math.Abs) > 1e4);
            Near.Equal(0, migrants.Sum(), absolute: 0.01);
            Near.Equal(forecast.Population.In(year)[i], countries.Sum(country => country.People.In(year)[i]), relative: 1e-12);
        }
    }

    [Theory]
    [InlineData("Niger", false)]
    [InlineData("Qatar", false)]
    [InlineData("Russia", true)]
    public void The_vector_path_equals_the_plain_engine(string country, bool wide)
    {
        var forecast = SmallWorld.Forecast[country];
        var result = forecast.Run(new() { Uses512Bits = wide, Indicators = [Indicator.Count(65)] });
        foreach (var index in (int[])[0, 29, 60])
        {
            var end = forecast.Trajectory(index).End;
            Near.Equal(
                [end.Total, end.Count(65)], [result.Total.In(2100)[index], result[Indicator.Count(65)].In(2100)[index]], relative: 1e-12);
        }
    }

    [Theory]
    [InlineData("Kenya")]
    [InlineData("France")]
    public void A_trajectory_is_what_the_public_parts_give_for_its_paths(string name)
    {
        const int Index = 7;
        var (forecast, country, patterns) = (SmallWorld.Forecast[name], World[name], new WorldPatterns(World, 2020));
        var (female, male, migration) = (forecast.FemaleE0.Path(Index), forecast.MaleE0.Path(Index), forecast.MigrationRate.Path(Index));
        var median = SmallWorld.Forecast.Model.Fertility.Project(name, 2100, 200, seed: 1).Band(2100).Median;
        var fertility = patterns.FertilityOf(country).Along(country.Tfr.Values, forecast.Tfr.Path(Index).Values, median);
        var model = new ProjectionModel(
            step => patterns.MortalityOf(country).At(female[step.Year + 5], male[step.Year + 5]),
            step => fertility[(step.Year - 2020) / 5].WithSexRatioAtBirth(patterns.SexRatioOf(country, (step.Year - 2020) / 5)))
        {
            NetMigration = step => RogersCastro.Standard.Spread(migration[step.Year + 5] * step.Population.Total / 200, step.Population),
        };

        // The vector path takes its last move towards a life expectancy in a straight line, which the oldest feel most.
        var (expected, actual) = (model.Project(country.Population[2020], 2100).End, forecast.Trajectory(Index).End);
        Near.Equal(expected.Total, actual.Total, relative: 2e-5);
        Near.Equal([.. expected.Males, .. expected.Females], [.. actual.Males, .. actual.Females], relative: 1e-3);
    }

    [Fact]
    public void Single_ages_follow_the_same_paths_in_one_year_steps()
    {
        var china = SmallWorld.Forecast["China"];
        var yearly = china.From(UnitedNations.Population(2020));
        Assert.Equal(81, yearly.Population.Years.Count);
        Near.Equal(china.Tfr.In(2040), yearly.Tfr.In(2038), relative: 1e-12);
        Near.Equal(china.Population.In(2050), yearly.Population.In(2050), relative: 0.01);
        Near.Equal(china.Population.Quantile(0.5)[2100], yearly.Population.Quantile(0.5)[2100], relative: 0.01);
        Near.Equal(yearly.Trajectory(9).End.Total, yearly.Population.In(2100)[9], relative: 1e-12);
    }

    [Fact]
    public void A_scenario_changes_only_what_it_names()
    {
        var kenya = SmallWorld.Forecast["Kenya"];
        var childless = kenya.WithTfr((year, tfr) => year > 2030 ? 0 : tfr).WithMigrationRate((_, _) => 0);
        Assert.Equal(Enumerable.Range(0, 61).Select(i => i / 10.0), kenya.WithTfr((i, _, _) => i / 10.0).Tfr.In(2050));
        Assert.Equal(kenya.Tfr.In(2030), childless.Tfr.In(2030));
        Assert.Equal(kenya.MaleE0.In(2100), childless.MaleE0.In(2100));
        Assert.Equal(0, childless.Trajectory(0).End.Count(0, 69));
        Assert.True(childless.Trajectory(0).End.Count(70, 74) > 1e6);
    }

    [Fact]
    public void Outcomes_pair_each_band_with_its_own_year()
    {
        var forecast = World.Forecast(Options with { From = 2000, To = 2030 });
        var (kenya, outcomes) = (forecast["Kenya"], forecast["Kenya"].Outcomes(World["Kenya"]));
        Assert.Equal(new(20, ForecastBand.Of(kenya.Tfr.In(2020)), World["Kenya"].Tfr[2020]), outcomes["tfr"].Last());
        Near.Equal(100 * kenya.Population.Quantile(0.5)[2005] / World["Kenya"].Population[2005].Total,
            outcomes["population"].First().Band.Median, relative: 1e-9);
        Assert.Equal(11 * 2, forecast.Outcomes(World.Until(2010))["e0_male"].Count());
    }

    [Fact]
    public void A_forecast_can_be_cancelled_at_any_stage() => Assert.All([0.1, 0.91], share =>
    {
        using var stop = new CancellationTokenSource();
        var options = Options with { Trajectories = 1600, Progress = new Watcher(done => (done >= share ? stop : null)?.Cancel()) };
        Assert.ThrowsAny<OperationCanceledException>(() => World.Forecast(options, stop.Token));
    });

    [Theory]
    [InlineData(1, 100)]
    [InlineData(5, 85)]
    public void A_small_place_with_death_rates_on_its_own_ages_has_nearly_the_same_forecast(int width, int openAge)
    {
        var (kenya, ages) = (World["Kenya"], width == 1 ? AgeGrid.SingleYears(openAge) : AgeGrid.FiveYears(openAge));
        var isle = kenya with { Name = "Isle", Code = 0, Population = Each(kenya.Population, people => people.ScaledTo(1800)) };
        var (usual, own) = (Forecast(isle), Forecast(isle with { Mortality = Each(isle.Mortality, rates => rates.Regrouped(ages)) }));

        Near.Equal(usual.Population.In(2050), own.Population.In(2050), relative: 0.01);
        Assert.Matches(@"^Isle from 2020: [23]\.\d thousand in 2050", own.ToString());

        static CountryForecast Forecast(CountryEstimates place) => World.With(place).Forecast(Options with { To = 2050 })[place.Name];

        static Dictionary<int, T> Each<T>(IReadOnlyDictionary<int, T> figures, Func<T, T> change) =>
            figures.ToDictionary(figure => figure.Key, figure => change(figure.Value));
    }

    [Fact]
    public void Bad_input_is_refused_by_name()
    {
        var (kenya, forecast) = (World["Kenya"], SmallWorld.Forecast["Kenya"]);
        Refuses("Kenya has no fertility rates for 2020", kenya with { Fertility = kenya.Until(2015).Fertility });
        Refuses("Kenya has no death rates for 2020", kenya with { Mortality = kenya.Until(2015).Mortality });
        Refuses("Kenya", kenya with { Tfr = kenya.Tfr.Until(2010) });
        Refuses("Kenya has no population for 2020", kenya with { Population = kenya.Until(2015).Population });
        Refuses("Kenya", kenya with { Mortality = kenya.Mortality.ToDictionary(period => period.Key, period => period.Value.Scaled(0)) });
        Refuses("periods of Kenya, 1948 to 2018", kenya with { Tfr = new("mine", 1948, kenya.Tfr.Values) });
        Says("starts in 2020", () => forecast.From(kenya.Population[2015]));
        Says("single ages", () => forecast.From(kenya.Population[2020].Regrouped(AgeGrid.FromStarts([0, 15, 65]))));
        Says("Total fertility in 2025 is -1", () => forecast.WithTfr((_, _) => -1));
        Says("Two countries are named Kenya", () => new WorldEstimates([kenya, kenya]));

        static void Refuses(string cause, CountryEstimates country) => Says(cause, () => World.With(country).Forecast(Options));

        static void Says(string cause, Func<object> call) => Assert.Contains(cause, Assert.Throws<ArgumentException>(call).Message);
    }

    /// <summary>The country with every figure after a year changed: levels, patterns, sex ratios, and size across a million.</summary>
    private static CountryEstimates Altered(CountryEstimates country, int after)
    {
        return country with
        {
            Population =
                Each(country.Population, people => people.Map((_, _, age, _) => 1 + age.Start).ScaledTo(country.Code % 4 == 0 ? 2e6 : 5e5)),
            Mortality = Each(country.Mortality, both => both.Map(rates => rates.Map((age, rate) => age.Start < 60 ? 3 * rate : rate / 2))),
            Fertility = Each(country.Fertility, _ => FertilityRates.FromAge(30, [0.1, 0.1], 5, sexRatioAtBirth: 1.3)),
            Tfr = Later(country.Tfr, -0.4),
            FemaleE0 = Later(country.FemaleE0, 3),
            MaleE0 = Later(country.MaleE0, -2),
            MigrationRate = Later(country.MigrationRate, 9),
        };

        Dictionary<int, T> Each<T>(IReadOnlyDictionary<int, T> figures, Func<T, T> change) =>
            figures.ToDictionary(figure => figure.Key, figure => figure.Key > after ? change(figure.Value) : figure.Value);

        PeriodSeries Later(PeriodSeries series, double shift) =>
            new(series.Country, series.FirstYear, series.Years.Select(year => series[year] + (year > after ? shift : 0)));
    }

    private sealed class Watcher(Action<double> see) : IProgress<double>
    {
        public void Report(double value) => see(value);
    }
}
