namespace Renkou.Data;

/// <summary>
/// Finds the series that goes with another table's year, region and sex. A table without years holds in all of them,
/// and one without regions in each; a lone year or region goes with a table that has none.
/// </summary>
internal sealed class Timelines
{
    private readonly Dictionary<(string Region, Sex? Sex), SortedList<int, Series>> all = [];
    private readonly string[] regions;

    public Timelines(IEnumerable<Series> series)
    {
        foreach (var one in series)
        {
            var years = all.Remember((LabelText.RegionKey(one.Key.Region), one.Key.Sex), _ => []);
            if (!years.TryAdd(one.Key.Year ?? int.MinValue, one))
            {
                throw new TableException(one.Entries[0].Place,
                    $"the values{one.Key} are in {years[one.Key.Year ?? int.MinValue].Entries[0].Place} too.");
            }
        }

        regions = [.. all.Keys.Select(key => key.Region).Distinct()];
    }

    public IEnumerable<Series> Of(SeriesKey key) => Timeline(key)?.Values ?? [];

    public Series? At(SeriesKey key) => Timeline(key) is not { } years ? null
        : key.Year is { } year ? years.GetValueOrDefault(year) ?? years.GetValueOrDefault(int.MinValue)
        : years.Count == 1 ? years.Values[0] : null;

    public Series? InForce(SeriesKey key) =>
        At(key) ?? Timeline(key)?.LastOrDefault(year => year.Key <= key.Year).Value;

    private SortedList<int, Series>? Timeline(SeriesKey key) =>
        all.GetValueOrDefault((LabelText.RegionKey(key.Region), key.Sex)) ?? all.GetValueOrDefault(("", key.Sex))
        ?? (key.Region is null && regions is [var only] ? all.GetValueOrDefault((only, key.Sex)) : null);
}
