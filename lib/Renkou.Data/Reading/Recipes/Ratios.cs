namespace Renkou.Data;

/// <summary>Rates as events over the people at risk of them, on the finest age groups that the two share.</summary>
internal static class Ratios
{
    private const int OldAge = 80;

    public static List<Series> Divide(List<Series> events, List<Series> atRisk, Reading reading, Recipe recipe)
    {
        var people = new Timelines(atRisk);
        var rates = new List<Series>();
        TableException? unmatched = null;
        foreach (var series in events)
        {
            if (people.At(series.Key) is not { HasAges: true } partner || !series.HasAges)
            {
                unmatched ??= new(series.Entries[0].Place, series.HasAges
                    ? $"these {recipe.Main.Words()}{series.Key} have no match by age in {recipe.PartnerWords}, "
                        + "so no rate can be worked out."
                    : $"these {recipe.Main.Words()}{series.Key} are not given by age.");
                continue;
            }

            var years = YearsLived(series, partner, reading, recipe);
            var key = new SeriesKey(
                series.Key.Year ?? partner.Key.Year, series.Key.Region ?? partner.Key.Region, series.Key.Sex);
            var lived = partner.Entries.ConvertAll(entry => entry with { Value = years * entry.Value });
            rates.Add(new(key) { Entries = Divide(series, lived, reading, recipe.Main == Quantity.Deaths) });
        }

        // A projection must not fall back on an older year's rates unawares; a table may simply end sooner.
        if (unmatched is not null && (rates.Count == 0 || reading.Options.InUse is not null))
        {
            throw unmatched;
        }

        if (unmatched is not null)
        {
            reading.Note(
                $"{events.Count - rates.Count} of its years, regions or sexes have no match in {recipe.PartnerWords}, "
                + "and are left out.");
        }

        return rates;
    }

    /// <summary>What turns the people at risk into the person-years of the events' period.</summary>
    private static int YearsLived(Series events, Series people, Reading reading, Recipe recipe)
    {
        var isExposure = people.Entries[0].Variable.Meaning.Holds == Quantity.Exposure;
        var (years, lived) = (Years(events), Years(people));
        if (reading.Options.Period is not null || (isExposure ? (years ?? lived) == (lived ?? years) : !(years > 1)))
        {
            return isExposure ? 1 : reading.Options.Period ?? 1;
        }

        var cause = $"its {recipe.Main.Words()} are of a {years}-year period, and are divided by "
            + (isExposure ? $"the exposure of a {lived}-year period. Give those of the same period."
                : $"a population. If that is a mean, give {years} to {Wording.PeriodOption}; if it is of person-years, "
                    + "or the counts are yearly averages, give 1.");

        // A title's dates may be no period at all.
        reading.Doubt(years == lived || events.Key.Year is null || people.Key.Year is null
            ? cause
            : throw new TableException(events.Entries[0].Place, cause));
        return 1;

        static int? Years(Series series) => series.Years ?? (series.Key.Year is null ? null : 1);
    }

    private static List<Entry> Divide(Series events, List<Entry> atRisk, Reading reading, bool areDeaths)
    {
        var groups = Shared(events.Entries, atRisk);
        if (areDeaths && groups.FindIndex(group => group.People == 0) is > 0 and var empty
            && groups[empty].Events.Age.From >= OldAge)
        {
            // The open group needs some deaths as well, or nobody in it would ever die.
            var from = Math.Max(1, groups.FindLastIndex(empty - 1, group => group.Events.Value > 0));
            var (oldest, first) = (groups[from..], groups[from].Events);
            groups = [.. groups[..from],
                (first with
                {
                    Age = new(AgeKind.Range, first.Age.From),
                    Value = oldest.Sum(group => group.Events.Value),
                },
                oldest.Sum(group => group.People))];
            reading.Note("where nobody was alive at the oldest ages, those ages are added into the open group.");
        }

        if (groups.Count < events.Entries.Count
            && groups.Exists(
                group => !group.Events.Age.IsOpen && !events.Entries.Exists(entry => entry.Age == group.Events.Age)))
        {
            reading.Note("its ages are added up into the wider groups of the people at risk.");
        }

        return groups.ConvertAll(group => group.People > 0 || (!areDeaths && group.Events.Value == 0)
            ? group.Events with { Value = group.Events.Value == 0 ? 0 : group.Events.Value / group.People }
            : throw new TableException(group.Events.Place,
                $"nobody is counted at age {group.Events.Age}{events.Key}, so no rate can be worked out."));
    }

    /// <summary>
    /// Each group grows until it holds whole groups of both tables. People are NaN where some of their ages are absent.
    /// </summary>
    private static List<(Entry Events, double People)> Shared(List<Entry> events, List<Entry> atRisk)
    {
        var groups = new List<(Entry, double)>();
        for (int e = 0, p = 0; e < events.Count;)
        {
            var first = events[e];
            while (p < atRisk.Count && atRisk[p].Age.To < first.Age.From)
            {
                p++;
            }

            var from = p < atRisk.Count ? Math.Min(first.Age.From, atRisk[p].Age.From) : first.Age.From;
            var (to, covered, count, people) = (first.Age.To, 0, 0.0, 0.0);
            while ((e < events.Count && events[e].Age.From <= to) || (p < atRisk.Count && atRisk[p].Age.From <= to))
            {
                var isEvent = e < events.Count && events[e].Age.From <= to;
                var entry = isEvent ? events[e++] : atRisk[p++];
                to = Math.Max(to, entry.Age.To);
                (count, people, covered) = isEvent ? (count + entry.Value, people, covered)
                    : (count, people + entry.Value, covered + entry.Age.To - entry.Age.From + 1);
            }

            var age = (from, to) == (first.Age.From, first.Age.To) ? first.Age : new(AgeKind.Range, from, to);
            groups.Add((first with { Age = age, Value = count }, covered == to - from + 1 ? people : double.NaN));
        }

        return groups;
    }
}
