namespace Renkou.Data;

/// <summary>
/// Checks by their values that counts are of what they were taken for. A heading that names them is believed.
/// </summary>
internal static class CountChecks
{
    // The young are at least a tenth as many, age for age, as the largest group even of a Gulf state; among deaths, a
    // fiftieth.
    private const double FewestChildren = 0.04;

    public static void Check(Reading reading, Quantity quantity, List<Series> all, bool hasUnit, bool isStated)
    {
        RequireUnit(all, hasUnit);
        if (quantity == Quantity.NetMigrants)
        {
            RequireNet(reading, all, isStated);
            return;
        }

        foreach (var entry in all.Select(series => series.Entries[0]).DistinctBy(entry => entry.Variable.Block))
        {
            if (entry is { Age.IsGroup: false, Variable.Block.Title.Age: { } limit })
            {
                throw new TableException(entry.Place,
                    $"by its title the table counts only ages {limit}. A population needs every age from 0.");
            }
        }

        RequireAges(all[0]);
        var variable = all[0].Entries[0].Variable;
        if (AreShares(all, variable, hasUnit))
        {
            throw new TableException(all[0].Entries[0].Place,
                "the table holds no population: its values are shares or ratios. Needed are persons.");
        }

        if (variable.Holds == Quantity.Unstated && LookLikeDeaths(all))
        {
            const string Cause =
                "it names no measure, and has too few children for a population: the counts look like deaths.";
            reading.Note(isStated ? Cause : throw new TableException(
                reading.File, $"{Cause} If they are a population, say so with {Wording.MeasureOption}."));
        }
    }

    /// <summary>Whether values add up to a whole, allowing for the rounding of each.</summary>
    public static bool AddUpTo(double whole, IReadOnlyCollection<Entry> entries) => entries.Count >= 4
        && Math.Abs(entries.Sum(entry => entry.Shown) - whole)
            <= Math.Clamp(entries.Sum(entry => entry.ShownRounding), 1e-5 * whole, 0.02 * whole);

    /// <summary>The UN's files count in thousands without saying so, and their location codes give them away.</summary>
    private static void RequireUnit(List<Series> all, bool hasUnit)
    {
        var entries = all.SelectMany(series => series.Entries);
        if (!hasUnit && entries.First().Variable.Block.Header[ColumnRole.RegionCode]
            .Any(column => LabelText.Key(column.Text) is "country code" or "locid")
            && entries.FirstOrDefault(entry => !double.IsInteger(entry.Value)) is { Row: not null } fraction)
        {
            throw new TableException(fraction.Place,
                $"{Wording.Quote(fraction.Text)} is not a whole number of persons, and UN tables like this one count in thousands. "
                + $"Give thousands or persons to {NumberReader.UnitOption}.");
        }
    }

    /// <summary>
    /// Migrants are net if the table says so or if some are negative. Otherwise they may be all who ever came.
    /// </summary>
    private static void RequireNet(Reading reading, List<Series> all, bool isStated)
    {
        var variable = all[0].Entries[0].Variable;
        var (heading, title) = (variable.Heading, variable.Block.Title);
        var said = heading.Terms | title.Terms | title.Asides;
        if (said.HasFlag(Terms.Net) || reading.Options.Columns.Count > 0
            || all.Exists(series => series.Entries.Exists(entry => entry.Value < 0)))
        {
            return;
        }

        if (said.HasFlag(Terms.Part) || heading.Has(Terms.Population)
            || (variable.Fit != Fit.ByHeading && title.Has(Terms.Population)))
        {
            throw new TableException(reading.File, "the table holds no net_migrants: it counts a stock of people, "
                + "and nothing in it is negative or called net. Needed are arrivals less departures, by sex and age.");
        }

        const string Doubt =
            "nothing in it is negative or called net, so it may count a stock of migrants or arrivals alone.";
        if (variable.Holds == Quantity.NetMigrants)
        {
            reading.Note(isStated || variable.Fit == Fit.ByHeading ? Doubt : throw new TableException(
                reading.File,
                $"{Doubt} If these are arrivals less departures, give net_migrants to {Wording.MeasureOption}."));
        }
    }

    /// <summary>
    /// Bare ranges may be of square metres or of dollars. They are ages if a word says so, or if nothing says
    /// otherwise.
    /// </summary>
    private static void RequireAges(Series series)
    {
        var (variable, entries) = (series.Entries[0].Variable, series.Entries);
        var (title, column) = (variable.Block.Title, RowLabels.AgeColumnOf(variable));
        var isDuration = column is { Heading.Rest: not "" } && Vocabulary.Mentions(column.Text, "duration")
            && !Vocabulary.Mentions(column.Text, "age", "column age");
        if (!series.HasAges || variable.Block.Conventions is not null
            || (!isDuration && (title.MentionsAge || column?.Text is "x"
            || AgeWords.AreIn(column?.Text ?? "")
            || entries.Exists(
                entry => AgeWords.AreIn(column is null ? entry.Variable.Name : entry.Row[column.Index].Text)))))
        {
            return;
        }

        var isIrregular = entries.Exists(entry => entry.Age.From > 1 && entry.Age.From % 5 != 0)
            && entries.Exists(entry => entry.Age is { IsOpen: false, Group.Width: > 1 });
        if (isDuration || ((title.Terms | title.Asides) & Terms.Other) != 0
            || (isIrregular && (column?.Heading ?? variable.Heading).Rest != ""))
        {
            throw new TableException(entries[0].AgePlace,
                $"nothing says that {Wording.List(entries.Take(3).Select(entry => $"{entry.Age}"))} and the rest are ages. "
                + $"If they are, add the word age to their heading, or say so with {Wording.HeadingOption}.");
        }
    }

    private static bool AreShares(List<Series> all, Variable variable, bool hasUnit)
    {
        var title = variable.Block.Title;
        var isSuspect = title.Has(Terms.Share | Terms.Summary) || title.Unit.Rate is not null;
        var entries = all.SelectMany(series => series.Entries);
        if ((variable.Fit == Fit.ByHeading && !isSuspect) || (hasUnit && variable.Heading.Unit.Count is not null)
            || entries.Any(entry => entry.Shown > 1000))
        {
            return false;
        }

        // Each sex may add up to 100, or both together.
        var hasFractions = entries.Any(entry => !double.IsInteger(entry.Shown));
        return (isSuspect && !hasUnit && hasFractions && variable.Fit != Fit.ByHeading)
            || ((isSuspect || (hasFractions && !hasUnit)) && (all.TrueForAll(series => AddUpTo(100, series.Entries))
                || all.GroupBy(series => series.Key with { Sex = null })
                    .All(both => AddUpTo(100, [.. both.SelectMany(one => one.Entries)]))));
    }

    private static bool LookLikeDeaths(List<Series> all)
    {
        var perYearOfAge =
            all.SelectMany(series => series.Entries).Where(entry => entry.Age is { IsGroup: true, IsOpen: false })
                .GroupBy(entry => entry.Age)
                .Select(group =>
                    (Age: group.Key, Count: group.Average(entry => entry.Value) / (group.Key.To - group.Key.From + 1)))
                .ToList();
        var children = perYearOfAge.FindAll(group => group.Age is { From: >= 5, To: <= 14 });
        return children.Count > 0
            && children.Average(group => group.Count) < FewestChildren * perYearOfAge.Max(group => group.Count);
    }
}
