namespace Renkou.Data;

/// <summary>Holds each year's first fault back until it is known whether the year is used.</summary>
internal sealed class YearFaults(Reading reading, YearsInUse? inUse)
{
    private readonly Dictionary<int, TableException> faults = [];

    public bool MayStop => inUse is not null && faults.Count > 0;

    public bool Has(int year) => faults.ContainsKey(year);

    public void Defer(int? year, TableException fault)
    {
        var chosen = reading.Options.Years;
        if (year is not { } known || (inUse is null && (chosen.Count == 0 || chosen.Contains(known))))
        {
            throw fault;
        }

        faults.TryAdd(known, fault);
    }

    /// <summary>
    /// The series of the years that come into force in their regions. A fault in one of those years is thrown.
    /// </summary>
    public List<Series> KeepUsed(List<Series> all)
    {
        if (inUse is null)
        {
            return all;
        }

        // A year without values is absent, and the year before it stays in force.
        var listed = all.Where(series => series.Key.Year is not null && series.Entries.Exists(entry => entry.HasValue))
            .ToLookup(series => series.Key.Region ?? "", series => series.Key.Year!.Value);
        var used = listed.Select(region => region.Key).DefaultIfEmpty("")
            .ToDictionary(region => region, region => inUse.Among(listed[region].Concat(faults.Keys)));
        foreach (var fault in faults.Where(fault => used.Values.Any(years => years.Contains(fault.Key))))
        {
            throw fault.Value;
        }

        if (inUse == reading.Options.InUse && inUse.Starts is [var first, var second, ..]
            && listed.SelectMany(years => years)
                .Any(year => year > first && year < inUse.Starts[^1] && !inUse.Starts.Contains(year)))
        {
            reading.Note(
                $"some of its years fall inside a {second - first}-year step. Each step takes the values in force at its start.");
        }

        // An empty year within the projection stays, so that its absence is noted.
        return all.FindAll(
            one => one.Key.Year is not { } year || used.GetValueOrDefault(one.Key.Region ?? "")?.Contains(year) == true
            || (year >= inUse.Starts[0] && year <= inUse.Starts[^1] && !one.Entries.Exists(entry => entry.HasValue)));
    }
}
