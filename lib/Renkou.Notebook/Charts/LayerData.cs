using System.Globalization;
using Deedle;
using Microsoft.Data.Analysis;

namespace Renkou.Notebook;

internal enum Mark
{
    Line,
    Points,
    Bars,
    Band,
    Horizontal,
    Vertical,
}

/// <summary>What a <see cref="Layer"/> holds. Each x is a double or an escaped label.</summary>
internal sealed record LayerData(Mark Mark, string Name, object[] X, double[] Y)
{
    public string ColourKey { get; init; } = Name;

    public double[] Low { get; init; } = [];

    public string? Dash { get; init; }

    public bool IsMuted { get; init; }

    public string[]? Labels { get; init; }

    public bool IsReference => Mark is Mark.Horizontal or Mark.Vertical;

    public static LayerData Of<TX>(Mark mark, string name, IEnumerable<TX> x, IEnumerable<double> y)
    {
        ArgumentNullException.ThrowIfNull(name);
        var layer = new LayerData(mark, name, Places(x), [.. y]);
        return layer.X.Length == layer.Y.Length
            ? layer
            : throw new ArgumentException($"'{name}' has {layer.X.Length} x values but {layer.Y.Length} y values.");
    }

    public static LayerData Of<TX>(Mark mark, string name, IEnumerable<TX> x, Func<TX, double> y)
    {
        TX[] places = [.. x];
        return Of(mark, name, places, places.Select(y));
    }

    public static LayerData Of<TX>(Mark mark, string name, IEnumerable<KeyValuePair<TX, double>> values)
    {
        KeyValuePair<TX, double>[] pairs = [.. values];
        return Of(mark, name, pairs.Select(pair => pair.Key), pairs.Select(pair => pair.Value));
    }

    public static LayerData Of<TX>(Mark mark, string name, Series<TX, double> series) =>
        Of(mark, name, series.Keys, key => series.TryGet(key) is { HasValue: true } found ? found.Value : double.NaN);

    public static LayerData Of(Mark mark, string name, DataFrameColumn x, DataFrameColumn y) =>
        y.IsNumericColumn()
            ? Of(
                mark, name, x.Cast<object?>(),
                y.Cast<object?>().Select(value => NumberText.AsNumber(value) ?? double.NaN))
            : throw new ArgumentException(
                $"'{name}' needs numbers for y, but the column '{y.Name}' holds {y.DataType.Name}.");

    public LayerData Between(double from, double to)
    {
        if (IsReference || X.Any(place => place is not double))
        {
            throw new ArgumentException($"'{Name}' cannot be cut to a range: it needs points whose x are numbers.");
        }

        T[] Kept<T>(T[] values) => [.. values.Where((_, i) => (double)X[i] >= from && (double)X[i] <= to)];
        return this with { X = Kept(X), Y = Kept(Y), Low = Kept(Low), Labels = Labels is null ? null : Kept(Labels) };
    }

    public static object[] Places<T>(IEnumerable<T> values) =>
    [
        .. values.Select(value =>
            (object?)NumberText.AsNumber(value)
                ?? Theme.Text(Convert.ToString(value, CultureInfo.InvariantCulture) ?? "")),
    ];
}
