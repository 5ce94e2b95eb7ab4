namespace Renkou.Data;

/// <summary>
/// The last check of rates: refuses those that no population could have, and names a unit only if it would mend them.
/// </summary>
internal static class Plausibility
{
    // The highest total fertility on record is about 11 and the lowest about 0.5, a thousand times less than a ‰
    // mistake.
    private const double MostChildren = 20, FewestChildren = 0.02;

    // Only the oldest old die at more than 1 per person-year, and no population's oldest group at under 0.002.
    private const double HighestDeathRate = 10, LowestOldAgeDeathRate = 0.002;
    private const int OldAge = 80;

    // The worst famines and genocides left a life expectancy of about 7. A toy table of a few ages may have less.
    private const double ShortestLife = 5, ShortestToyLife = 1.5;

    private static readonly (int Power, string Name, string Words)[] Units =
        [(-3, "per-1000", "per mille (‰)"), (-5, "per-100000", "per 100,000")];

    /// <summary>Checks rates as a file gives them, whose unit may be missing or wrong.</summary>
    public static void CheckGiven(Reading reading, Quantity quantity, List<Series> all, bool hasUnit)
    {
        var first = all[0].Entries[0];
        if (quantity == Quantity.FertilityRate && first.Variable.Meaning.Unit.Rate is null or -2
            && all.TrueForAll(series => CountChecks.AddUpTo(100, series.Entries)))
        {
            throw new TableException(
                first.Place, "the table holds no fertility_rate: its values add up to 100, so they are percentages. "
                + $"{Recipe.All.First(recipe => recipe.Main == Quantity.FertilityPattern).Needs}: give a file of each, "
                + "one after the other.");
        }

        if (!hasUnit && all.Exists(series => Impossible(quantity, series.Entries) is not null)
            && all.TrueForAll(series => series.Entries[0].Variable.Meaning.MayBePerMille))
        {
            reading.Note(
                "it states no unit, and its rates are too high to be per person. They are read as ‰, as China's statistics define them.");
            all.ForEach(series => series.Entries = Shifted(series, -3));
            hasUnit = true;
        }

        if (all.Select(series => Impossible(quantity, series.Entries))
            .FirstOrDefault(fault => fault is not null) is var (entry, cause))
        {
            throw new TableException(entry.Place, $"{cause} {Advice(quantity, all, hasUnit)}");
        }

        if (hasUnit && reading.Options.Unit is null && all.TrueForAll(series => IsTooLow(quantity, series.Entries))
            && all[0].Entries.MaxBy(entry => entry.Value) is { Value: > 0 } low && low.Shown != low.Value)
        {
            throw new TableException(low.Place,
                $"in the file's unit, the highest rate is only {Wording.Number(low.Value)} {Per(quantity)}. "
                + $"If the rates are already per person, give per-person to {Wording.UnitOption}.");
        }
    }

    /// <summary>Checks rates that were worked out from other quantities.</summary>
    public static void CheckDerived(Quantity quantity, List<Series> all, string from)
    {
        foreach (var series in all)
        {
            if (Impossible(quantity, series.Entries) is var (entry, cause))
            {
                throw new TableException(
                    entry.Place, $"{cause} The rates{series.Key} come from {from}: check what each is, and its unit.");
            }

            if (IsTooLow(quantity, series.Entries) && series.Entries.MaxBy(one => one.Value) is { Value: > 0 } low
                && (quantity == Quantity.DeathRate || series.Entries.Count > 3))
            {
                throw new TableException(
                    low.Place, $"the highest rate{series.Key} is only {Wording.Number(low.Value)} {Per(quantity)}. "
                    + $"The rates come from {from}: check what each is, and its unit.");
            }
        }
    }

    private static string Advice(Quantity quantity, List<Series> all, bool hasUnit)
    {
        foreach (var (_, name, words) in Units.Where(
            unit => !hasUnit && all.TrueForAll(series => IsSound(Shifted(series, unit.Power)))))
        {
            return $"If the rates are {words}, say so in the heading or give {name} to {Wording.UnitOption}. "
                + (quantity == Quantity.FertilityRate
                    ? "Counts of births need their women."
                    : "Counts of deaths need their exposure.");
        }

        return "Check the cell, and that the table holds rates in the unit that is given for it.";

        bool IsSound(List<Entry> rates) => Impossible(quantity, rates) is null && !IsTooLow(quantity, rates)
            && (quantity != Quantity.DeathRate || Life(rates) < AgeLabel.Oldest);
    }

    private static string Per(Quantity quantity) => quantity switch
    {
        Quantity.DeathRate => "deaths per person-year",
        Quantity.DeathProbability => "a probability of dying",
        _ => "births per woman-year",
    };

    private static List<Entry> Shifted(Series series, int power) =>
        series.Entries.ConvertAll(entry => entry with { Value = NumberText.Shift(entry.Value, power) });

    private static (Entry Entry, string Cause)? Impossible(Quantity quantity, List<Entry> rates)
    {
        var high = quantity == Quantity.FertilityRate
            ? (Children(rates) > MostChildren ? rates.IndexOf(rates.MaxBy(entry => entry.Value)) : -1)
            : rates.FindIndex(entry => entry.Value > Highest(entry.Age));
        if (high >= 0)
        {
            return (rates[high],
                $"{Wording.Number(rates[high].Value)} at age {rates[high].Age} is too high for {Per(quantity)}.");
        }

        return quantity == Quantity.DeathRate && Life(rates) is var years
            && years < (rates[^1].Age.From >= 60 ? ShortestLife : ShortestToyLife)
            ? (rates[0],
                $"these death rates give a life expectancy of {Wording.Number(Math.Round(years, 1))} years, which no population has had.")
            : null;

        double Highest(AgeLabel age) =>
            quantity == Quantity.DeathProbability || age is { IsOpen: false, From: < OldAge } ? 1 : HighestDeathRate;
    }

    /// <summary>Life expectancy at birth, with a constant risk within each group.</summary>
    private static double Life(List<Entry> rates)
    {
        var (alive, years) = (1.0, 0.0);
        foreach (var entry in rates)
        {
            var (rate, width) = (Math.Max(entry.Value, 1e-9), entry.Age.Group.Width ?? double.PositiveInfinity);
            (years, alive) = (years + (alive * (1 - Math.Exp(-rate * width)) / rate), alive * Math.Exp(-rate * width));
        }

        return years;
    }

    private static bool IsTooLow(Quantity quantity, List<Entry> rates) => quantity == Quantity.FertilityRate
        ? Children(rates) < FewestChildren
        : rates[^1].Age.From >= 60
            && rates.TrueForAll(entry => entry.Age.From < 60 || entry.Value < LowestOldAgeDeathRate);

    private static double Children(List<Entry> rates) => rates.Sum(entry => entry.Value * (entry.Age.Group.Width ?? 1));
}
