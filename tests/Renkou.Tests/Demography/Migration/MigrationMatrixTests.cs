using CsCheck;

namespace Renkou.Tests;

public class MigrationMatrixTests
{
    private static readonly AgeGrid Ages = AgeGrid.FiveYears();
    private static readonly MigrationMatrix ToTowns = new(Simulated.Regions, Ages, (from, _, _, _) => from == "rural" ? 0.02 : 0.001);

    [Fact]
    public void Moves_match_a_count_by_hand()
    {
        var start = Simulated.Flat(Ages, 1000, Simulated.Regions);
        var moved = ToTowns.Apply(start);

        Near.Equal(1000 - 40 + 2, moved["rural", Sex.Male, 20], 1e-14);
        Near.Equal(1000 + 20 - 1, moved["city", Sex.Female, 100], 1e-14);
        Near.Equal(20 * 42, ToTowns.Movers(start, "rural", "town"), 1e-14);
    }

    [Fact]
    public void An_urban_target_is_met_exactly_or_already_passed() =>
        Gen.Select(Simulated.Population(Ages, Simulated.Regions), Gen.Double[0, 0.9]).ForAll(
            (start, target) =>
            {
                var moved = ToTowns.ScaledToUrbanShare(start, target).Apply(start);
                Near.Equal(Math.Max(target, start.UrbanShare()), moved.UrbanShare(), 1e-12);
                Near.Equal(start.Males, moved.Males, 1e-12);
            });

    [Fact]
    public void A_target_that_the_pattern_cannot_reach_is_refused()
    {
        var youngOnly = new MigrationMatrix(["rural", "city"], Ages, (from, _, _, age) => from == "rural" && age.Start == 20 ? 0.1 : 0);
        var error = Assert.Throws<ArgumentException>(() => youngOnly.ScaledToUrbanShare(Simulated.Flat(Ages, 10, "city", "rural"), 0.9));
        Assert.Contains("in 2020 needs 336 people to leave rural", error.Message);
    }

    [Fact]
    public void Shares_that_add_up_past_everyone_are_refused() =>
        Assert.Contains("aged 0-4 in rural", Assert.Throws<ArgumentException>(() => ToTowns.Scaled(30)).Message);
}
