namespace Renkou.Data;

/// <summary>Checks by their values that counts taken for a population can be one.</summary>
internal static class CountChecks
{
    // The young are at least a tenth as many, age for age, as the largest group even of a Gulf state; among deaths, a
    // fiftieth.
    private const double FewestChildren = 0.04;

    /// <param name="reading">The file.</param>
    /// <param name="all">Its series, with their totals.</param>
    /// <param name="hasUnit">Whether the file or the user gave a unit.</param>
    public static void Check(Reading reading, List<Series> all, bool hasUnit)
    {
        var first = all[0].Entries[0];
        if (IsEachSexWhole(all) || AreShares(all, first.Variable, hasUnit))
        {
            throw new TableException(first.Place,
                "the table holds no population: its values add up to 100, so they are shares in per cent. "
                + (IsEachSexWhole(all) ? "Needed are persons."
                    : $"If they are counts, give their unit to {Wording.UnitOption}."));
        }

        if (!first.Variable.IsNamed && reading.Options.Insists != true && LookLikeDeaths(all))
        {
            reading.Doubt("it has few children for a population: the counts look like deaths.");
        }
    }

    /// <summary>Whether values add up to a whole, allowing for the rounding of each.</summary>
    public static bool AddUpTo(double whole, IReadOnlyCollection<Entry> entries) => entries.Count >= 4
        && Math.Abs(entries.Sum(entry => entry.Shown) - whole)
            <= Math.Clamp(entries.Sum(entry => entry.ShownRounding), 1e-5 * whole, 0.02 * whole);

    // No count is as large for both sexes as for each.
    private static bool IsEachSexWhole(List<Series> all) =>
        all.TrueForAll(series => AddUpTo(100, series.Entries)) && all.DistinctBy(series => series.Key.Sex).Count() == 3;

    private static bool AreShares(List<Series> all, Variable variable, bool hasUnit)
    {
        var maybe = !hasUnit && (variable.Meaning.Unit.Rate is not null || (!variable.IsNamed
            && all.Exists(series => series.Entries.Exists(entry => !double.IsInteger(entry.Shown)))));

        // Each sex may add up to 100, or both together.
        var both = all.Where(series => series.Key.Sex is not null).GroupBy(series => series.Key with { Sex = null });
        return maybe && (all.TrueForAll(series => AddUpTo(100, series.Entries))
            || (both.Any() && both.All(sexes => AddUpTo(100, [.. sexes.SelectMany(one => one.Entries)]))));
    }

    private static bool LookLikeDeaths(List<Series> all)
    {
        var perYearOfAge =
            all.SelectMany(series => series.Entries).Where(entry => entry.Age is { IsGroup: true, IsOpen: false })
                .GroupBy(entry => entry.Age)
                .Select(group =>
                    (Age: group.Key, Count: group.Average(entry => entry.Value) / (group.Key.To - group.Key.From + 1)))
                .ToList();
        var children = perYearOfAge.FindAll(group => group.Age is { From: >= 5, To: <= 14 });
        return children.Count > 0
            && children.Average(group => group.Count) < FewestChildren * perYearOfAge.Max(group => group.Count);
    }
}
