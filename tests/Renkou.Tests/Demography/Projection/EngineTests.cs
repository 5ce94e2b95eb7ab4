using CsCheck;
using MathNet.Numerics.LinearAlgebra;

namespace Renkou.Tests;

public class EngineTests
{
    private static readonly Gen<AgeGrid> Grids = Gen.OneOf(AgeGrid.SingleYears(), AgeGrid.FiveYears(), AgeGrid.SingleYears(60));
    private static readonly ProjectionModel Closed = new(Simulated.Mortality(AgeGrid.Abridged()), Simulated.Fertility());

    [Fact]
    public void Every_step_accounts_for_every_person_in_every_region() =>
        Gen.Select(Grids.SelectMany(ages => Simulated.Population(ages, Simulated.Regions)),
            Gen.Enum<Convention>(), Gen.Enum<MigrationTiming>(), Gen.Double[-3e5, 3e5])
            .ForAll(
                (start, convention, timing, net) =>
                {
                    var model = Closed with
                    {
                        Convention = convention,
                        MigrationTiming = timing,
                        Shortfall = Shortfall.Limit,
                        NetMigration = _ => new(start.Ages, start.Ages.Select(_ => net), start.Ages.Select(_ => -net / 3)),
                        Moves = _ => new(start.Regions, start.Ages, (from, to, _, age) => (from.Length + age.Start + to.Length) / 400.0),
                    };
                    foreach (var step in model.Project(start, 2030).Steps)
                    {
                        Near.Equal(step.Start.Total + Change(step), step.End.Total, 1e-12);
                        Near.Equal(3 * start.Ages.Count * (net - (net / 3)), step.NetMigrants - step.UnmetDepartures, 1e-9, 1e-4);
                        Assert.All(start.Regions, region => Near.Equal(
                            step.Start.Region(region).Total + Change(step.Region(region)), step.End.Region(region).Total, 1e-12));
                        Assert.All(start.Regions, region => Assert.True(step.End.Region(region).Males.Min() >= 0));
                    }
                },
            cases: 30);

    [Fact]
    public void The_Leslie_matrix_agrees_with_the_engine() =>
        Gen.Select(Grids.SelectMany(ages => Simulated.Population(ages, "")), Gen.Enum<Convention>(), Gen.Double[0.5, 7]).ForAll(
            (start, convention, total) =>
            {
                var (mortality, fertility) = (Simulated.Mortality(start.Ages), Simulated.Fertility(total));
                var projection = new ProjectionModel(mortality, fertility) { Convention = convention }.Project(start, 2035);
                var leslie = Leslie.Matrix(start.Ages, mortality, fertility, convention);
                var women = projection.Steps.Aggregate(Vector<double>.Build.DenseOfEnumerable(start.Females), (now, _) => leslie * now);
                Near.Equal(women, projection.End.Females, 1e-12);
            },
            cases: 30);

    [Fact]
    public void The_simple_convention_matches_a_step_by_hand()
    {
        var ages = AgeGrid.SingleYears(3);
        double[] rates = [0.1, 0.2, 0.3, 0.5];
        var mortality = new Mortality(new(Sex.Male, ages, rates), new(Sex.Female, ages, rates));
        var model = new ProjectionModel(mortality, new(ages, [0, 0.5, 0.25, 0], 1.5)) { Convention = Convention.Simple };
        var end = model.Project(new(2000, ages, [10, 10, 10, 10], [100, 80, 40, 20]), 2001).End;

        Near.Equal([20, 90, 64, 28 + 10], end.Females, 1e-14);
        Near.Equal([30, 9, 8, 7 + 5], end.Males, 1e-14);
    }

    [Fact]
    public void Rates_see_the_year_the_region_and_the_state()
    {
        var seen = new List<(int, string, double, int?)>();
        var model = Closed with
        {
            Fertility = step =>
            {
                seen.Add((step.Year, step.Region, step.Population.Total, step.Previous?.Year));
                return Simulated.Fertility();
            },
        };
        var run = model.Project(Simulated.Flat(AgeGrid.FiveYears(), 10, "a", "b"), 2030);

        Assert.Equal(
            [(2020, "a", 840, null), (2020, "b", 840, null), (2025, "a", run[2025].Total, 2020), (2025, "b", run[2025].Total, 2020)], seen);
    }

    [Fact]
    public void More_leaving_than_live_there_names_the_year_region_sex_and_age()
    {
        var ages = AgeGrid.FiveYears();
        var leaving = new NetMigrants(ages, ages.Select(age => age.Start == 20 ? -50.0 : 0), new double[ages.Count]);
        var model = Closed with { NetMigration = step => step.Region == "b" ? leaving : null };
        var error = Assert.Throws<ArgumentException>(() => model.Project(Simulated.Flat(ages, 10, "a", "b"), 2030));

        Assert.Equal("From 2020 to 2025 in b: More people leave than live there: 40 of 9.98 males aged 20-24.", error.Message);
    }

    [Theory]
    [InlineData(2032, "try 2030 or 2035")]
    [InlineData(2015, "cannot go back")]
    [InlineData(int.MaxValue, "limit")]
    public void A_year_out_of_reach_is_refused(int to, string message) =>
        Assert.Contains(
            message, Assert.Throws<ArgumentException>(() => Closed.Project(Simulated.Flat(AgeGrid.FiveYears(), 1), to)).Message);

    [Fact]
    public void Unequal_age_groups_are_refused() =>
        Assert.Contains(
            "one width", Assert.Throws<ArgumentException>(() => Closed.Project(Simulated.Flat(AgeGrid.Abridged(), 1), 2030)).Message);

    [Fact]
    public void The_peak_is_the_highest_year()
    {
        var young = Simulated.Flat(AgeGrid.SingleYears(), 100).Map((_, _, age, count) => age.Start < 30 ? count : 0);
        var run = Closed.Project(young, 2150);

        Assert.InRange(run.Peak().Year, 2021, 2149);
        Assert.Equal(run.Series(population => population.Total).Values.Max(), run.Peak().Total);
        Assert.Contains("2020 to 2150", Assert.Throws<ArgumentException>(() => run[2151]).Message);
    }

    private static double Change(StepAccount step) => step.Births - step.Deaths + step.NetMigrants + step.MovedIn - step.MovedOut;

    [Fact]
    public void A_flow_is_dated_by_the_start_of_its_step_and_says_so()
    {
        var ages = AgeGrid.FiveYears();
        var projection = new ProjectionModel(Simulated.Mortality(ages), Simulated.Fertility()).Project(Simulated.Flat(ages, 1000), 2030);

        Assert.Equal([2020, 2025], projection.Flows(step => step.Births).Keys);
        Near.Equal(projection[2030].Total - projection[2025].Total, projection.Flows(step => step.Births - step.Deaths)[2025], 1e-12);
        Assert.StartsWith("From 2025 to 2030: ", projection.Steps[1].ToString());
    }
}
