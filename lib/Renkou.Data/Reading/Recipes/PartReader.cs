namespace Renkou.Data;

/// <summary>
/// From the variables of one quantity to its series: labelled, in their unit, without totals, and checked.
/// </summary>
internal static class PartReader
{
    private const int MostBreakdowns = 8;

    /// <param name="part">What to read.</param>
    /// <param name="measure">
    /// What it is read for: the parts of fertility are women's, and need not cover every age.
    /// </param>
    /// <param name="filter">The file's choice of rows, which a breakdown's total may narrow.</param>
    /// <param name="inUse">The years to read; null for all.</param>
    public static List<Series> Read(Part part, Measure measure, RowFilter filter, YearsInUse? inUse)
    {
        var ((reading, quantity, variables), isFertility) = (part, measure == Measure.FertilityRate);
        var numbers = new NumberReader(reading, quantity, variables);
        var isByAge = quantity is not (Quantity.TotalFertility or Quantity.SexRatioAtBirth or Quantity.LifeExpectancy);

        // A long table gives a total fertility or a sex ratio again at every age.
        var mayRepeat = !isByAge && variables.Exists(one => one.AgeColumn is not null || one.Meaning.Age is not null);
        SeriesReader reader;
        List<Series> read;
        var breakdowns = 0;
        do
        {
            read = (reader = new(reading, quantity, isFertility, filter, inUse)).Read(variables, numbers);
        }
        while (!mayRepeat && filter.NarrowIfRepeated(read)
            && (++breakdowns < MostBreakdowns ? true : throw new TableException(reading.File,
                $"the rows are broken down in more than {MostBreakdowns} ways.")));

        reading.Doubt(Wording.LeftOut, variables.Select(one => one.Table).Distinct().SelectMany(filter.Unexplained));
        if (!isByAge)
        {
            read.ForEach(series => series.Entries.RemoveAll(entry => !entry.HasValue));
            return read.FindAll(series => series.Entries.Count > 0);
        }

        var needsEveryAge = !isFertility && quantity != Quantity.NetMigrants;
        Misspellings.Check(reading, read, needsEveryAge, areSparse: quantity == Quantity.NetMigrants);
        var all = Reconciled(part, read, new(reading, quantity, needsEveryAge));
        if (measure == Measure.Population)
        {
            RequireStock(all);
            CountChecks.Check(reading, all, numbers.SawUnit);
        }

        all = Totals.Remove(reading, all, reader.TotalRegions, quantity.IsCount());
        if (all.Sum(series => series.Unknown) is not 0 and var unknown)
        {
            reading.Note($"{Wording.Number(unknown)} people of unknown age are left out.");
        }

        if (quantity is Quantity.DeathRate or Quantity.FertilityRate or Quantity.DeathProbability)
        {
            Plausibility.CheckGiven(reading, quantity, all, numbers.SawUnit);
        }

        return quantity == Quantity.Births ? ToMothers(all) : all;
    }

    private static void RequireStock(List<Series> all)
    {
        if (all.Find(one => one.Years > 1 && one.Entries[0].Variable.Meaning.Holds == Quantity.Exposure) is { } lived)
        {
            throw new TableException(lived.Entries[0].Place,
                $"these are the person-years of a period of {lived.Years} years, and no population. Take a file by single "
                    + "years, or give this one with the deaths or births of the same period.");
        }
    }

    private static List<Series> Reconciled(Part part, List<Series> read, AgeReconciler ages)
    {
        var all = read.FindAll(ages.Reconcile);
        if (all.Count == 0)
        {
            var names = Wording.Choices(part.Variables.Select(variable => variable.Name));
            throw new TableException(
                part.Reading.File, $"there are no numbers{(part.Quantity.IsCount() ? "" : " by age")} under {names}.");
        }

        if (read.Except(all).Where(series => series.Entries.Count == 0).Select(series => series.Key.ToString().Trim())
            .ToArray() is [_, ..] empty)
        {
            part.Reading.Note(
                "these have no values, and are left out: "
                    + $"{Wording.List(empty.Take(3))}{(empty.Length > 3 ? $" and {empty.Length - 3} more" : "")}.");
        }

        return all;
    }

    /// <summary>Where births have a sex it is the child's, and boys and girls are added up.</summary>
    private static List<Series> ToMothers(List<Series> births) =>
    [
        .. births.GroupBy(series => series.Key with { Sex = Sex.Female }).Select(children => new Series(children.Key)
        {
            Years = children.First().Years,
            Entries = children.ToList() switch
            {
                [{ Key.Sex: not Sex.Male } one] => one.Entries,
                [var one, var other] when one.Entries.Select(entry => entry.Age)
                    .SequenceEqual(other.Entries.Select(entry => entry.Age)) =>
                [
                    .. one.Entries.Zip(
                        other.Entries, (first, second) => first with { Value = first.Value + second.Value }),
                ],
                var sexes => throw new TableException(
                    sexes[0].Entries[0].Place,
                    "fertility is by the mother's age and counts births of both sexes, at the same ages."),
            },
        }),
    ];
}
