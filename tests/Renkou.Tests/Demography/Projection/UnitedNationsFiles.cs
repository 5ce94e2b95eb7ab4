using System.Globalization;
using System.IO.Compression;

namespace Renkou.Tests;

/// <summary>The five-year tables of World Population Prospects 2024, for every country and period.</summary>
internal static class UnitedNationsFiles
{
    private static readonly Lazy<Dictionary<(int Code, int Year), Mortality>> Schedules = new(
        () => Read("mx_all.csv.gz", "mx_male", "mx_female").ToDictionary(pair => pair.Key, pair => new Mortality(
            new(Sex.Male, AgeGrid.Abridged(), pair.Value[0]), new(Sex.Female, AgeGrid.Abridged(), pair.Value[1]))),
        LazyThreadSafetyMode.PublicationOnly);

    /// <summary>Abridged death rates by country and the period's first year, from 1950 to 2095.</summary>
    public static IReadOnlyDictionary<(int Code, int Year), Mortality> Mortality => Schedules.Value;

    /// <summary>The chosen columns by country and first year. The files list ages in order and quote nothing.</summary>
    public static Dictionary<(int Code, int Year), double[][]> Read(string file, params string[] columns)
    {
        using var stream = File.OpenRead(OutsideFiles.Find($"figures/un/wpp2024_5x5_{file}"));
        using var reader = new StreamReader(
            file.EndsWith(".gz", StringComparison.Ordinal) ? new GZipStream(stream, CompressionMode.Decompress) : stream);
        var lines = reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        int[] wanted = [.. columns.Select(column => Array.IndexOf(lines[0].Split(','), column))];
        return lines.Skip(1).Select(line => line.Split(','))
            .GroupBy(row => (Code: (int)Number(row[0]), Year: (int)Number(row[1][..4])))
            .ToDictionary(rows => rows.Key, rows => wanted.Select(column => rows.Select(row => Number(row[column])).ToArray()).ToArray());

        static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);
    }
}
