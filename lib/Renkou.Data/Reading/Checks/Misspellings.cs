namespace Renkou.Data;

/// <summary>
/// Finds a few rows that a slip in a label has cut off from their series, which would otherwise be blamed for missing
/// ages.
/// </summary>
internal static class Misspellings
{
    private const int MostSuspects = 20;

    public static void Check(Reading reading, List<Series> all, bool needsEveryAge, bool areSparse)
    {
        var aged = all.Where(series => series.Entries.Exists(entry => entry.Age.IsGroup)).ToList();
        var fullest = aged.Select(series => series.Entries.Count).DefaultIfEmpty().Max();
        foreach (var stray in aged.Where(series => series.Entries.Count <= Math.Max(1, fullest / 2)).Take(MostSuspects))
        {
            if (aged.Find(series => series != stray && Belongs(stray, series, needsEveryAge, areSparse)) is { } home)
            {
                var (one, other) = stray.Key.Year == home.Key.Year
                    ? (Wording.Quote(stray.Key.Region ?? ""), Wording.Quote(home.Key.Region ?? ""))
                    : ($"{stray.Key.Year}", $"{home.Key.Year}");
                throw new TableException(stray.Entries[0].Place,
                    $"{one} has only age {Wording.List(stray.Entries.Select(entry => $"{entry.Age}"))}, which is just what {other} lacks. "
                    + "If the two are one, spell them alike.");
            }
        }

        // The first or last age of a schedule that need not be whole leaves no gap behind.
        reading.Doubt("these regions have far fewer ages than others, and may be slips:", aged
            .Where(series => !areSparse && 3 * series.Entries.Count < fullest).Take(MostSuspects)
            .Where(stray => aged.Exists(home => home.Key.Year == stray.Key.Year && Belongs(stray, home, true, false)))
            .Select(stray => stray.Key.Region ?? ""));

        // Where the ages run across, a slip cuts off a whole sex.
        foreach (var twins in all.GroupBy(series => (series.Key.Year, Letters(series.Key.Region)))
            .Where(group => group.Key.Item2 != ""))
        {
            if (twins.DistinctBy(series => series.Key.Region).ToArray() is [var one, var other, ..]
                && twins.CountBy(series => (int?)series.Key.Sex ?? -1).All(sex => sex.Value == 1)
                && one.Entries.Count > 0)
            {
                throw new TableException(
                    one.Entries[0].Place, $"{Wording.Quote(one.Key.Region!)} and {Wording.Quote(other.Key.Region!)} "
                    + "each have a sex that the other lacks. If the two are one, spell them alike.");
            }
        }
    }

    private static bool Belongs(Series stray, Series home, bool needsEveryAge, bool areSparse)
    {
        var isSameRegion = stray.Key.Region == home.Key.Region;
        if (stray.Key.Sex != home.Key.Sex || isSameRegion == (stray.Key.Year == home.Key.Year)
            || home.Entries.Count < stray.Entries.Count)
        {
            return false;
        }

        var (own, others) = (Ages(stray), Ages(home));
        var isBetween = others.Exists(age => age.To < own[0].From) && others.Exists(age => age.From > own[^1].To);
        return !own.Exists(age => others.Exists(other => age.From <= other.To && other.From <= age.To))
            && (needsEveryAge || (isBetween && !areSparse)
                || (!isSameRegion && Letters(stray.Key.Region) == Letters(home.Key.Region)));

        static List<AgeLabel> Ages(Series series) =>
            [.. series.Entries.Select(entry => entry.Age).Where(age => age.IsGroup).OrderBy(age => age.From)];
    }

    private static string Letters(string? name) => string.Concat(LabelText.RegionKey(name).Where(char.IsLetterOrDigit));
}
