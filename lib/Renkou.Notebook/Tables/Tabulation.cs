using System.Collections;
using System.Globalization;
using Deedle;
using MathNet.Numerics.LinearAlgebra;
using Microsoft.Data.Analysis;

namespace Renkou.Notebook;

/// <summary>Decides what shows as a table, and turns it into a grid.</summary>
internal static class Tabulation
{
    public static bool Covers(Type type) => Converter(type) is not null;

    public static Grid Of(object value) => Converter(value.GetType())!(value);

    private static Func<object, Grid>? Converter(Type type) => type switch
    {
        _ when type.IsAssignableTo(typeof(DataFrame)) => value => OfColumns([.. ((DataFrame)value).Columns]),
        _ when type.IsAssignableTo(typeof(DataFrameColumn)) => value => OfColumns([(DataFrameColumn)value]),
        _ when type.IsAssignableTo(typeof(IFrame)) => value => ((IFrame)value).Apply(new FrameGrid()),
        _ when IsSeries(type) => value => OfSeries((dynamic)value),
        _ when type.IsAssignableTo(typeof(Matrix<double>)) => value => OfMatrix((Matrix<double>)value),
        _ when type == typeof(double[,]) => value => OfMatrix(Matrix<double>.Build.DenseOfArray((double[,])value)),
        _ when type == typeof(Population) => value => DemographicGrids.Of((Population)value),
        _ when type == typeof(LifeTable) => value => DemographicGrids.Of((LifeTable)value),
        _ when type == typeof(Projection) => value => DemographicGrids.Of((Projection)value),
        _ when type == typeof(Mortality) => value => DemographicGrids.Of((Mortality)value),
        _ when type == typeof(NetMigrants) => value => DemographicGrids.Of((NetMigrants)value),
        _ when type == typeof(AgeGrid) => value => DemographicGrids.Of((AgeGrid)value),
        _ when type.IsAssignableTo(typeof(AgeSchedule)) => value => DemographicGrids.Of((AgeSchedule)value),
        _ when type.IsAssignableTo(typeof(StepAccount)) => value => DemographicGrids.Of((StepAccount)value),
        _ when ObjectGrids.IsSequence(type) => value => ObjectGrids.OfMany((IEnumerable)value),
        _ when ObjectGrids.IsRow(type) => ObjectGrids.OfOne,
        _ => null,
    };

    private static bool IsSeries(Type? type) =>
        type is not null
            && (type.IsGenericType && type.GetGenericTypeDefinition() == typeof(Series<,>) || IsSeries(type.BaseType));

    private static Grid OfColumns(DataFrameColumn[] columns) =>
        new([.. columns.Select(column => column.Name)], columns.FirstOrDefault()?.Length ?? 0,
            (row, column) => columns[column][row]);

    private static Grid OfSeries<TKey, TValue>(Series<TKey, TValue> series) =>
        Grid.OfRows(["", "Value"],
            series.ObservationsAll.Select(pair => (object?[])[pair.Key, pair.Value.HasValue ? pair.Value.Value : null]))
            with
        { KeyColumns = 1 };

    private static Grid OfMatrix(Matrix<double> matrix)
    {
        string[] headers = ["",
            .. Enumerable.Range(0, matrix.ColumnCount).Select(column => column.ToString(CultureInfo.InvariantCulture))];
        return new Grid(headers, matrix.RowCount, (row, column) =>
            column == 0 ? row : (object)matrix[(int)row, column - 1])
        { KeyColumns = 1 };
    }

    private sealed class FrameGrid : IFrameOperation<Grid>
    {
        public Grid Invoke<TRow, TColumn>(Frame<TRow, TColumn> frame)
        {
            TRow[] keys = [.. frame.RowKeys];
            var columns = frame.ColumnKeys.Select(key => frame.Columns[key]).ToArray();
            string[] headers =
                ["", .. frame.ColumnKeys.Select(key => Convert.ToString(key, CultureInfo.InvariantCulture) ?? "")];
            return new Grid(headers, keys.Length, (row, column) =>
                column == 0 ? keys[row] : columns[column - 1].TryGet(keys[row]).ValueOrDefault)
            {
                KeyColumns = 1,
            };
        }
    }
}
