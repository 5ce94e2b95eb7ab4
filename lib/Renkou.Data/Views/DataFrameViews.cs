using System.Globalization;
using Microsoft.Data.Analysis;

namespace Renkou.Data;

/// <summary>
/// The library's types as data frames, each a new copy. Ages are labels: <c>7</c>, <c>5-9</c>, <c>100+</c>.
/// </summary>
public static class DataFrameViews
{
    /// <summary>Columns <c>year, region, age, male, female</c>, in persons.</summary>
    public static DataFrame ToDataFrame(this Population population)
    {
        ArgumentNullException.ThrowIfNull(population);
        var rows = population.Regions.SelectMany(
            region => population.Ages.Select(age => (Region: region, Age: age))).ToArray();
        return new(
            new Int32DataFrameColumn("year", rows.Select(_ => population.Year)),
            new StringDataFrameColumn("region", rows.Select(row => row.Region)),
            new StringDataFrameColumn("age", rows.Select(row => row.Age.ToString())),
            new DoubleDataFrameColumn("male", rows.Select(row => population[row.Region, Sex.Male, row.Age.Start])),
            new DoubleDataFrameColumn("female", rows.Select(row => population[row.Region, Sex.Female, row.Age.Start])));
    }

    /// <summary>Columns <c>age, mx, ax, qx, lx, Lx, Tx, ex</c>, with l(0) = 1.</summary>
    public static DataFrame ToDataFrame(this LifeTable table) => ByAge(ViewColumns.Of(table));

    /// <summary>Columns <c>age, male, female</c>, in deaths per person-year.</summary>
    public static DataFrame ToDataFrame(this Mortality mortality) => ByAge(ViewColumns.Of(mortality));

    /// <summary>
    /// Columns <c>age</c> and <c>death_rate</c>, <c>fertility_rate</c>, <c>survival_ratio</c> or <c>value</c>.
    /// </summary>
    public static DataFrame ToDataFrame(this AgeSchedule schedule) => ByAge(ViewColumns.Of(schedule));

    /// <summary>Columns <c>age, male, female</c>, in persons per step.</summary>
    public static DataFrame ToDataFrame(this NetMigrants migrants) => ByAge(ViewColumns.Of(migrants));

    /// <summary>
    /// Columns <c>year, population, male, female, births, deaths, net_migrants</c>, in persons, over all regions.
    /// A row's flows are those of the step that starts in its year, so the last row has none.
    /// </summary>
    public static DataFrame ToDataFrame(this Projection projection)
    {
        var columns = ViewColumns.Of(projection);
        return new([new Int32DataFrameColumn("year", projection.Years), .. columns.Select(ToColumn)]);
    }

    /// <summary>A numeric column as doubles, with NaN where a value is missing.</summary>
    public static double[] Numbers(this DataFrame frame, string column) => frame.Named(column).IsNumericColumn()
        ? [.. frame[column].Cast<object?>()
            .Select(value => Convert.ToDouble(value ?? double.NaN, CultureInfo.InvariantCulture))]
        : throw new ArgumentException($"The column '{column}' does not hold numbers.");

    internal static DataFrameColumn ToColumn((string Name, IEnumerable<double> Values) column) =>
        new DoubleDataFrameColumn(
            column.Name, column.Values.Select(value => double.IsNaN(value) ? (double?)null : value));

    private static DataFrame ByAge(ViewColumns.ByAge view) =>
        new([new StringDataFrameColumn("age", view.Ages.Select(age => age.ToString())),
            .. view.Columns.Select(ToColumn)]);
}
