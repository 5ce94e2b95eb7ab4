using System.Globalization;

namespace Renkou.Data;

/// <summary>Says what was read, with the figures by which a demographer would see a misreading at a glance.</summary>
internal static class Receipts
{
    public static string Of(TidyTable table)
    {
        var year = table.Rows.Max(row => row.Year);
        return $"{Read(table)}\nIt has {Extent(table)}.\n"
            + $"In {(year is null ? "all" : $"{year}")}: {Figure(table, year, _ => true)}.";
    }

    public static string Read(params TidyTable[] tables) => "Read " + string.Join("; ", tables
        .SelectMany(table => table.Provenance.Readings.DefaultIfEmpty($"{table.Measure.ColumnName()} from {table.Source}"))
        .Distinct()) + ".";

    public static string Reading(Part part)
    {
        var (first, last) = (part.Variables[0], part.Variables[^1]);
        var unit = part.Reading.Options.Unit ?? first.Meaning.Unit.Name(part.Quantity.IsCount());
        string?[] details =
        [
            first.Table.Sheet.Name is null
                ? null
                : Wording.Choices(part.Variables.Select(one => one.Table.Sheet.Name!)),
            first.Column == last.Column
                ? $"column {first.Column.Letter}"
                : $"columns {first.Column.Letter} to {last.Column.Letter}",
            unit is null || part.Quantity.IsUnitless() ? null : $"unit {unit}",
            first.Table.Origin == Origin.User ? "as described" : null,
        ];
        return $"{part.Quantity.Words()} from {Path.GetFileName(part.Reading.File)} "
            + $"({string.Join(", ", details.OfType<string>())})";
    }

    /// <summary>The headline figure of the rows in force in a year; for several regions' rates, a range.</summary>
    public static string Figure(TidyTable table, int? year, Func<string?, bool> isUsed, int? step = null)
    {
        var series = table.Series().Where(one => !(one.Key.Year > year) && isUsed(one.Key.Region))
            .Where(one => table.Measure != Measure.Population || (one.Key.Year ?? year) == year)
            .GroupBy(one => one.Key.Region)
            .SelectMany(region => region.GroupBy(one => one.Key.Year).OrderBy(listed => listed.Key).Last()).ToList();
        var years = series.ConvertAll(one => table.Provenance.YearsOf(one.Key) ?? step);
        return table.Measure switch
        {
            Measure.Population => $"population {Span([series.Sum(Total)], "N0")}",
            Measure.DeathRate => "life expectancy " + string.Join(" and ", series.GroupBy(one => one.Key.Sex).Select(
                sex => Span(sex.Select(Life), "F1") + (sex.Key is { } known ? $" for {Wording.Word(known)}s" : ""))),
            Measure.FertilityRate => $"total fertility {Span(series.Select(Children), "F2")}",
            _ when years.Contains(null) => $"net migrants {Span([series.Sum(Total)], "N0")} a step",
            _ => $"net migrants {Span([series.Zip(years, (one, length) => Total(one) / length!.Value).Sum()], "N0")} a year",
        };

        static double Total(IEnumerable<TidyRow> counts) => counts.Sum(row => row.Value);

        static double Children(IEnumerable<TidyRow> rates) => rates.Sum(row => row.Value * (row.Age?.Width ?? 1));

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

    private static string Extent(TidyTable table)
    {
        var (rows, regions) = (table.Rows, table.Rows.Select(row => row.Region).OfType<string>().Distinct().ToList());
        var sexes = rows.Select(row => row.Sex).Distinct().OfType<Sex>().Select(sex => $"{Wording.Word(sex)}s");
        return string.Join(", ",
            Ends("year", rows.Select(row => row.Year).Distinct().OfType<int>().Order()),
            regions switch { [] => "no regions", [var only] => Wording.Quote(only), _ => $"{regions.Count} regions" },
            string.Join(" and ", sexes.DefaultIfEmpty("no sexes")),
            Ends("age", rows.Select(row => row.Age).Distinct().OfType<AgeGroup>().OrderBy(age => age.Start)));

        static string Ends<T>(string name, IEnumerable<T> labels) => labels.ToList() switch
        {
            [] => $"no {name}s",
            [var only] => $"{name} {only}",
            var all => $"{name}s {all[0]} to {all[^1]}",
        };
    }

    private static string Span(IEnumerable<double> values, string format) => string.Join(" to ",
        (values.Where(double.IsFinite).Order().ToList() is [_, ..] all ? [all[0], all[^1]] : (double[])[])
            .Select(end => end.ToString(format, CultureInfo.InvariantCulture)).Distinct().DefaultIfEmpty("unknown"));
}
