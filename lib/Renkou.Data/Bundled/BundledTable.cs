using System.Collections.Concurrent;
using System.Globalization;
using CsvHelper;
using Deedle;
using Microsoft.Data.Analysis;

namespace Renkou.Data;

/// <summary>
/// One of the tables of official figures that are embedded in this assembly, or a selection of its rows.
/// </summary>
internal sealed class BundledTable
{
    private static readonly string[] LabelColumns = ["region", "province", "country", "origin", "destination", "sex"];
    private static readonly string[] WholeNumberColumns = ["year", "age", "order"];
    private static readonly ConcurrentDictionary<(string Folder, string Name), BundledTable> Parsed = new();

    private readonly string name;
    private readonly string[] columns;
    private readonly string[][] rows;

    private BundledTable(string name, string[] columns, string[][] rows) =>
        (this.name, this.columns, this.rows) = (name, columns, rows);

    public IEnumerable<string> Measures => columns.Where(column => !IsKey(column));

    public static IReadOnlyList<string> Names(string folder) =>
    [
        .. typeof(BundledTable).Assembly.GetManifestResourceNames()
            .Where(resource => resource.StartsWith(folder + "/", StringComparison.Ordinal))
            .Select(resource => Path.GetFileNameWithoutExtension(resource))
            .Order(StringComparer.Ordinal),
    ];

    public static BundledTable Open(string folder, string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return Parsed.GetOrAdd((folder, name), key => Parse(key.Folder, key.Name));
    }

    /// <summary>The rows that hold <paramref name="value"/>, in any letter case; all of them if it is null.</summary>
    public BundledTable Where(string column, string? value)
    {
        if (value is null)
        {
            return this;
        }

        var index = IndexOf(column);
        string[][] kept = [.. rows.Where(row => row[index].Equals(value, StringComparison.OrdinalIgnoreCase))];
        return kept.Length > 0
            ? new BundledTable($"{name} for {value}", columns, kept)
            : throw new ArgumentException(
                $"{name} has no {column} '{value}'. It has: {string.Join(", ", Distinct(column))}.");
    }

    public BundledTable Where(string column, int? value) =>
        Where(column, value?.ToString(CultureInfo.InvariantCulture));

    public BundledTable In(int? year) => Where("year", year);

    /// <summary>The rows of the latest listed year that is not after the one asked for.</summary>
    public BundledTable InForce(int year, int last)
    {
        var years = WholeNumbers("year");
        return year >= years[0] && year <= last
            ? In(years.Last(listed => listed <= year))
            : throw new ArgumentException(
                FormattableString.Invariant($"{name} has no year {year}. It runs from {years[0]} to {last}."));
    }

    public BundledTable Concat(BundledTable other) => new(name, columns, [.. rows, .. other.rows]);

    /// <summary>
    /// Adds up the rows that differ only in <paramref name="column"/>, which then reads <paramref name="label"/>.
    /// </summary>
    public BundledTable SumOver(string column, string label)
    {
        var summed = IndexOf(column);
        int[] keys = [.. Enumerable.Range(0, columns.Length).Where(i => i != summed && IsKey(columns[i]))];
        var groups = rows.GroupBy(row => string.Join('|', keys.Select(key => row[key])));
        return new BundledTable(name, columns, [.. groups.Select(Total)]);

        string[] Total(IEnumerable<string[]> group) =>
        [
            .. columns.Select((_, i) =>
                i == summed ? label
                : keys.Contains(i) ? group.First()[i]
                : group.Sum(row => ToNumber(row[i])).ToString("R", CultureInfo.InvariantCulture)),
        ];
    }

    public IReadOnlyList<string> Columns => columns;

    public bool Has(string column) => columns.Contains(column);

    /// <summary>A column's values without repeats, in the table's order.</summary>
    public string[] Distinct(string column) => [.. Labels(column).Distinct()];

    public string[] Labels(string column)
    {
        var index = IndexOf(column);
        return [.. rows.Select(row => row[index])];
    }

    /// <summary>A column's values, with NaN where none is published.</summary>
    public double[] Numbers(string column) => [.. Labels(column).Select(ToNumber)];

    public int[] WholeNumbers(string column) => [.. Numbers(column).Select(value => (int)value)];

    public DataFrame ToDataFrame() => new(columns.Select<string, DataFrameColumn>(column =>
        LabelColumns.Contains(column) ? new StringDataFrameColumn(column, Labels(column))
        : WholeNumberColumns.Contains(column) ? new Int32DataFrameColumn(column, WholeNumbers(column))
        : DataFrameViews.ToColumn((column, Numbers(column)))));

    /// <summary>For a paper's table, whose column names say nothing of their types.</summary>
    public DataFrame ToDataFrameByContent() => new(columns.Select<string, DataFrameColumn>(column =>
        Labels(column).All(
            cell => cell.Length == 0 || double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out _))
            ? DataFrameViews.ToColumn((column, Numbers(column)))
            : new StringDataFrameColumn(column, Labels(column))));

    public AgeGrid Ages() => AgeGrid.FromStarts(WholeNumbers("age"));

    public Population ToPopulation(int year, string region) =>
        new(year, Ages(), Numbers("male"), Numbers("female"), region);

    public Frame<int, string> ToYearlyFrame() =>
        DeedleViews.Keyed(Years(), Measures.Select(column => (column, Numbers(column).AsEnumerable())));

    public IReadOnlyDictionary<int, double> Series(string column, int? from, int? to)
    {
        var known =
            Years().Zip(Numbers(column), KeyValuePair.Create).Where(pair => !double.IsNaN(pair.Value)).ToArray();
        var wanted = known.Where(pair => !(pair.Key < from || pair.Key > to)).ToDictionary();
        return wanted.Count > 0
            ? new SortedDictionary<int, double>(wanted)
            : throw new ArgumentException(FormattableString.Invariant(
                $"{column} has no value in the years asked for. It runs from {known[0].Key} to {known[^1].Key}."));
    }

    private static BundledTable Parse(string folder, string name)
    {
        using var stream = typeof(BundledTable).Assembly.GetManifestResourceStream($"{folder}/{name}.csv")
            ?? throw new ArgumentException(
                $"There is no table '{name}'. The tables are: {string.Join(", ", Names(folder))}.");
        using var reader = CsvReader.Create(stream);
        List<string[]> records = [];
        while (reader.Read())
        {
            records.Add([.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetString)]);
        }

        return new BundledTable(name, [.. reader.Headers], [.. records]);
    }

    private static bool IsKey(string column) => LabelColumns.Contains(column) || WholeNumberColumns.Contains(column);

    private static double ToNumber(string cell) =>
        cell.Length == 0 ? double.NaN : double.Parse(cell, CultureInfo.InvariantCulture);

    private int[] Years() => Distinct("year").Length == rows.Length
        ? WholeNumbers("year")
        : throw new ArgumentException(
            $"{name} has several rows a year, by {string.Join(" and ", columns.Where(IsKey).Except(["year"]))}.");

    private int IndexOf(string column) => Array.IndexOf(columns, column) is >= 0 and var index
        ? index
        : throw new ArgumentException($"{name} has no column '{column}'. It has: {string.Join(", ", columns)}.");
}
