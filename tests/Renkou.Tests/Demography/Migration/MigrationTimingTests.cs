namespace Renkou.Tests;

public class MigrationTimingTests
{
    private static readonly AgeGrid Years = AgeGrid.SingleYears(), Groups = AgeGrid.FiveYears();

    [Theory]
    [InlineData(MigrationTiming.Even, 0.5)]
    [InlineData(MigrationTiming.Halves, 0.75)]
    [InlineData(MigrationTiming.End, 0)]
    public void Migrants_bear_children_for_a_share_of_a_wide_step(MigrationTiming timing, double share)
    {
        var model = Deathless(Groups, age => age == 25 ? 100 : 0) with { MigrationTiming = timing };
        Near.Equal(100 * 0.1 * 5 * share, model.Project(Simulated.Flat(Groups, 0), 2025).Steps[0].Births, absolute: 1e-9);
    }

    [Fact]
    public void A_wide_step_ages_migrants_as_a_steady_flow_does()
    {
        // With x migrants per year of age at exact age x, those who reach 25 are the integral of x (x - 20) / 5 from 20 to 25.
        double[] net = [.. Groups.Starts.Select(age => 5 * (age + 2.5))];
        var arrivals = new Arrivals(MigrationTiming.Even, Groups, net, new double[Groups.Count]);
        Near.Equal(175.0 / 3, arrivals.Early[Groups.IndexOf(20)], relative: 1e-12);
    }

    [Fact]
    public void Nobody_is_moved_at_ages_without_migrants()
    {
        var end = Deathless(Groups, age => age == 70 ? 100 : 0).Project(Simulated.Flat(Groups, 0), 2025).End;
        Assert.Equal(Groups.Starts.Select(age => age is 70 or 75 ? 50.0 : 0), end.Males);
    }

    [Fact]
    public void Leavers_may_come_from_the_cohort_that_enters_the_group()
    {
        var start = Simulated.Flat(Groups, 100).Map((_, _, age, count) => age.Start == 70 ? 10 : count);
        var end = Deathless(Groups, age => age == 70 ? -80 : 0).Project(start, 2025).End;
        Assert.Equal((30, 0), (end[Sex.Male, 70], end[Sex.Male, 75]));
        Assert.Throws<ArgumentException>(() => Deathless(Groups, age => age == 70 ? -111 : 0).Project(start, 2025));
    }

    [Fact]
    public void In_one_year_steps_even_is_half_at_each_end()
    {
        var (model, start) = (Deathless(Years, age => age * age), Simulated.Flat(Years, 100));
        Assert.Equal((model with { MigrationTiming = MigrationTiming.Halves })
            .Project(start, 2023).End.Females, model.Project(start, 2023).End.Females);
    }

    private static ProjectionModel Deathless(AgeGrid ages, Func<int, double> migrantsAt) =>
        new(new SurvivalRatios(ages, ages.Select(_ => 1.0)), FertilityRates.FromAge(15, Enumerable.Repeat(0.1, 35)))
        {
            NetMigration = _ => new(ages, ages.Starts.Select(migrantsAt), ages.Starts.Select(migrantsAt)),
        };
}
