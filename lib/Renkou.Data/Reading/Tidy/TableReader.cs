namespace Renkou.Data;

/// <summary>
/// The way from bytes to a tidy table, a folder for each step. Files gives cells. Planning describes them, from the user's
/// description, a publisher's format, or a guess by Layout and Evidence. Values reads what is described, Checks checks it,
/// and Recipes works out the measure.
/// </summary>
internal static class TableReader
{
    public static TidyTable Read(string file, byte[] bytes, Measure? wanted, ReadOptions options) =>
        Read([(file, bytes)], wanted, options);

    /// <summary>Reads files that make one table. Each may have options of its own, which win over the common ones.</summary>
    public static TidyTable Read(
        IReadOnlyList<(string File, byte[] Bytes)> files, Measure? wanted, ReadOptions options, ReadOptions[]? own = null)
    {
        options = options.Or(new() { Names = new(), Insists = wanted is not null });
        List<Source> sources =
            [.. files.Select((one, i) => new Source(one.File, one.Bytes, own?[i].Or(options) ?? options, files.Count > 1))];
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

    /// <summary>All that a file is understood to hold, even if that is no measure, since then it needs editing most.</summary>
    public static string Describe(string file, byte[] bytes, Measure? wanted, ReadOptions options)
    {
        var source = new Source(file, bytes, options with { Insists = wanted is not null }, isOneOfSeveral: false);
        var parts = Try(() => Planner.For([source], (wanted = Choose([source], wanted)).Value).SelectMany(plan => plan.Parts));
        source.Used.RemoveAll(_ => parts is []);
        var others = source.Unused(source.Values).Where(one =>
            one.Fit > (parts is [] ? Fit.No : Fit.Possible) && one.Holds is not (Quantity.Other or Quantity.Shares)).ToLookup(one => one.Holds);
        parts.AddRange([.. others.ExceptBy(parts.Select(part => part.Quantity), same => same.Key)
            .SelectMany(same => Try(() => [source.Pick(same.Key, [.. same])]))]);
        return parts is []
            ? throw MeasureChoice.Refusal(source, wanted)
            : SavedDescription.Write(wanted, source.Reading.Options, parts.SelectMany(part => part.Variables));

        static List<Part> Try(Func<IEnumerable<Part>> choose)
        {
            try
            {
                return [.. choose()];
            }
            catch (TableException)
            {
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
                   select new TidyRow(one.Key.Year, one.Key.Region, one.Key.Sex, entry.Age.IsGroup ? entry.Age.Group : null, entry.Value)
                   {
                       SexRatioAtBirth = sexRatio,
                   };
        var source = string.Join(" and ", run.Readings.Select(reading => reading.File).Distinct());
        return new(source, run.Measure, [.. rows], new(
            [.. plan.Parts.Select(Receipts.Reading)], [.. run.Readings.SelectMany(reading => reading.Notes)],
            [.. run.Readings.Select(reading => reading.Warning).OfType<string>()],
            all.Select(one => (one.Key with { Sex = null }, one.Series.Years)).DistinctBy(one => one.Item1).ToDictionary(), options.Strict));
    }
}
