namespace Renkou.Data;

/// <summary>
/// Reduces a series to its finest age groups, checks that they are complete, and checks its subtotals against them.
/// </summary>
internal sealed class AgeReconciler(Reading reading, Quantity quantity, bool needsEveryAge)
{
    private const int FewestFiveYearGroups = 6;

    private bool IsCount => quantity.IsCount();

    private bool IsMortality => quantity is Quantity.DeathRate or Quantity.DeathProbability;

    private bool IsFertility => quantity is Quantity.FertilityRate or Quantity.Births or Quantity.FertilityPattern;

    /// <summary>False if the series has no values at all.</summary>
    public bool Reconcile(Series series)
    {
        var entries = series.Entries;
        var totals = entries.FindAll(entry => entry is { Age.Kind: AgeKind.Total, HasValue: true });
        series.Unknown = IsCount
            ? entries.Where(entry => entry.Age.Kind == AgeKind.Unknown).Sum(entry => entry.Value)
            : 0;
        var groups = entries.FindAll(entry => entry.Age.IsGroup);
        if (!groups.Exists(entry => entry.HasValue))
        {
            series.Entries = totals;
            return IsCount && totals.Count > 0;
        }

        groups = Widened([.. groups.OrderBy(entry => entry.Age.From).ThenBy(entry => entry.Age.To)]);
        groups = OldestAges.Settle(reading, quantity, groups, entries, needsEveryAge);
        groups = WithoutLoneParts(groups);
        var given = groups.FindAll(entry => entry.HasValue);
        var finest = Finest(given);
        var holes = Finest(groups.FindAll(entry => !entry.HasValue && !Overlaps(finest, entry.Age)));
        List<Entry> subtotals = [.. given.ExceptBy(finest.Select(entry => entry.Age), entry => entry.Age), .. totals];
        series.Entries = [.. finest.Concat(holes).OrderBy(entry => entry.Age.From)];
        holes.ForEach(hole => AcceptAsZero(series, hole, subtotals));
        CheckCoverage(series);
        if (IsCount)
        {
            CheckSubtotals(series, subtotals);
        }

        if (!needsEveryAge && quantity != Quantity.NetMigrants)
        {
            CloseEnds(series.Entries);
        }

        return true;
    }

    /// <summary>The groups, of those sorted by age, that hold no other.</summary>
    private static List<Entry> Finest(List<Entry> groups)
    {
        var (finest, earliestEnd) = (new List<Entry>(), int.MaxValue);
        foreach (var entry in groups.OrderByDescending(entry => entry.Age.From).ThenBy(entry => entry.Age.To))
        {
            if (entry.Age.To < earliestEnd)
            {
                finest.Add(entry);
                earliestEnd = entry.Age.To;
            }
        }

        finest.Reverse();
        return finest;
    }

    /// <summary>A group that is alone within a wider one only singles some of it out: "60+, of which 65+".</summary>
    private List<Entry> WithoutLoneParts(List<Entry> groups)
    {
        var finest = Finest(groups);
        foreach (var wide in groups.Where(entry => entry.HasValue && finest.Count < groups.Count))
        {
            if (finest.FindAll(entry => entry.Age.From <= wide.Age.To && wide.Age.From <= entry.Age.To) is [var part]
                && part.Age.From >= wide.Age.From && part.Age.To <= wide.Age.To && part.Age.Group != wide.Age.Group
                && (needsEveryAge || wide.Age is { From: 0, To: 4 }))
            {
                // Offices single out infants and the oldest. Elsewhere it may be a slip: 5-14 for 10-14.
                reading.Say(
                    $"age {part.Age} is only a part of {wide.Age}, and is left out.",
                    isDoubt: wide.Age is not ({ IsOpen: true } or { From: 0, To: 4 }));
                return WithoutLoneParts(groups.FindAll(entry => entry.Age != part.Age));
            }
        }

        return groups;
    }

    private static bool Overlaps(List<Entry> groups, AgeLabel age) =>
        groups.Exists(entry => entry.Age.From <= age.To && age.From <= entry.Age.To);

    /// <summary>
    /// Reads 0, 1, 5, 10, ... as the starts of groups, and a life table's 0-1, 1-5, ... as their bounds.
    /// </summary>
    private List<Entry> Widened(List<Entry> groups)
    {
        if (IsMortality && groups.Count > 3
            && groups.Zip(groups.Skip(1)).All(pair => pair.First.Age.To == pair.Second.Age.From)
            && groups.TrueForAll(entry => entry.Age.To > entry.Age.From))
        {
            reading.Note("each age group ends where the next starts, as in a life table, so 0-1 is read as age 0.");
            return groups.ConvertAll(
                entry => entry.Age.IsOpen ? entry : entry with { Age = entry.Age with { To = entry.Age.To - 1 } });
        }

        int[] starts = [.. groups.Select(entry => entry.Age.From).Distinct()];
        var step = starts.Length > 2 ? starts[^1] - starts[^2] : 1;
        var regular = starts is [0, 1, ..] ? starts[2..].Prepend(0).ToArray() : starts;
        if (step is 5 or 10 && regular[0] % 5 == 0
            && regular.Zip(regular[1..]).All(pair => pair.Second - pair.First == step)
            && groups.SkipLast(1).All(entry => entry.Age.Kind == AgeKind.Number || entry.Age.IsOpen)
            && (needsEveryAge || starts.Length >= FewestFiveYearGroups))
        {
            reading.Note($"the ages {starts[0]}, {starts[1]}, {starts[2]}, ... are read as the starts of age groups.");
            groups = [.. groups.Select(entry => entry.Age.Kind != AgeKind.Number ? entry : entry with
            {
                Age = new(AgeKind.Range, entry.Age.From, starts.FirstOrDefault(
                    next => next > entry.Age.From, Math.Min(entry.Age.From + step, AgeLabel.Open)) - 1),
            })];
        }

        return groups;
    }

    /// <summary>Offices divide the births to mothers "under 20" and "45+" by the women of one ordinary group.</summary>
    private void CloseEnds(List<Entry> groups)
    {
        if (groups is [{ Age: { From: 0, To: >= 10 } }, { Age.IsOpen: false } second, ..])
        {
            Close(0, Math.Max(0, groups[0].Age.To - (second.Age.To - second.Age.From)), groups[0].Age.To);
        }

        if (groups is [.., { Age.IsOpen: false } before, { Age: { IsOpen: true, From: >= 35 } } last])
        {
            Close(
                groups.Count - 1, last.Age.From,
                Math.Min(AgeLabel.Oldest, last.Age.From + before.Age.To - before.Age.From));
        }

        void Close(int index, int from, int to)
        {
            var age = new AgeLabel(AgeKind.Range, from, to);
            if (IsFertility)
            {
                reading.Note($"the fertility of ages {groups[index].Age} is read as that of {age}.");
            }

            groups[index] = groups[index] with { Age = age };
        }
    }

    /// <summary>
    /// Printed tables leave a zero blank, but so does a slip of the hand: a blank needs a reason to be zero.
    /// </summary>
    private void AcceptAsZero(Series series, Entry hole, List<Entry> subtotals)
    {
        var isChecked = IsCount && !reading.Options.IgnoreTotals
            && subtotals.Exists(total => total.Age.From <= hole.Age.From && hole.Age.To <= total.Age.To);
        var isBarren = IsFertility && (hole.Age.To <= 15 || hole.Age.From >= 49);
        if (IsMortality || !(isBarren || hole.Kind == NumberKind.Nil || (hole.Kind == NumberKind.Blank && isChecked)))
        {
            var shown = hole.Kind == NumberKind.Blank ? "empty" : Wording.Quote(hole.Text);
            throw new TableException(
                hole.Place,
                $"the value for age {hole.Age}{series.Key} is missing: the cell is {shown}. If it is zero, write 0.");
        }

        reading.Note(hole.Kind == NumberKind.Nil ? "dashes are read as zero."
            : isChecked ? "empty cells are read as zero, which the totals confirm."
            : "cells without a value at the edges of the childbearing ages are read as zero.");
    }

    private void CheckCoverage(Series series)
    {
        var entries = series.Entries;
        for (int i = 0, next = 0; i < entries.Count; next = entries[i++].Age.To + 1)
        {
            var age = entries[i].Age;
            if (age.From < next)
            {
                throw new TableException(
                    entries[i].AgePlace,
                    $"the age groups {entries[i - 1].Age} and {age}{series.Key} overlap. Both ends of a group belong to it: "
                        + "write 0-4, 5-9.");
            }

            if (age.From > next && needsEveryAge)
            {
                throw new TableException(
                    entries[i].AgePlace,
                    $"age {new AgeLabel(AgeKind.Range, next, age.From - 1)}{series.Key} is missing before age {age}.");
            }

            if (age.From > next && i > 0 && IsFertility)
            {
                reading.Note(
                    $"age {new AgeLabel(AgeKind.Range, next, age.From - 1)}{series.Key} is absent, so its fertility is zero.");
            }
        }

        if (needsEveryAge && entries[^1] is { Age.IsOpen: false } last)
        {
            var option = Wording.Option("--last-age-open", nameof(ReadOptions.LastAgeOpen));
            throw new TableException(
                last.AgePlace,
                $"there is no open age group: the ages{series.Key} end at {last.Age}. If that means {last.Age.From} and over, "
                    + $"write {last.Age.From}+ or use {option}.");
        }
    }

    private void CheckSubtotals(Series series, List<Entry> subtotals)
    {
        // Rows that are each labelled just "total" are subtotals of ages that they do not name.
        var hasOneTotal = subtotals.Count(entry => entry.Age.Kind == AgeKind.Total) == 1;
        foreach (var total in subtotals.Where(entry => entry.Age.IsGroup || hasOneTotal))
        {
            var parts =
                series.Entries.FindAll(entry => entry.Age.From <= total.Age.To && total.Age.From <= entry.Age.To);
            var sum = parts.Sum(entry => entry.Value) + (total.Age.IsGroup ? 0 : series.Unknown);
            var isExact = parts[0].Age.From >= total.Age.From && parts[^1].Age.To <= total.Age.To;
            if (isExact && !Totals.Agree(total.Value, sum, total.Rounding + parts.Sum(entry => entry.Rounding)))
            {
                var ages = total.Age.IsGroup ? $"age {total.Age}" : "all ages";
                var blank = parts.FindIndex(entry => !entry.HasValue) is >= 0 and var at
                    ? $" Age {parts[at].Age}, in row {parts[at].Row.Number}, has no value."
                    : "";
                reading.Disagree(total.Place,
                    $"the total for {ages}{series.Key} is {Wording.Number(total.Value)}, "
                        + $"but its parts add up to {Wording.Number(sum)}.{blank}");
            }
        }
    }
}
