namespace Renkou.Data;

/// <summary>
/// Puts together fertility that is published in parts: a level, a pattern by age, and a sex ratio at birth.
/// </summary>
internal static class FertilityParts
{
    /// <summary>
    /// Rates for every year in which either the level or the pattern changes, once both are in force.
    /// </summary>
    public static List<Series> Scale(List<Series> patterns, List<Series> totals, Reading reading)
    {
        foreach (var pattern in patterns.Where(one => !IsWhole(one.Entries.Sum(entry => entry.Shown))))
        {
            throw new TableException(pattern.Entries[0].Place,
                "a pattern of fertility adds up to 100 or to 1, "
                    + $"but this one{pattern.Key} to {Wording.Number(pattern.Entries.Sum(entry => entry.Shown))}.");
        }

        var (shapes, levels) = (new Timelines(patterns), new Timelines(totals));
        var places = (totals.Exists(total => total.Key.Region is not null) ? totals : patterns)
            .Select(series => series.Key with { Year = null })
            .DistinctBy(key => LabelText.RegionKey(key.Region)).ToList();
        List<Series> rates =
        [
            .. from place in places
               let years = shapes.Of(place).Concat(levels.Of(place)).Select(series => series.Key.Year).OfType<int>()
                   .Distinct().ToList()
               from key in years.Count == 0 ? [place] : years.Select(year => place with { Year = year })
               let both = (Shape: shapes.InForce(key), Level: levels.InForce(key))
               where both is (not null, not null)
               let perShare = Constant(both.Level!, "total fertility", 0, 20, "children per woman")
                   / both.Shape!.Entries.Sum(entry => entry.Shown)
               select new Series(key)
               {
                   Entries = both.Shape!.Entries.ConvertAll(
                       entry => entry with { Value = perShare * entry.Shown / (entry.Age.Group.Width ?? 1) }),
               },
        ];
        if (places.Select(place => place.Region).Except(rates.Select(series => series.Key.Region))
            .ToArray() is [_, ..] missing)
        {
            var cause = "there is not both a pattern and a total "
                + $"fertility{(missing is [null] ? "" : $" for {Wording.Choices(missing.OfType<string>())}")}.";
            reading.Note(rates.Count > 0 ? cause : throw new TableException(reading.File, cause));
        }

        if (totals.Max(total => total.Key.Year) is { } last
            && rates.Max(rate => rate.Key.Year) is { } end && end > last)
        {
            reading.Note($"total fertility is given only up to {last}, and is held at that level to {end}.");
        }

        return rates;

        static bool IsWhole(double sum) => sum is (> 98 and < 102) or (> 0.98 and < 1.02);
    }

    /// <summary>
    /// Boys per girl for a series. Ratios in a file of their own hold until the next, as rates do; a blank cell stays
    /// blank.
    /// </summary>
    public static Func<SeriesKey, double?> SexRatios(List<Series> beside, List<Series> apart)
    {
        var (own, separate) = (new Timelines(beside), new Timelines(apart));
        beside.Concat(apart).ToList().ForEach(series => Ratio(series));
        return key => (separate.InForce(key) ?? own.At(key)) is { } series ? Ratio(series) : null;

        // Offices print boys per 100 girls, and no real ratio could be mistaken for one of those.
        static Entry PerGirl(Entry entry) =>
            entry.Value is >= 50 and <= 200 ? entry with { Value = NumberText.Shift(entry.Value, -2) } : entry;

        static double Ratio(Series series) => Constant(
            new(series.Key) { Entries = series.Entries.ConvertAll(PerGirl) }, "sex ratio at birth", 0.5, 2,
            "boys per girl: about 1.05");
    }

    /// <summary>The one value of a series, which a long table repeats at every age.</summary>
    private static double Constant(Series series, string name, double least, double most, string gloss)
    {
        foreach (var entry in series.Entries.Where(entry => entry.Value < least || entry.Value > most
            || entry.Value != series.Entries[0].Value))
        {
            throw new TableException(entry.Place, entry.Value < least || entry.Value > most
                ? $"{Wording.Quote(entry.Text)} is not a {name}, which is {gloss}."
                : $"the {name}{series.Key with { Sex = null }} must be the same at every age of mother.");
        }

        return series.Entries[0].Value;
    }
}
