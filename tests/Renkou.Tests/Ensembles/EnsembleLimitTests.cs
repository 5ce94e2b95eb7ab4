using Renkou.Data;
using static Renkou.Tests.EnsembleAgreementTests;

namespace Renkou.Tests;

/// <summary>What trajectories draw, and what holds them back.</summary>
public class EnsembleLimitTests
{
    private static readonly AgeGrid Ages = AgeGrid.FiveYears();
    private static readonly Population Start = Simulated.Flat(Ages, 1000, "north", "south");
    private static readonly EnsembleModel Closed = Model(Simulated.Mortality(AgeGrid.Abridged()));

    /// <summary>Log fertility as a random walk, whose tails are far too wide by 2100.</summary>
    internal static EnsembleModel RandomWalkInChina
    {
        get
        {
            var (mortality, fertility) = (China.Mortality(2020), China.Fertility(2020).WithTotal(1));
            var logTfr = Autoregression.Fit([UnitedNations.Series("tfr", 1995, 2023).Values.Select(tfr => Math.Log(tfr))], persistence: 1);
            var path = logTfr.Path(Math.Log(1.3)).Map((_, x) => Math.Exp(x));
            return new((_, _) => mortality, (_, _) => fertility) { FertilityFactor = path };
        }
    }

    [Fact]
    public void A_walk_past_the_highest_fertility_is_held_there_and_counted()
    {
        var model = RandomWalkInChina;
        var (ensemble, highest) = (model.Prepare(China.Census(2020), 2100), 1 / model.Fertility(2020, "").Values.Max());
        int[] beyond = [.. Enumerable.Range(0, 10_000).Where(index => model.FertilityFactor!.Sample(80, 1, index).Max() > highest)];
        var result = ensemble.Run(10_000, seed: 1);

        Assert.Equal(new(beyond.Length, 0, 0, 0), result.Limited);
        Assert.Equal($"10,000 trajectories: fertility held at a bound in {beyond.Length}", result.ToString());
        Assert.Equal(highest, ensemble.Draws(beyond[0], 1).FertilityFactor!.Max());
        Near.Equal(ensemble.Trajectory(beyond[0], 1).End.Total, result.Total.In(2100)[beyond[0]], 1e-12);
    }

    [Fact]
    public void A_path_that_starts_beyond_the_highest_rates_has_the_wrong_unit() =>
        Assert.Contains("per mille", Assert.Throws<ArgumentException>(
            () => (Closed with { FertilityFactor = new((_, _, byStep) => byStep.Fill(1300)) }).Prepare(Start, 2030).Run(3, 1)).Message);

    [Fact]
    public void Bounds_and_shortfalls_are_counted_by_source()
    {
        var index = new RandomPath((trajectory, _, byStep) => byStep.Fill(trajectory));
        var ensemble = (Closed with
        {
            FertilityFactor = index.Bounded(1, 2).Map((_, x) => x / 2),
            MortalityVariation = new(index.Map((step, k) => step == 1 && k >= 8 ? 50 : 0), (_, _) => 1),
            NetMigration = (year, _) =>
                year == 2020 ? new(Ages, Ages.Select(_ => 0.0), Ages.Starts.Select(age => age == 5 ? -300.0 : 0)) : null,
            MigrationTiming = MigrationTiming.End,
            MigrationFactor = index.Bounded(highest: 6),
            Shortfall = Shortfall.Limit,
        }).Prepare(Start, 2030);
        var result = ensemble.Run(10, seed: 1, new() { Indicators = [Indicator.UnmetDepartures] });

        Assert.Equal(new(Fertility: 8, Mortality: 2, Migration: 3, Shortfalls: 6), result.Limited);
        Near.Equal(2 * (1800 - (1000 * Closed.Mortality(2020, "").Survival(Sex.Female, Ages)[5])),
            result[Indicator.UnmetDepartures].In(2025)[9], 1e-12);
    }

    [Fact]
    public void A_walk_below_no_births_is_held_there_and_counted()
    {
        var falling = new RandomPath((_, _, byStep) => byStep.Fill(1)).Map((step, factor) => factor - (2 * step));
        var result = (Closed with { FertilityFactor = falling }).Prepare(Start, 2030)
            .Run(3, seed: 1, new() { Indicators = [Indicator.Births] });

        Assert.Equal(3, result.Limited.Fertility);
        Assert.Equal([0, 0, 0], result[Indicator.Births].In(2030));
        Assert.Throws<ArgumentException>(
            () => (Closed with { FertilityFactor = falling.Map((_, x) => -x) }).Prepare(Start, 2030).Run(3, seed: 1));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void By_default_a_few_impossible_draws_are_limited_and_most_are_refused(bool byUrbanShare)
    {
        // Either more are to leave the south than live there, or so many arrive that its young cannot make up the share.
        var everyone = new NetMigrants(Ages, Ages.Select(_ => 500.0), Ages.Select(_ => 500.0));
        EnsembleModel WithImpossible(int trajectories) => Closed with
        {
            NetMigration = (year, region) => year == 2025 && region == "south" ? everyone : null,
            MigrationFactor = new((index, _, byStep) => byStep.Fill(index >= trajectories ? 0 : byUrbanShare ? 4 : -3)),
            Moves = _ => byUrbanShare ? new(Start.Regions, Ages, (from, _, _, age) => from == "south" && age.Start < 20 ? 0.1 : 0) : null,
            UrbanShare = byUrbanShare ? _ => 0.52 : null,
            RuralRegion = "south",
        };
        var few = WithImpossible(5).Prepare(Start, 2030);
        var result = few.Run(10, seed: 1);

        Assert.Equal(new(0, 0, 0, Shortfalls: 5), result.Limited);
        Near.Equal(Enumerable.Range(0, 10).Select(index => few.Trajectory(index, 1).End.Total), result.Total.In(2030), 1e-12);
        Assert.Equal(6, Run(WithImpossible(6) with { Shortfall = Shortfall.Limit }).Limited.Shortfalls);
        Assert.All([WithImpossible(6), WithImpossible(1) with { Shortfall = Shortfall.Refuse }], model => Assert.Contains(
            byUrbanShare ? "An urban share of" : "More people leave", Assert.Throws<ArgumentException>(() => Run(model)).Message));
        if (byUrbanShare)
        {
            var villagers = Indicator.Count(region: "south");
            Assert.Equal(0, few.Trajectory(0, 1).End.Region("south").Count(0, 19), tolerance: 1e-9);
            Near.Equal(villagers.ValueFor(few.Trajectory(0, 1).End),
                few.Run(10, seed: 1, new() { Indicators = [villagers] })[villagers].In(2030)[0], 1e-12);
        }

        static EnsembleResult Run(EnsembleModel model) => model.Prepare(Start, 2030).Run(10, seed: 1);
    }

    [Fact]
    public void A_yearly_path_can_make_five_years_change_in_a_step()
    {
        var yearly = Autoregression.Fit([[0, 1, 2, 3]], persistence: 1).Path(last: 3);
        Assert.Equal([8, 13], (Closed with { MigrationFactor = yearly.Every(5) }).Prepare(Start, 2030).Draws(0, 1).MigrationFactor!);
    }

    [Fact]
    public void Draws_are_the_values_that_a_trajectory_used_in_each_region()
    {
        var model = Closed with
        {
            NetMigrationTotal = (_, _) => 10,
            MigrationFactor = RandomPath.ByRegion(_ => Walk(1)).Map((_, x) => x + 5),
            FertilityFactor = Walk(0.1).Map((_, x) => x + 1),
        };
        var ensemble = model.Prepare(Start, 2040);
        var (north, south) = (ensemble.Draws(3, 1, "north"), ensemble.Draws(3, 1, "south"));

        Near.Equal(ensemble.Trajectory(3, 1).Steps.Select(step => step.Region("south").NetMigrants / 10), south.MigrationFactor!, 1e-12);
        Assert.Empty(north.MigrationFactor!.Intersect(south.MigrationFactor!));
        Assert.Equal(north.FertilityFactor, south.FertilityFactor);
        Assert.Null(north.MortalityIndex);
        Assert.Contains("'north', 'south'", Assert.Throws<ArgumentException>(() => ensemble.Draws(3, 1)).Message);
    }
}
