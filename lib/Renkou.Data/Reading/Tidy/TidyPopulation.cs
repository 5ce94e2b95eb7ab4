namespace Renkou.Data;

/// <summary>Makes a <see cref="Population"/> of one year of a tidy table.</summary>
internal static class TidyPopulation
{
    public static Population Of(TidyTable table, int? year)
    {
        int[] years = [.. table.Rows.Select(row => row.Year).OfType<int>().Distinct().Order()];
        var chosen = year ?? (years is [var only] ? only : throw new TableException(
            table.Source,
            years is []
                ? "it gives no year. Say which year the count is for."
                : $"it has several years: {Years()}. Choose one."));
        var regions = table.Series().Where(series => (series.Key.Year ?? chosen) == chosen)
            .GroupBy(series => series.Key.Region).ToList();
        if (regions.Count == 0)
        {
            throw new TableException(table.Source, $"there is no population for {chosen}. Its years are: {Years()}.");
        }

        var first = regions[0].First();
        var ages = Ages(table, first);
        foreach (var series in regions.SelectMany(region => region).Where(series => !Ages(table, series).Equals(ages)))
        {
            throw new TableException(
                table.Source, $"the age groups differ: {ages}{first.Key}, but {Ages(table, series)}{series.Key}.");
        }

        return table.Blamed(() => Population.Combine(regions.Select(region =>
            new Population(chosen, ages, Counts(region, Sex.Male), Counts(region, Sex.Female), region.Key ?? ""))));

        string Years() => Wording.List(years.Select(listed => $"{listed}"));

        IEnumerable<double> Counts(IGrouping<string?, IGrouping<SeriesKey, TidyRow>> region, Sex sex) =>
            region.Where(series => series.Key.Sex == sex).ToList() switch
            {
                [var series] => series.Select(row => row.Value),
                [] => throw new TableException(
                    table.Source,
                    $"there are no counts of {Wording.Word(sex)}s{new SeriesKey(chosen, region.Key, null)}. "
                        + "A projection needs each sex apart."),
                _ => throw new TableException(
                    table.Source,
                    $"the counts{new SeriesKey(chosen, region.Key, sex)} are given both with a year and without."),
            };
    }

    public static AgeGrid Ages(TidyTable table, IGrouping<SeriesKey, TidyRow> series) =>
        series.Any(row => row.Age is null)
            ? throw new TableException(table.Source, $"the values{series.Key} are not given by age.")
            : table.Blamed(
                () => AgeGrid.FromStarts(series.Select(row => row.Age.GetValueOrDefault().Start)), series.Key);
}
