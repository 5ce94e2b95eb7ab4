namespace Renkou.Tests;

public class PopulationIndicatorsTests
{
    private static readonly AgeGrid Ages = AgeGrid.FromStarts([0, 15, 65]);

    private static readonly Population Sample = Population.Combine(
        new Population(2020, Ages, [10, 30, 5], [8, 22, 5], "city"),
        new Population(2020, Ages, [2, 4, 2], [0, 4, 8], "rural"));

    [Fact]
    public void Indicators_match_a_count_by_hand()
    {
        Assert.Equal(100, Sample.Total);
        Assert.Equal(0.2, Sample.Share(65));
        Assert.Equal(20 / 60.0, Sample.ChildDependency());
        Assert.Equal(40 / 60.0, Sample.TotalDependency());
        Assert.Equal(12 / 8.0, Sample.SexRatio(0, 14));
        Assert.Equal(0.8, Sample.UrbanShare());
        Assert.Equal(15 + (50 * 30 / 60.0), Sample.MedianAge());
    }

    [Fact]
    public void An_age_inside_a_group_is_refused() =>
        Assert.Contains("Age 60 falls inside the group 15-64", Assert.Throws<ArgumentException>(() => Sample.Share(60)).Message);

    [Fact]
    public void An_empty_population_gives_an_error_not_NaN()
    {
        Assert.Throws<ArgumentException>(() => Sample.ScaledTo(0).Share(65));
        Assert.Throws<ArgumentException>(() => Sample.ScaledTo(0).MedianAge());
    }
}
