using System.Globalization;

namespace Renkou.Data;

/// <summary>Says what was read, with the figures by which a demographer would see at a glance that it was misread.</summary>
internal static class Receipts
{
    public static string Of(TidyTable table)
    {
        var year = table.Rows.Max(row => row.Year);
        return $"{Read(table)}\n{Extent(table)}\nIn {(year is null ? "all" : $"{year}")}: {Figure(table, year, _ => true)}.";
    }

    public static string Reading(Part part)
    {
        var first = part.Variables[0];
        string[] letters = [.. part.Variables.Select(variable => variable.Column.Letter).Distinct()];
        var unit = part.Reading.Options.Unit ?? first.Meaning.Unit.Name(part.Quantity.IsCount());
        string?[] details =
        [
            first.Table.Sheet.Name is null ? null : $"sheet {Wording.Choices(part.Variables.Select(one => one.Table.Sheet.Name!))}",
            letters.Length > 2 ? $"{letters.Length} columns, {letters[0]} to {letters[^1]}" : $"column{(letters is [_] ? "" : "s")} {string.Join(" and ", letters)}",
            unit is null ? null : $"unit {unit}",
            first.Table.Origin switch { Origin.User => "as described", Origin.Publisher => "a known format", _ => null },
        ];
        return $"{part.Quantity.Words()} from {Path.GetFileName(part.Reading.File)} ({string.Join("; ", details.OfType<string>())})";
    }

    public static string Read(params TidyTable[] tables) => $"Read {string.Join(", ", tables.SelectMany(
        table => table.Provenance.Readings.DefaultIfEmpty($"{table.Measure.ColumnName()} from {table.Source}")))}.";

    private static string Extent(TidyTable table)
    {
        var (years, ages) = (Each(row => row.Year).Order().ToList(), Each(row => row.Age).OrderBy(age => age!.Value.Start).ToList());
        string?[] parts =
        [
            years is [] ? "no year" : years is [var year] ? $"{year}" : $"{years.Count} years from {years[0]} to {years[^1]}",
            Each(row => row.Region) switch { [] => null, [var only] => Wording.Quote(only!), var all => $"{all.Count} regions" },
            string.Join(" and ", Each(row => row.Sex).Select(sex => $"{Wording.Word(sex!.Value)}s").DefaultIfEmpty("no sexes")),
            ages is [] ? "no ages" : ages is [var age] ? $"age {age}" : $"ages {ages[0]} to {ages[^1]}",
        ];
        return $"It has {string.Join(", ", parts.OfType<string>())}.";

        List<T> Each<T>(Func<TidyRow, T> label) => [.. table.Rows.Select(label).Distinct().Where(one => one is not null)];
    }

    /// <summary>The headline figure of the rows in force in a year; a range, for the rates of several regions.</summary>
    public static string Figure(TidyTable table, int? year, Func<string?, bool> isUsed, int? step = null)
    {
        var series = table.Series().Where(one => !(one.Key.Year > year) && isUsed(one.Key.Region))
            .GroupBy(one => one.Key.Region)
            .SelectMany(region => region.GroupBy(one => one.Key.Year).MaxBy(one => one.Key ?? int.MinValue)!)
            .Where(one => table.Measure != Measure.Population || (one.Key.Year ?? year) == year).ToList();
        var isPerYear = step is not null || series.TrueForAll(one => table.Provenance.YearsOf(one.Key) is not null);
        return table.Measure switch
        {
            Measure.Population => $"population {Span([series.Sum(one => one.Sum(row => row.Value))], "N0")}",
            Measure.DeathRate => "life expectancy " + string.Join(" and ", series.GroupBy(one => one.Key.Sex).Select(
                sex => Span(sex.Select(Life), "F1") + (sex.Key is { } known ? $" for {Wording.Word(known)}s" : ""))),
            Measure.FertilityRate =>
                $"total fertility {Span(series.Select(one => one.Sum(row => row.Value * (row.Age?.Width ?? 1))), "F2")}",
            _ => $"net migrants {Span([series.Sum(one => one.Sum(row => row.Value) / (isPerYear ? table.Provenance.YearsOf(one.Key) ?? step : 1) ?? 0)], "N0")}"
                + (isPerYear ? " a year" : " a step"),
        };

        double Life(IGrouping<SeriesKey, TidyRow> rates)
        {
            try
            {
                return TidyRates.Deaths(table, rates, rates.Key.Sex ?? Sex.Female).LifeTable().LifeExpectancy();
            }
            catch (Exception error) when (error is ArgumentException or TableException)
            {
                // Rates that give no life table, such as zero in the open group, can still be printed.
                return double.NaN;
            }
        }
    }

    private static string Span(IEnumerable<double> values, string format) =>
        values.Where(double.IsFinite).ToList() is [_, ..] all
            ? string.Join(" to ", new[] { all.Min(), all.Max() }.Select(end => end.ToString(format, CultureInfo.InvariantCulture)).Distinct())
            : "unknown";
}
