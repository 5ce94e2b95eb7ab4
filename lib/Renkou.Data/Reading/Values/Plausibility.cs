namespace Renkou.Data;

/// <summary>Catches a wrong or missing unit by the size of the values.</summary>
internal static class Plausibility
{
    // The highest total fertility on record is about 11 and the lowest about 0.5, a thousand times less than a ‰ mistake.
    private const double MostChildren = 20, FewestChildren = 0.02;

    // Only the oldest old die at more than 1 per person-year, and no population's oldest group at under 0.002.
    private const double HighestDeathRate = 10, LowestOldAgeDeathRate = 0.002;
    private const int OldAge = 80;

    public static void CheckRates(Reading reading, Quantity quantity, List<Series> all, bool hasUnit)
    {
        if (!hasUnit && all.Exists(series => TooHigh(quantity, series) is not null) && all.TrueForAll(IsChinese))
        {
            reading.Note(
                "it states no unit, and its rates are too high to be per person. They are read as ‰, as China's statistics define them.");
            all.ForEach(
                series => series.Entries = series.Entries.ConvertAll(entry => entry with { Value = NumberText.Shift(entry.Value, -3) }));
            hasUnit = true;
        }

        var per = quantity == Quantity.DeathRate ? "deaths per person-year" : "births per woman-year";
        foreach (var series in all)
        {
            if (TooHigh(quantity, series) is { } high)
            {
                throw new TableException(
                    high.Place,
                    $"{Wording.Quote(high.Text)} at age {high.Age} is too high for {per}. If the rates are per mille (‰), say so in the heading or give per-1000 to {NumberReader.UnitOption}.");
            }
        }

        if (hasUnit && reading.Options.Unit is null && all.TrueForAll(series => IsTooLow(quantity, series))
            && all[0].Entries.MaxBy(entry => entry.Value) is { Value: > 0 } low
            && NumberText.Parse(new(low.Text)) is var shown && double.MaxNumber(shown.WithPoint, shown.WithComma) != low.Value)
        {
            throw new TableException(
                low.Place,
                $"in the file's unit, the highest rate is only {Wording.Number(low.Value)} {per}. If the rates are already per person, give per-person to {NumberReader.UnitOption}.");
        }
    }

    /// <summary>The UN's files count in thousands without saying so, and their location codes give them away.</summary>
    public static void CheckCounts(List<Series> all, bool hasUnit)
    {
        var entries = all.SelectMany(series => series.Entries);
        if (!hasUnit && entries.First().Variable.Block.Header[ColumnRole.RegionCode]
            .Any(column => LabelText.Key(column.Text) is "country code" or "locid")
            && entries.FirstOrDefault(entry => !double.IsInteger(entry.Value)) is { Row: not null } fraction)
        {
            throw new TableException(
                fraction.Place,
                $"{Wording.Quote(fraction.Text)} is not a whole number of persons, and UN tables like this one count in thousands. Give thousands or persons to {NumberReader.UnitOption}.");
        }
    }

    private static bool IsChinese(Series series) => series.Entries[0].Variable.Name.Any(c => c is >= '一' and <= '鿿');

    private static Entry? TooHigh(Quantity quantity, Series series) =>
        quantity == Quantity.FertilityRate
            ? (Children(series) > MostChildren ? series.Entries.MaxBy(entry => entry.Value) : null)
            : series.Entries.Cast<Entry?>().FirstOrDefault(
                entry => entry!.Value.Value > (entry.Value.Age is { IsOpen: false, From: < OldAge } ? 1 : HighestDeathRate));

    private static bool IsTooLow(Quantity quantity, Series series) =>
        quantity == Quantity.FertilityRate
            ? Children(series) < FewestChildren
            : series.Entries[^1] is { Age.From: >= 60, Value: < LowestOldAgeDeathRate };

    private static double Children(Series series) => series.Entries.Sum(entry => entry.Value * (entry.Age.Group.Width ?? 1));
}
