namespace Renkou.Data;

/// <summary>
/// Finds the series that are totals over sexes, regions or years, checks them against their parts, and drops them.
/// </summary>
internal static class Totals
{
    [Flags]
    private enum Labels
    {
        None = 0,
        Year = 1,
        Region = 2,
        Sex = 4,
    }

    public static bool Agree(double total, double sum, double rounding) =>
        Math.Abs(total - sum) <= rounding + (1e-9 * Math.Abs(total));

    public static List<Series> Remove(Reading reading, List<Series> all, HashSet<string> totalRegions, bool areCounts)
    {
        // A nation's rates are worth having beside its provinces', and cannot be counted twice.
        Func<Series, SeriesKey> keyOf = series =>
            areCounts && series.Key.Region is { } region && totalRegions.Contains(region)
                ? series.Key with { Region = null }
                : series.Key;
        var parts = all.SelectMany(series => Wider(keyOf(series)).Select(total => (total, series)))
            .ToLookup(pair => pair.total, pair => pair.series);
        foreach (var total in all.Where(series => areCounts))
        {
            foreach (var breakdown in parts[keyOf(total)].GroupBy(part => LabelsOf(keyOf(part))))
            {
                Check(reading, total, [.. breakdown], breakdown.Key & ~LabelsOf(keyOf(total)));
            }
        }

        var kept = all.FindAll(series => !parts.Contains(keyOf(series)));
        if (totalRegions.Except(kept.Select(series => series.Key.Region)).FirstOrDefault() is { } dropped)
        {
            reading.Note(
                $"{Wording.Quote(dropped)} is the total of the other regions, and is left out. "
                + $"It can be chosen with {Wording.RegionOption}.");
        }

        // The same people by sex in some rows and by region in others.
        var bySex =
            kept.Where(series => series.Key.Sex is not null && keyOf(series).Region is null)
                .Select(series => series.Key.Year).ToHashSet();
        var byRegion =
            kept.Where(
                series => series.Key.Sex is null && keyOf(series).Region is not null && bySex.Contains(series.Key.Year))
                .ToHashSet();
        if (byRegion.Count > 0)
        {
            var names = Wording.Choices(kept.Where(byRegion.Contains).Select(series => series.Key.Region!));
            reading.Note("the same people are also counted by region. "
                + $"Those rows are left out; choose among {names} with {Wording.RegionOption}.");
            kept.RemoveAll(byRegion.Contains);
        }

        if (kept.Exists(series => series.Key.Year is not null)
            && kept.Find(series => series.Key.Year is null) is { } undated)
        {
            throw new TableException(undated.Entries[0].Place, "this value has no year, though others have.");
        }

        return kept;
    }

    private static Labels LabelsOf(SeriesKey key) =>
        (key.Year is null ? 0 : Labels.Year) | (key.Region is null ? 0 : Labels.Region)
            | (key.Sex is null ? 0 : Labels.Sex);

    private static IEnumerable<SeriesKey> Wider(SeriesKey key) =>
        from kept in Enumerable.Range(0, 7).Select(bits => (Labels)bits)
        where kept != LabelsOf(key) && LabelsOf(key).HasFlag(kept)
        select new SeriesKey(kept.HasFlag(Labels.Year) ? key.Year : null,
            kept.HasFlag(Labels.Region) ? key.Region : null, kept.HasFlag(Labels.Sex) ? key.Sex : null);

    private static void Check(Reading reading, Series total, List<Series> parts, Labels over)
    {
        if (over.HasFlag(Labels.Sex) && parts.TrueForAll(part => part.Key.Sex == parts[0].Key.Sex))
        {
            reading.Note("only one sex is given beside the total of both, which is left out.");
            return;
        }

        var what = over switch { Labels.Sex => "the sexes", Labels.Region => "the regions", _ => "its parts" };
        if (parts.TrueForAll(part => part.Entries.Select(Span).SequenceEqual(total.Entries.Select(Span))))
        {
            foreach (var (i, entry) in total.Entries.Index())
            {
                Compare(
                    [entry], [.. parts.Select(part => part.Entries[i])],
                    entry.Age.IsGroup ? $" at age {entry.Age}" : "", 0);
            }
        }
        else
        {
            var unknown = total.HasAges ? 0 : parts.Sum(part => part.Unknown);
            Compare(total.Entries, [.. parts.SelectMany(part => part.Entries)], "", unknown);
        }

        void Compare(List<Entry> whole, List<Entry> pieces, string age, double unknown)
        {
            var (stated, sum) = (whole.Sum(entry => entry.Value), pieces.Sum(entry => entry.Value) + unknown);
            if (!Agree(stated, sum, whole.Concat(pieces).Sum(entry => entry.Rounding)))
            {
                reading.Disagree(
                    whole[0].Place,
                    $"the total{age}{total.Key} is {Wording.Number(stated)}, but {what} add up to {Wording.Number(sum)}.");
            }
        }

        static (int, int) Span(Entry entry) => (entry.Age.From, entry.Age.To);
    }
}
