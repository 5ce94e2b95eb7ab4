namespace Renkou.Data;

/// <summary>Turns a life table's q(x) into death rates, by <see cref="LifeTableRows.FromProbabilities"/>.</summary>
internal static class Probabilities
{
    public static List<Series> ToRates(List<Series> probabilities, List<Series> expectancies, Reading reading)
    {
        var remaining = new Timelines(expectancies);
        return probabilities.ConvertAll(series =>
        {
            // Everyone dies in the first group whose probability is 1, so it is the open one.
            var given = series.Entries;
            var last = given.FindIndex(entry => entry.Value == 1) is >= 0 and var certain ? certain : given.Count - 1;
            var open = given[last] with { Age = new(AgeKind.Range, given[last].Age.From) };
            if (last == 0)
            {
                throw new TableException(open.Place,
                    "a probability of dying says nothing of the rate in an open group, and there is no other.");
            }

            var years = remaining.At(series.Key)?.Entries
                .Find(entry => entry.Age.IsGroup && entry.Age.From == open.Age.From).Value;
            reading.Note(years > 0
                ? "the open group's death rate is one over its life expectancy."
                : "q(x) gives no rate for the open group, which continues the rise of the rates before it. A column e(x) would settle it.");
            var entries = given[..last].Append(open).ToList();
            try
            {
                var table = LifeTableRows.FromProbabilities(
                    series.Key.Sex ?? Sex.Female, entries.Select(entry => entry.Age.From),
                    entries.Select(entry => entry.Value), years > 0 ? years : null);
                var rates = entries.Zip(table, (entry, row) => entry with { Value = row.Rate });
                return new Series(series.Key) { Entries = [.. rates] };
            }
            catch (ArgumentException refusal)
            {
                throw new TableException(open.Place, char.ToLowerInvariant(refusal.Message[0]) + refusal.Message[1..]);
            }
        });
    }
}
