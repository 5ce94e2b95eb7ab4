using Renkou.Data;

namespace Renkou.Tests;

public class ViewTests
{
    private static readonly AgeGrid Ages = AgeGrid.FiveYears(10);
    private static readonly Population North = new(2000, Ages, [1_411_778_724, 2, 3], [4, 5, 6], "north");
    private static readonly Population South = new(2000, Ages, [10, 20, 30], [40, 50, 60], "south");
    private static readonly Mortality Deaths = new(new(Sex.Male, Ages, [0, 0, 0.5]), new(Sex.Female, Ages, [0, 0, 0.25]));
    private static readonly FertilityRates Births = new(Ages, [0, 0.2, 0]);

    [Fact]
    public void A_population_keeps_its_regions_labels_and_every_digit()
    {
        var both = Population.Combine(North, South);
        var frame = both.ToDataFrame();
        Assert.Equal([2000, "north", "0-4", 1_411_778_724.0, 4.0], frame.Rows[0]);
        Assert.Equal([2000, "south", "10+", 30.0, 60.0], frame.Rows[5]);
        Assert.Equal(55, both.ToFrame()["female"][5]);
    }

    [Fact]
    public void A_life_table_shows_its_columns()
    {
        var table = Deaths.Male.LifeTable();
        Assert.Equal([12, 7, 2], table.ToDataFrame().Numbers("ex"));
        Assert.Equal([5, 5, 2], table.ToDataFrame().Numbers("Lx"));
        Assert.Equal([1, 1, 1], table.ToDataFrame().Numbers("lx"));
        Assert.Equal(7, table.ToFrame()["Tx"][5]);
    }

    [Fact]
    public void Rates_are_named_by_their_kind()
    {
        Assert.Equal([0, 0.2, 0], Births.ToDataFrame().Numbers("fertility_rate"));
        Assert.Equal([0, 0, 0.5], Deaths.Male.ToDataFrame().Numbers("death_rate"));
        Assert.Equal([0, 0, 0.25], Deaths.ToDataFrame().Numbers("female"));
        Assert.Equal([1, -2, 3], new NetMigrants(Ages, [1, -2, 3], [0, 0, 0]).ToDataFrame().Numbers("male"));
        Assert.Equal(0.2, Births.ToSeries()[5]);
    }

    [Fact]
    public void A_projections_rows_balance_and_the_last_has_no_flows()
    {
        var projection = new ProjectionModel(Deaths, Births).Project(South, 2010);
        var frame = projection.ToFrame();
        Near.Equal(frame["population"][2010], (frame["population"] + frame["births"] - frame["deaths"])[2005], relative: 1e-12);
        Assert.Null(projection.ToDataFrame()["births"][2]);
        Assert.Equal(frame["population"].Observations, projection.Series(population => population.Total).ToSeries().Observations);
    }

    [Theory]
    [InlineData("men", "year, region, age, male, female")]
    [InlineData("age", "does not hold numbers")]
    public void A_column_without_numbers_is_refused(string column, string reason) =>
        Assert.Contains(reason, Assert.Throws<ArgumentException>(() => North.ToDataFrame().Numbers(column)).Message);
}
