namespace Renkou.Data;

/// <summary>Finds a series' open group where its label does not give it.</summary>
internal static class OldestAges
{
    private const int OldAge = 80, Centenarians = 100;

    /// <param name="reading">The file.</param>
    /// <param name="quantity">What the values are.</param>
    /// <param name="groups">The entries that have ages, youngest first.</param>
    /// <param name="entries">All of the series' entries.</param>
    /// <param name="needsEveryAge">Whether the series must end in an open group.</param>
    public static List<Entry> Settle(
        Reading reading, Quantity quantity, List<Entry> groups, List<Entry> entries, bool needsEveryAge)
    {
        var conventions = groups[0].Variable.Table.Conventions;
        if (entries.FindIndex(entry => entry is { Age.Kind: AgeKind.Rest, HasValue: true }) is >= 0 and var rest)
        {
            // Countries close their tables at different ages, and leave the ages above that empty.
            var from = groups.Where(entry => entry.HasValue && !entry.Age.IsOpen).Select(entry => entry.Age.To + 1)
                .DefaultIfEmpty().Max();
            var open = entries[rest] with { Age = new(AgeKind.Range, Math.Min(from, AgeLabel.Oldest)) };
            return groups.Exists(entry => entry.HasValue && entry.Age == open.Age) ? groups : [.. groups, open];
        }

        var last = groups[^1];
        if (needsEveryAge && !groups.Exists(entry => entry.Age.IsOpen) && (reading.Options.LastAgeOpen
            || conventions.OpenAges.Contains(last.Age.From)
            || (quantity == Quantity.DeathProbability && last.Shown is 1 or 1000 or 100_000)))
        {
            groups[^1] = Opened(last);
        }

        var extinct = quantity is not (Quantity.DeathRate or Quantity.DeathProbability) || !groups[^1].Age.IsOpen
            ? -1
            : groups.FindIndex(
            entry => entry.Kind == NumberKind.Unavailable
                && entry.Age.From >= (conventions.OmitsRatesOfNobody ? OldAge : Centenarians)
                && !groups.Exists(
                    other => other.HasValue && other.Age.From <= entry.Age.To && entry.Age.From <= other.Age.To));
        if (extinct > 0 && groups.FindLastIndex(extinct - 1, entry => entry.Value > 0) is >= 0 and var oldest
            && groups[oldest].Age.From >= OldAge - 5)
        {
            reading.Note(
                "where the oldest ages have no rate, as nobody was alive there, the last age with deaths is read as the open group.");
            return [.. groups[..oldest], Opened(groups[oldest])];
        }

        return groups;
    }

    private static Entry Opened(Entry entry) => entry with { Age = new(AgeKind.Range, entry.Age.From) };
}
