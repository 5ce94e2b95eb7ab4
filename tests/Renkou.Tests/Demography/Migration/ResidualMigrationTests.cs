using CsCheck;

namespace Renkou.Tests;

public class ResidualMigrationTests
{
    private static readonly AgeGrid Ages = AgeGrid.FiveYears(85);
    private static readonly ProjectionModel Closed =
        new(Simulated.Mortality(Ages), Simulated.Fertility()) { MigrationTiming = MigrationTiming.End };

    [Fact]
    public void The_residual_takes_any_census_exactly_to_any_later_one() =>
        Gen.Select(Simulated.Population(Ages, "a"), Simulated.Population(Ages, "a", "b"), Gen.Int[1, 20], Gen.Int[0, 17])
            .ForAll((earlier, counts, steps, empty) =>
            {
                var later = counts.AsOf(2020 + (5 * steps)).Map((_, _, age, count) => age.Start == 5 * empty ? 0 : count);
                var net = ResidualMigration.Between(earlier, later, Simulated.Mortality(Ages), Simulated.Fertility());
                var end = (Closed with { NetMigration = step => net[step.Year] }).Project(earlier, later.Year).End;
                Near.Equal([.. later.Males, .. later.Females], [.. end.Males, .. end.Females], 1e-9);
            }, cases: 40);

    [Fact]
    public void Steady_arrivals_of_one_cohort_are_found_and_their_children_are_not_taken_for_migrants()
    {
        var start = Simulated.Flat(Ages, 1000);
        NetMigrants Arriving(int year) =>
            new(Ages, Ages.Select(_ => 0.0), Ages.Starts.Select(age => age == year - 2000 ? 400.0 : 0));
        var later = (Closed with { NetMigration = step => Arriving(step.Year) }).Project(start, 2035).End;
        var net = ResidualMigration.Between(start, later, Simulated.Mortality(Ages), Simulated.Fertility());

        Assert.Equal([2020, 2025, 2030], net.Keys);
        Assert.All(net, step => Near.Equal(
            [.. Arriving(step.Key).Males, .. Arriving(step.Key).Females], [.. step.Value.Males, .. step.Value.Females], absolute: 1e-9));
        Assert.Contains("in order", Assert.Throws<ArgumentException>(() =>
            ResidualMigration.Between(later, start, Simulated.Mortality(Ages), Simulated.Fertility())).Message);
    }
}
