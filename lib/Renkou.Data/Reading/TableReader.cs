namespace Renkou.Data;

/// <summary>
/// The way from bytes to a tidy table, a folder for each step: Files gives cells; Formats, or else Layout, says what
/// the columns are; Evidence says what they hold; Values reads and checks them; Recipes works out the measure.
/// </summary>
internal static class TableReader
{
    public static TidyTable Read(string file, byte[] bytes, Measure? wanted, ReadOptions options) =>
        Read([(file, bytes)], wanted, options);

    public static TidyTable Read(IReadOnlyList<(string File, byte[] Bytes)> files, Measure? wanted, ReadOptions options)
    {
        if (options.DecimalMark is not (null or '.' or ','))
        {
            throw new TableException(
                files[0].File, $"the decimal mark must be a point or a comma, not '{options.DecimalMark}'.");
        }

        options = options with { Names = options.Names ?? new() };
        List<Source> sources =
        [
            .. files.Select(one => new Source(new(one.File, options) { IsOneOfSeveral = files.Count > 1 }, one.Bytes)),
        ];
        var measure = wanted ?? MeasureChoice.Detect(sources);
        var isStated = wanted is not null;
        var tables = Planner.For(sources, measure, isStated).ConvertAll(plan => Tidy(new(plan, isStated), options));
        return tables is [var only] ? only : TidyTable.Combine(tables);
    }

    private static TidyTable Tidy(PlanRun run, ReadOptions options)
    {
        var all = run.Series;
        var order = all.Select(series => LabelText.RegionKey(series.Key.Region)).Distinct().Index()
            .ToDictionary(region => region.Item, region => region.Index);
        var rows = from series in all
                   orderby series.Key.Year, order[LabelText.RegionKey(series.Key.Region)], series.Key.Sex
                   let year = series.Key.Year ?? (options.Years is [var stated] ? stated : null)
                   let region = series.Key.Region
                       ?? (options.Regions is [var label] ? options.Names?.Chosen(label) : null)
                   let sexRatio = run.SexRatioOf(series.Key)
                   from entry in series.Entries
                   select new TidyRow(
                       year, region, series.Key.Sex ?? options.Sex, entry.Age.IsGroup ? entry.Age.Group : null,
                       entry.Value)
                   {
                       SexRatioAtBirth = sexRatio,
                   };
        var source = string.Join(" and ", run.Readings.Select(reading => reading.File).Distinct());
        return new(source, run.Measure, [.. rows], [.. run.Readings.SelectMany(reading => reading.Notes)]);
    }
}
