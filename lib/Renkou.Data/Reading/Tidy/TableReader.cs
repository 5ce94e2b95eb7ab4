namespace Renkou.Data;

/// <summary>
/// The way from bytes to a tidy table, a folder for each step. Files gives cells. Planning describes them, from the
/// user's description, a publisher's format, or a guess by Layout and Evidence. Values reads what is described, Checks
/// checks it, and Recipes works out the measure.
/// </summary>
internal static class TableReader
{
    public static TidyTable Read(string file, byte[] bytes, Measure? wanted, ReadOptions options) =>
        Read([(file, bytes)], wanted, options);

    /// <summary>Reads files that make one table. A file's own options win over the common ones.</summary>
    public static TidyTable Read(
        IReadOnlyList<(string File, byte[] Bytes)> files, Measure? wanted, ReadOptions options,
        ReadOptions[]? own = null)
    {
        options = options.Or(new() { Names = new(), Insists = wanted is not null });
        var sources = files.Select(
            (one, i) => new Source(one.File, one.Bytes, own?[i].Or(options) ?? options, files.Count > 1)).ToList();
        var doubted = sources.Select(source => source.Reading).Where(reading => reading.Warning is not null);
        List<TidyTable> tables;
        try
        {
            tables = Planner.For(sources, Choose(sources, wanted)).ConvertAll(Tidy);
        }
        catch (TableException fault) when (doubted.Any())
        {
            // A guess that went wrong is often the true cause.
            throw fault.WithAdvice($"This may be why: {string.Join(' ', doubted.Select(reading => reading.Warning))}");
        }

        return doubted.FirstOrDefault(reading => reading.Options.Strict) is { } refused
            ? throw TableException.Strict(refused.Warning!)
            : tables is [var only] ? only : TidyTable.Combine(tables);
    }

    /// <summary>All that a file is taken to hold, even if that is no measure: it then needs editing most.</summary>
    public static string Describe(string file, byte[] bytes, Measure? wanted, ReadOptions options)
    {
        var source = new Source(file, bytes, options with { Insists = wanted is not null }, isOneOfSeveral: false);
        TableException? fault = null;
        var parts = Try(() =>
        {
            wanted = Choose([source], wanted);
            return Planner.For([source], wanted.Value).SelectMany(plan => plan.Parts);
        });
        var (rest, least) = parts is [] ? (source.Values, Fit.Possible) : (source.Unused(source.Values), Fit.ByTitle);
        var others = rest.Where(one => one.Fit >= least && one.Holds is not (Quantity.Other or Quantity.Shares))
            .GroupBy(one => one.Holds).ExceptBy(parts.Select(part => part.Quantity), same => same.Key).ToList();
        parts.AddRange(others.SelectMany(same => Try(() => [source.Pick(same.Key, [.. same])])));
        return parts is []
            ? throw fault!
            : SavedDescription.Write(wanted, source.Reading.Options, parts.SelectMany(part => part.Variables));

        List<Part> Try(Func<IEnumerable<Part>> choose)
        {
            try
            {
                return [.. choose()];
            }
            catch (TableException refusal)
            {
                fault ??= refusal;
                return [];
            }
        }
    }

    private static Measure Choose(List<Source> sources, Measure? wanted) =>
        wanted ?? (sources is [{ Saved.As: { } saved }] ? saved : MeasureChoice.Detect(sources));

    private static TidyTable Tidy(Plan plan)
    {
        var (run, options) = (new PlanRun(plan), plan.Mains[0].Reading.Options);
        var order = run.Series.Select(series => LabelText.RegionKey(series.Key.Region)).Distinct().Index()
            .ToDictionary(region => region.Item, region => region.Index);
        var all = (from series in run.Series
                   orderby series.Key.Year, order[LabelText.RegionKey(series.Key.Region)], series.Key.Sex
                   select (Series: series, Key: new SeriesKey(
                       series.Key.Year ?? (options.Years is [var stated] ? stated : null),
                       series.Key.Region ?? (options.Regions is [var label] ? options.Names?.Chosen(label) : null),
                       series.Key.Sex ?? options.Sex))).ToList();
        var rows = from one in all
                   let sexRatio = run.SexRatioOf(one.Series.Key)
                   from entry in one.Series.Entries
                   let age = entry.Age.IsGroup ? entry.Age.Group : default(AgeGroup?)
                   select new TidyRow(one.Key.Year, one.Key.Region, one.Key.Sex, age, entry.Value)
                   {
                       SexRatioAtBirth = sexRatio,
                   };
        var periods = all.GroupBy(one => one.Key with { Sex = null })
            .ToDictionary(sexes => sexes.Key, sexes => sexes.First().Series.Years);
        var source = string.Join(" and ", run.Readings.Select(reading => reading.File).Distinct());
        return new(source, run.Measure, [.. rows], new(
            [.. plan.Parts.Select(Receipts.Reading)], [.. run.Readings.SelectMany(reading => reading.Notes)],
            [.. run.Readings.Select(reading => reading.Warning).OfType<string>()],
            periods, options.Strict));
    }
}
