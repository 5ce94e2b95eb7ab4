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
        var held = source.Values.FindAll(variable => variable.Fit != Fit.No);
        var things = held.Select(variable => variable.Holds switch
        {
            Quantity.Other or Quantity.Subpopulation =>
                variable.Heading.Thing ?? variable.Block.Title.Thing ?? variable.Holds.Words(),
            Quantity.Unstated when variable.Hint != Quantity.Unstated => variable.Hint.Words(),
            var quantity => quantity.Words(),
        });
        var recipe = Recipe.All.FirstOrDefault(one => one.Partner is not null && (wanted ?? one.Measure) == one.Measure
            && held.Exists(variable => variable.Holds == one.Main
                || (variable.Holds == one.Partner && one.Partner != Quantity.Population)));
        var needed = recipe is not null ? $"{recipe.Needs}: give a file of each, one after the other."
            : wanted is null && held.Exists(variable => variable.Holds == Quantity.Subpopulation)
                ? $"To take that group alone as a population, give population to {Wording.MeasureOption}."
            : wanted is Measure.NetMigrants ? "Needed are arrivals less departures, by sex and age."
            : wanted is null or Measure.Population
                ? "Needed is a table of all persons by sex and age, or one of their rates."
            : $"Needed are {string.Join(", or ", Recipe.All.Where(one => one.Measure == wanted).Select(one => one.Ingredients))}.";
        return new(source.Reading.File,
            $"the table holds no {(wanted is { } measure ? measure.ColumnName() : "population, rates or net migrants")}. "
            + $"By its title and headings ({source.Headings}) it holds {Wording.List(things.DefaultIfEmpty(Quantity.Other.Words()))}. "
            + needed);
    }

    /// <summary>
    /// Counts that nothing names are a population only if the table is laid out as one, and nothing in it points
    /// elsewhere.
    /// </summary>
    private static void RequireCountsOfPeople(Source source)
    {
        var unnamed = source.Values.FindAll(variable => variable.Holds is Quantity.Unstated or Quantity.SomeRate);
        if (unnamed.Count == 0)
        {
            throw Refusal(source, null);
        }

        if (Doubt(unnamed) is { } doubt)
        {
            throw new TableException(source.Reading.File, $"its headings ({source.Headings}) name no measure.{doubt} "
                + $"If it holds {Or(Measures)}, say which with {Wording.MeasureOption}.");
        }

        source.Reading.Note(
            $"it names no measure, and its counts are read as population. Another can be named with {Wording.MeasureOption}.");
    }

    /// <summary>Null if there is none; empty if there is one that needs no words.</summary>
    private static string? Doubt(List<Variable> unnamed)
    {
        var (hint, title) = (unnamed[0].Hint, unnamed[0].Block.Title);
        if (hint is not (Quantity.Unstated or Quantity.Population))
        {
            return $" Its name or its labels suggest {hint.Words()}.";
        }

        if (hint == Quantity.Unstated && (title.UnknownSubject ?? UnknownHeading(unnamed)) is { } unknown)
        {
            return $" {Wording.Quote(unknown)} is not a known word, and can be explained with {Wording.LabelOption}.";
        }

        var isLaidOutAsOne = unnamed.Exists(variable => variable.IsByAge)
            ? !(unnamed.Min(Youngest) > 5)
            : hint == Quantity.Population || (unnamed.Exists(variable => variable.IsBySex) && !title.HasUnknownWords);
        return isLaidOutAsOne && AreCounts(unnamed) ? null : "";
    }

    /// <summary>Unknown words that all the columns share, or that are all there is to go by.</summary>
    private static string? UnknownHeading(List<Variable> unnamed)
    {
        string[] rests = [.. unnamed.Select(variable => variable.Heading.Rest).Distinct()];
        var isAnyKnown = unnamed.Exists(variable => variable.IsBySex)
            || rests.Any(rest => rest == "" || Vocabulary.IsPlace(LabelText.Key(rest)))
            || rests.Any(rest => Vocabulary.Mentions(rest, "place name", "column region"))
            || BundledTable.Open("un", "wpp2024-countries").Labels("country")
                .Intersect(rests, StringComparer.OrdinalIgnoreCase).Any();
        return rests is [not ""] || !isAnyKnown ? rests[0] : null;
    }

    private static bool AreCounts(List<Variable> unnamed)
    {
        var first = unnamed[0];
        var isScaled = first.Heading.Unit.Or(first.Block.Title.Unit).Count > 0
            || first.Block.Header[ColumnRole.Unit].Any(unit => NumberReader.UnitIn(unit, first.Rows[0]).Count > 0);
        double[] numbers =
            [.. unnamed.SelectMany(
                variable => variable.Rows.Select(row => NumberText.Parse(row[variable.Column.Index])))
                .Where(number => number.Kind == NumberKind.Number)
                .Select(number => double.MaxNumber(number.WithPoint, number.WithComma))];
        return unnamed.TrueForAll(variable => variable.FitFor(Quantity.Population) != Fit.No)
            && numbers.Length > 0 && numbers.Min() >= 0
            && (isScaled || numbers.Max() > 1000 || numbers.All(double.IsInteger));
    }

    private static int? Youngest(Variable variable) => RowLabels.AgeColumnOf(variable) is { } ages
        ? variable.Rows.Select(row => row[ages.Index].Text).Distinct().Select(AgeLabel.Parse)
            .Where(age => age?.IsGroup == true)
            .Min(age => age?.From)
        : variable.Heading.Age is { IsGroup: true } age ? age.From : null;

    private static string Or(Measure[] measures) =>
        string.Join(" or ", measures.Select(measure => measure.ColumnName()));
}
