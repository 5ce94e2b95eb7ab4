using Microsoft.Data.Analysis;
using Renkou.Data;

namespace Renkou.Tests;

public class DataFrameQueriesTests
{
    private readonly DataFrame births = new(
        new StringDataFrameColumn("region", ["city", "city", "rural", "town"]),
        new Int32DataFrameColumn("age", [30, 20, 20, 20]),
        new DoubleDataFrameColumn("births", [1.0, 2, 4, 8]));

    [Fact]
    public void Filters_chain_with_grouping_and_end_in_a_sorted_series()
    {
        var byAge = births.Where("region", "city", "rural").GroupBy("age").Sum("births").ToSeries("age", "births");

        Assert.Equal([20, 30], byAge.Keys);
        Assert.Equal([6, 1], byAge.Values);
        Assert.Equal([2, 4, 8], births.Where("age", age => age < 30).Keep("births").Numbers("births"));
    }

    [Fact]
    public void A_join_keeps_every_row_in_order_and_each_key_once()
    {
        var women = new DataFrame(
            new Int32DataFrameColumn("age", [20, 20, 30]),
            new StringDataFrameColumn("region", ["rural", "city", "city"]),
            new DoubleDataFrameColumn("women", [40.0, 20, 10]));
        var joined = births.JoinOn(women, "region", "age");

        Assert.Equal(["region", "age", "births", "women"], joined.Columns.Select(column => column.Name));
        Assert.Equal([10, 20, 40, double.NaN], joined.Numbers("women"));
        Assert.Equal([30, 20, 20, 20], joined.Numbers("age"));
    }

    [Fact]
    public void Mistakes_name_the_column_and_the_choices()
    {
        static string Refusal(Func<object> query) => Assert.Throws<ArgumentException>(query).Message;

        Assert.Contains("city, rural, town", Refusal(() => births.Where("region", "urban")));
        Assert.Contains("region, age, births", Refusal(() => births.Keep("deaths")));
        Assert.Contains("Filter or group", Refusal(() => births.ToSeries("age", "births")));
        Assert.Contains("Int32 in one", Refusal(() => births.JoinOn(new(new DoubleDataFrameColumn("age", [20.0])), "age")));
    }
}
