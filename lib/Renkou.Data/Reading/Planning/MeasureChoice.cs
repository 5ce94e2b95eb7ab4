namespace Renkou.Data;

/// <summary>
/// Finds the measure that files give when the user names none, and says what they hold where they give none.
/// </summary>
internal static class MeasureChoice
{
    private static readonly Measure[] Measures = Enum.GetValues<Measure>();

    public static Measure Detect(List<Source> sources)
    {
        // Probabilities, and parts on different sheets, count only where nothing plainer does.
        var named = new Func<Measure, bool>[]
        {
            measure => Planner.Pool(sources, measure) is not null,
            measure => sources.Exists(source => Planner.Own(source, measure, isPlain: true) is not null),
            measure => sources.Exists(source => Planner.Own(source, measure, isPlain: false) is not null),
        }.Select(gives => Array.FindAll(Measures, measure => gives(measure))).FirstOrDefault(found => found.Length > 0);
        if (named is null)
        {
            sources.ForEach(RequireCountsOfPeople);
            return Measure.Population;
        }

        return named is [var only] ? only : throw new TableException(
            string.Join(" and ", sources.Select(source => source.Reading.File)),
            $"it holds several measures. Choose {Or(named)} with {Wording.MeasureOption}.");
    }

    /// <summary>Says what a file holds instead of a measure, and what would be needed.</summary>
    public static TableException Refusal(Source source, Measure? wanted)
    {
        var held = source.Values.FindAll(candidate => candidate.Fit != Fit.No);
        var things = held.Select(candidate => candidate.Thing).DefaultIfEmpty(Quantity.Other.Words());
        var recipe = Recipe.All.FirstOrDefault(one => one.Partner is not null && (wanted ?? one.Measure) == one.Measure
            && held.Exists(candidate => candidate.Holds == one.Main
                || (candidate.Holds == one.Partner && one.Partner != Quantity.Population)));
        var needed = recipe is not null ? $"{recipe.Needs}: give a file of each, one after the other."
            : wanted is Measure.NetMigrants ? "Needed are arrivals less departures, by sex and age."
            : wanted is null or Measure.Population
                ? "Needed is a table of all persons by sex and age, or one of their rates."
            : $"Needed are {string.Join(", or ", Recipe.All.Where(one => one.Measure == wanted).Select(one => one.Ingredients))}.";
        return new(source.Reading.File,
            $"the table holds no {(wanted is { } measure ? measure.ColumnName() : "population, rates or net migrants")}. "
            + $"By its title and headings ({source.Headings}) it holds {Wording.List(things)}. "
            + needed
            + (recipe is not null ? ""
                : $" Columns named with {Wording.ColumnOption} are read as whatever {Wording.MeasureOption} says."));
    }

    /// <summary>Counts that nothing names are a population if the table is laid out as one.</summary>
    private static void RequireCountsOfPeople(Source source)
    {
        var unnamed = source.Values.FindAll(
            candidate => candidate.Holds is Quantity.Unstated or Quantity.SomeRate or Quantity.Subpopulation);
        if (unnamed is not [var first, ..])
        {
            throw Refusal(source, null);
        }

        var hint = first.Hint != Quantity.Population && Recipe.All.Any(recipe => recipe.Main == first.Hint)
            ? $" Its name or its labels suggest {first.Hint.Words()}."
            : "";
        if (unnamed.Min(Youngest) > 5 || !AreCounts(unnamed))
        {
            throw new TableException(source.Reading.File, $"its headings ({source.Headings}) name no measure.{hint} "
                + $"If it holds {Or(Measures)}, say which with {Wording.MeasureOption}.");
        }

        if (first.Holds != Quantity.Subpopulation)
        {
            // In a table of regions and values alone, little speaks for a population.
            source.Reading.Say(
                $"it names no measure, and its counts are read as population.{hint} "
                    + $"Another can be named with {Wording.MeasureOption}.",
                isDoubt: first.Hint != Quantity.Population && !unnamed.Exists(one => one.IsByAge || one.IsBySex));
        }
    }

    private static bool AreCounts(List<Candidate> unnamed)
    {
        var (first, numbers) = (unnamed[0], unnamed.SelectMany(candidate => candidate.Numbers).Take(100_000).ToArray());
        var isScaled = first.Unit.Count > 0
            || first.Block.Header[ColumnRole.Unit].Any(unit => first.Rows[0][unit.Index].Text is var text
                && (Unit.Named(text).Count > 0 || text is [> '1' and <= '9']));
        return Source.Best(unnamed, Quantity.Population) != Fit.No && numbers.Length > 0 && numbers.Min() >= 0
            && (isScaled || numbers.Max() > 1000 || numbers.All(double.IsInteger));
    }

    private static int? Youngest(Candidate candidate) => candidate.AgeColumn is { } ages
        ? candidate.Rows.Select(row => row[ages.Index].Text).Distinct().Select(AgeLabel.Parse)
            .Where(age => age?.IsGroup == true)
            .Min(age => age?.From)
        : candidate.Heading.Age is { IsGroup: true } age ? age.From : null;

    private static string Or(Measure[] measures) =>
        string.Join(" or ", measures.Select(measure => measure.ColumnName()));
}
