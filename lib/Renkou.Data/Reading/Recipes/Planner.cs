namespace Renkou.Data;

/// <summary>Finds the recipe for a measure, and its ingredients, in one file or among several.</summary>
internal static class Planner
{
    /// <summary>One plan for the files that need one another, and one for each file that stands alone.</summary>
    public static List<Plan> For(List<Source> sources, Measure measure, bool isStated)
    {
        var ratios = sources.FindAll(
            source => measure == Measure.FertilityRate && source.FitFor(Quantity.SexRatioAtBirth) != Fit.No
            && !source.Values.Exists(variable => variable.IsByAge) && source.FitFor(Quantity.TotalFertility) == Fit.No);
        var others = ratios.Count < sources.Count ? [.. sources.Except(ratios)] : sources;
        List<Plan> plans = Pool(others, measure) is { } pool ? [pool] : [];
        plans.AddRange(
            [.. others.Where(source => !plans.Exists(plan => plan.Parts.Any(part => part.Reading == source.Reading)))
            .Select(source => Alone(source, measure, isStated))]);
        foreach (var plan in plans)
        {
            var extra = plan.Recipe.Main == Quantity.DeathProbability
                ? Quantity.LifeExpectancy
                : Quantity.SexRatioAtBirth;
            foreach (var part in extra == Quantity.LifeExpectancy || measure == Measure.FertilityRate
                ? plan.Parts.ToArray()
                : [])
            {
                var source = sources.First(one => one.Reading == part.Reading);
                plan.Extras.Add(source.Pick(
                    extra, source.Beside(part.Variables, extra).FindAll(variable => variable.Holds == extra)));
            }

            plan.Extras.AddRange(ratios.Select(source => source.Pick(Quantity.SexRatioAtBirth)));
            plan.Extras.RemoveAll(part => part.Variables.Count == 0);
        }

        sources.ForEach(source => source.NoteSkipped(
            plans.SelectMany(plan => plan.Parts).Where(part => part.Reading == source.Reading)
                .SelectMany(part => part.Variables)));
        return plans;
    }

    /// <summary>
    /// The first recipe whose ingredients one file names. A plain one has them on one sheet, and converts no
    /// probabilities.
    /// </summary>
    public static Recipe? Own(Source source, Measure measure, bool isPlain) => Recipe.All.FirstOrDefault(recipe =>
        recipe.Measure == measure && source.FitFor(recipe.Main) > Fit.Possible
            && !(isPlain && recipe.Main == Quantity.DeathProbability)
        && (recipe.Partner is not { } partner || Near(source, recipe).Count > 0
            || (!isPlain && source.FitFor(partner) > Fit.Possible)));

    /// <summary>A plan whose main quantity and partner are in different files.</summary>
    public static Plan? Pool(List<Source> sources, Measure measure)
    {
        var loose = sources.Count < 2 ? [] : sources.FindAll(source => Own(source, measure, isPlain: false) is null);
        foreach (var recipe in Recipe.All.Where(recipe => recipe.Measure == measure && recipe.Partner is not null))
        {
            // Almost any table could be a population or a pattern, so the files of the other quantity are set aside
            // first.
            var (partner, isPattern) = (recipe.Partner!.Value, recipe.Main == Quantity.FertilityPattern);
            var distinctive = loose.FindAll(source => source.FitFor(isPattern ? partner : recipe.Main) != Fit.No);
            var rest = (isPattern ? sources : loose).Except(distinctive)
                .Where(source => source.FitFor(isPattern ? recipe.Main : partner) != Fit.No
                || (!isPattern && source.FitFor(Quantity.Subpopulation) != Fit.No)).ToList();
            if (distinctive.Count > 0 && rest.Count > 0)
            {
                var (mains, partners) = isPattern ? (rest, distinctive) : (distinctive, rest);
                return new(recipe, mains.ConvertAll(source => source.Pick(recipe.Main)),
                    partners.ConvertAll(source => Partner(source, recipe, null)), []);
            }
        }

        return null;
    }

    private static Plan Alone(Source source, Measure measure, bool isStated)
    {
        var (reading, plainest, own) = (source.Reading, Recipe.Plainest(measure), Own(source, measure, isPlain: false));
        var isUnitOfRates = reading.Options.Unit is { } unit && NumberReader.UnitNamed(unit).Rate is not null;
        if (reading.Options.Columns.Count > 0 && (isUnitOfRates && own?.Main != Quantity.DeathProbability
            || !Recipe.All.Any(recipe =>
                recipe.Measure == measure && recipe != plainest && source.FitFor(recipe.Main) > Fit.Possible)))
        {
            return new(plainest, [Insisted(source, plainest.Main, isStated)], [], []);
        }

        if (own is not null)
        {
            var near = own.Partner is null ? [] : Near(source, own);
            return new(
                own, [source.Pick(own.Main)],
                own.Partner is null ? [] : [Partner(source, own, near.Count > 0 ? near : null)], []);
        }

        if (measure == Measure.Population && source.FitFor(Quantity.Subpopulation) != Fit.No && isStated)
        {
            reading.Note("it counts one group of people, and not everyone.");
            return new(plainest, [source.Pick(Quantity.Subpopulation) with { Quantity = Quantity.Population }], [], []);
        }

        // Columns that name nothing are the measure only if none beside them names an ingredient of it.
        var recipe = Recipe.All.LastOrDefault(
            one => one.Measure == measure && one.Partner is null && source.FitFor(one.Main) != Fit.No);
        return recipe is null || Recipe.All.Any(one => one.Measure == measure && source.FitFor(one.Main) > Fit.Possible)
            ? throw MeasureChoice.Refusal(source, measure)
            : new(recipe, [source.Pick(recipe.Main)], [], []);
    }

    /// <summary>Columns that the user has named are taken at their word.</summary>
    private static Part Insisted(Source source, Quantity quantity, bool isStated)
    {
        if (isStated
            && source.Values.Find(
                variable => variable.FitFor(quantity) == Fit.No && variable.Fit != Fit.No) is { } other)
        {
            source.Reading.Note(
                $"{Wording.Quote(other.Name)} seems to hold something else, and is read as {quantity.Words()} because it was named.");
        }

        return source.Pick(
            quantity, source.Values.ConvertAll(variable => variable with { Holds = quantity, Fit = Fit.ByHeading }));
    }

    private static List<Variable> Near(Source source, Recipe recipe)
    {
        var near = source.Beside(source.Values.Where(variable => variable.Holds == recipe.Main), recipe.Partner!.Value);
        return recipe.Main != Quantity.Births ? near : Women(near, source.Reading);
    }

    private static List<Variable> Women(List<Variable> people, Reading reading) =>
        people.FindAll(variable => variable.Heading.Sex == Sex.Female) is [_, ..] women
            ? women
            : people.FindAll(variable =>
            variable.Heading.Sex is null && (variable.IsBySex || reading.Options.Sex == Sex.Female
                || ((variable.Heading.Terms | variable.Block.Title.Terms) & (Terms.Female | Terms.Exposure)) != 0));

    private static Part Partner(Source source, Recipe recipe, List<Variable>? among)
    {
        var quantity = recipe.Partner!.Value;
        var held = quantity == Quantity.Population && among is null && source.FitFor(quantity) == Fit.No
            ? Quantity.Subpopulation : quantity;
        return source.Pick(held, among) with { Quantity = quantity };
    }
}
