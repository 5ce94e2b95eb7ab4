using CsCheck;
using MathNet.Numerics.Statistics;
using Renkou.Data;

namespace Renkou.Tests;

public class WorldModelTests
{
    private static readonly SamplerOptions Brief = new() { Chains = 2, Warmup = 100, Draws = 25, Thin = 2, Extensions = 0, Threads = 1 };
    private static readonly CountryHistory[] Some = [.. UnitedNations.World.Histories.Where((_, index) => index % 7 == 0)];
    private static readonly Lazy<WorldModel> Fitted = new(() => WorldModel.Fit(Some, seed: 1, options: Brief));

    [Fact]
    public void Figures_after_the_origin_change_nothing_and_one_at_the_origin_does()
    {
        double[] Forecast(int firstChanged)
        {
            PeriodSeries Changed(PeriodSeries s) => new(s.Country, s.FirstYear, s.Years.Select(y => s[y] * (y >= firstChanged ? 0.9 : 1)));
            var known = Some.Select(h =>
                new CountryHistory(Changed(h.Tfr), Changed(h.FemaleE0), Changed(h.MaleE0), Changed(h.MigrationRate)));
            return Numbers(WorldModel.Fit(known.Select(history => history.Until(1990)), seed: 1, options: Brief));
        }

        Assert.Equal(Forecast(firstChanged: 3000), Forecast(firstChanged: 1995));
        Assert.NotEqual(Forecast(firstChanged: 3000), Forecast(firstChanged: 1990));
    }

    [Fact]
    public void Neither_the_order_of_the_countries_nor_the_threads_change_a_fit() =>
        Assert.Equal(Numbers(Fitted.Value), Numbers(WorldModel.Fit(Enumerable.Reverse(Some), 1, options: Brief with { Threads = 2 })));

    [Fact]
    public void A_stored_fit_comes_back_whole_and_only_for_its_own_inputs()
    {
        var bytes = Fitted.Value.ToBytes();
        Assert.Equal(Numbers(Fitted.Value), Numbers(WorldModel.FromBytes(Some, BayesianMethod.Calibrated, bytes)));
        Assert.Throws<InvalidDataException>(() => WorldModel.FromBytes(Some, BayesianMethod.UnitedNations, bytes));
        Assert.Throws<InvalidDataException>(() => WorldModel.FromBytes(Some[1..], BayesianMethod.Calibrated, bytes));
        Assert.Throws<InvalidDataException>(() => WorldModel.FromBytes(Some, BayesianMethod.Calibrated, bytes[..9]));
        bytes[bytes.Length / 2] ^= 1;
        Assert.Throws<InvalidDataException>(() => WorldModel.FromBytes(Some, BayesianMethod.Calibrated, bytes));
    }

    [Fact]
    public void A_brief_fit_says_that_it_has_not_converged() =>
        Assert.Contains(Fitted.Value.Warnings, warning => warning.Contains("decline has not converged", StringComparison.Ordinal));

    [Fact]
    public void A_trajectory_is_the_same_in_a_longer_or_larger_run_and_stays_possible() =>
        Gen.Select(Gen.Int[0, Some.Length - 1].Select(country => Some[country]), Gen.Int, Gen.Int[0, 49]).ForAll((history, seed, index) =>
        {
            var many = Fitted.Value.Project(history.Country, 2200, 50, seed);
            var one = Fitted.Value.Project(history.Country, 2050, 1, seed, first: index);
            Assert.Equal(Each(many).SelectMany(p => p.Path(index)[..6].ToArray()), Each(one).SelectMany(p => p.Path(0).ToArray()));
            Assert.All(many.Tfr.At(2200), tfr => Assert.InRange(tfr, 0.5, 12));
            Assert.All(many.FemaleE0.At(2200).Concat(many.MaleE0.At(2200)), e0 => Assert.InRange(e0, 15, 120));
        }, cases: 30);

    [Theory]
    [InlineData(1, 1970)]
    [InlineData(3, 2020)]
    [InlineData(10, 1960)]
    public void Few_or_short_series_still_give_a_forecast(int countries, int origin)
    {
        var known = Some.Take(countries).Select(history => history.Until(origin)).ToArray();
        var paths = TfrModel.Fit(known.Select(history => history.Tfr), 1, options: Brief).Project(Some[0].Country, 2100, 50, 1);
        var women = LifeExpectancyModel.Fit(known.Select(history => history.FemaleE0), 1, options: Brief)
            .Project(Some[0].Country, 2100, 50, 1);
        Assert.All([paths.Band(2100), women.Band(2100)], band => Assert.True(band.Lower80 < band.Upper80));
    }

    [Fact]
    public void A_series_of_ones_own_takes_a_countrys_place()
    {
        var mine = new PeriodSeries(Some[0].Country, 2000, [3.4, 3.1, 2.8, 2.6]);
        var model = WorldModel.Fit([Some[0] with { Tfr = mine }, .. Some[1..]], seed: 1, options: Brief);
        Assert.InRange(Some[0].Tfr[2020], 4, 12);
        Assert.InRange(model.Project(mine.Country, 2025, 200, 1).Tfr.Band(2025).Median, 2.1, 2.6);
    }

    [Fact]
    public void A_country_that_never_had_migrants_leaves_the_world_much_as_it_was()
    {
        PeriodSeries[] rates = [.. UnitedNations.World.Histories.Select(history => history.MigrationRate)];
        var closed = MigrationRateModel.Fit([.. rates, new("closed", 1950, new double[14])], seed: 1).Posterior;
        var before = MigrationRateModel.Fit(rates, seed: 1).Posterior;
        Assert.Null(closed.Warning);
        Near.Equal(before["volatility_spread"].Mean, closed["volatility_spread"].Mean, relative: 0.15);
    }

    [Fact]
    public void On_the_world_from_1995_to_2010_the_calibrated_bands_score_better_than_the_UNs()
    {
        var world = UnitedNations.World.Until(2010);
        var known = world.Until(1995).Histories;
        BandScore[] Scores(BayesianMethod method)
        {
            var model = WorldModel.Fit(known, seed: 1, method, Brief with { Warmup = 300, Draws = 100 });
            var outcomes = model.Countries.Where(name => world.Any(country => country.Name == name))
                .Select(name => (Paths: Each(model.Project(name, 2010, 400, 1)), Later: world[name].History.All)).ToArray();
            return [.. Enumerable.Range(0, 4).Select(i => BandScore.Of(outcomes.SelectMany(one => one.Paths[i].Against(one.Later[i]))))];
        }

        var (ours, theirs) = (Scores(BayesianMethod.Calibrated), Scores(BayesianMethod.UnitedNations));
        Assert.All(ours, score => Assert.InRange(score.Coverage95, 0.92, 0.98));
        Assert.All(ours[1..].Zip(theirs[1..]), pair => Assert.True(pair.First.IntervalScore95 < pair.Second.IntervalScore95));
    }

    [Fact]
    public void Shocks_that_simulated_countries_shared_are_shared_in_their_futures()
    {
        var random = new Random(1);
        double[] shocks = [1, -1, -1, 1, 1, -1, 1, -1, -1, 1, -1, 1];
        PeriodSeries[] simulated =
        [
            .. Enumerable.Range(0, 20).Select(country => new PeriodSeries(
                $"country {country}", 1950, shocks.Select((shock, t) => 45 + (2 * t) + (shock / 2) + random.NextDouble()))),
        ];
        double Together(BayesianMethod method)
        {
            var model = LifeExpectancyModel.Fit(simulated, 1, method, Brief with { Warmup = 300 });
            double[] Next(string country) => model.Project(country, 2015, 2000, seed: 1).At(2015);
            return Correlation.Spearman(Next("country 0"), Next("country 1"));
        }

        Assert.InRange(Together(BayesianMethod.Calibrated), 0.3, 1);
        Assert.InRange(Together(BayesianMethod.UnitedNations), -0.1, 0.1);
    }

    [Fact]
    public void Bad_input_is_refused_by_country_and_period()
    {
        var (first, name) = (Some[0], Some[0].Country);
        Refused("of Oz in 1955-1960 is NaN", () => new PeriodSeries("Oz", 1950, [1, double.NaN]));
        Refused("Total fertility of Oz in 1950-1955 is 5400", () => TfrModel.Fit([new("Oz", 1950, [5400, 5100])], 1));
        Refused($"given twice for {name}", () => MigrationRateModel.Fit([first.MigrationRate, first.MigrationRate], 1));
        Refused("must end in one year", () => WorldModel.Fit([first.Until(2000), Some[1]], 1));
        Refused("give all four one name", () => WorldModel.Fit([first with { MaleE0 = Some[1].MaleE0 }], 1));
        Refused("has no country 'Oz'", () => Fitted.Value.Project("Oz", 2050, 1, 1));
        Refused("not in 2052", () => Fitted.Value.Project(name, 2052, 1, 1));
        Refused("ends in 2023", () => first.Tfr[2023]);

        static void Refused(string message, Func<object> mistake) =>
            Assert.Contains(message, Assert.Throws<ArgumentException>(mistake).Message, StringComparison.Ordinal);
    }

    private static PeriodPaths[] Each(CountryPaths paths) => [paths.Tfr, paths.FemaleE0, paths.MaleE0, paths.MigrationRate];

    private static double[] Numbers(WorldModel model) =>
        [.. Some.SelectMany(history => Each(model.Project(history.Country, 2050, 5, seed: 1))).SelectMany(paths => paths.At(2050))];
}
