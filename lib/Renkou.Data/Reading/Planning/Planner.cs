namespace Renkou.Data;

/// <summary>Finds the recipe for a measure, and its ingredients, in one file or among several.</summary>
internal static class Planner
{
    /// <summary>One plan for the files that need one another, and one for each file that stands alone.</summary>
    public static List<Plan> For(List<Source> sources, Measure measure)
    {
        var ratios = sources.FindAll(
            source => measure == Measure.FertilityRate && source.FitFor(Quantity.SexRatioAtBirth) != Fit.No
            && !source.Values.Exists(candidate => candidate.IsByAge)
            && source.FitFor(Quantity.TotalFertility) == Fit.No);
        var others = ratios.Count < sources.Count ? [.. sources.Except(ratios)] : sources;
        List<Plan> plans = Pool(others, measure) is { } pool ? [pool()] : [];
        plans.AddRange(
            [.. others.Where(source => !plans.Exists(plan => plan.Parts.Any(part => part.Reading == source.Reading)))
            .Select(source => Alone(source, measure))]);
        foreach (var plan in plans.Where(
            plan => measure == Measure.FertilityRate || plan.Recipe.Main == Quantity.DeathProbability))
        {
            var extra = measure == Measure.FertilityRate ? Quantity.SexRatioAtBirth : Quantity.LifeExpectancy;
            plan.Extras.AddRange([.. others.Where(source => plan.Parts.Any(part => part.Reading == source.Reading))
                .Select(source =>
                    source.Pick(extra, source.Beside(source.Used, extra).FindAll(one => one.Holds == extra)))]);
            plan.Extras.AddRange(ratios.Select(source => source.Pick(extra)));
            plan.Extras.RemoveAll(part => part.Variables.Count == 0);
        }

        sources.ForEach(source => source.NoteSkipped());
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
    public static Func<Plan>? Pool(List<Source> sources, Measure measure)
    {
        var loose = sources.Count < 2 ? [] : sources.FindAll(source => Own(source, measure, isPlain: false) is null);
        foreach (var recipe in Recipe.All.Where(recipe => recipe.Measure == measure && recipe.Partner is not null))
        {
            // Almost any table could be a population or a pattern, so the files of the other quantity are set aside
            // first.
            var (partner, isPattern) = (recipe.Partner!.Value, recipe.Main == Quantity.FertilityPattern);
            var distinctive = loose.FindAll(source => source.FitFor(isPattern ? partner : recipe.Main) != Fit.No);
            var rest = (isPattern ? sources : loose).Except(distinctive)
                .Where(source => source.FitFor(isPattern ? recipe.Main : partner) != Fit.No).ToList();
            if (distinctive.Count > 0 && rest.Count > 0)
            {
                var (mains, partners) = isPattern ? (rest, distinctive) : (distinctive, rest);
                return () => new(recipe, mains.ConvertAll(source => source.Pick(recipe.Main)),
                    partners.ConvertAll(source => source.Pick(partner)), []);
            }
        }

        return null;
    }

    private static Plan Alone(Source source, Measure measure)
    {
        var (reading, plainest, own) = (source.Reading, Recipe.Plainest(measure), Own(source, measure, isPlain: false));
        var isUnitOfRates = reading.Options.Unit is { } unit && Unit.Named(unit).Rate is not null;
        if (reading.Options.Columns.Count > 0 && (isUnitOfRates && own?.Main != Quantity.DeathProbability
            || !Recipe.All.Any(recipe =>
                recipe.Measure == measure && recipe != plainest && source.FitFor(recipe.Main) > Fit.Possible)))
        {
            return new(plainest, [Insisted(source, plainest.Main, source.Values)], [], []);
        }

        if (own is not null)
        {
            var near = own.Partner is null ? [] : Near(source, own);
            return new(
                own, [source.Pick(own.Main)],
                own.Partner is { } partner ? [source.Pick(partner, near.Count > 0 ? near : null)] : [], []);
        }

        // Columns that name nothing are the measure only if none beside them names an ingredient of it.
        var recipe = Recipe.All.LastOrDefault(
            one => one.Measure == measure && one.Partner is null && source.FitFor(one.Main) != Fit.No);
        var hasIngredient =
            Recipe.All.Any(one => one.Measure == measure && source.FitFor(one.Main) > Fit.Possible);
        if (recipe is not null && !hasIngredient)
        {
            return new(recipe, [source.Pick(recipe.Main)], [], []);
        }

        var held = source.Values.FindAll(candidate => candidate.Fit != Fit.No);
        return reading.Options.Insists == true && !hasIngredient
            && held.Select(candidate => candidate.Holds).Distinct().ToList() is [var only]
            && (only, measure) is not (Quantity.TotalFertility, Measure.FertilityRate)
            ? new(plainest, [Insisted(source, plainest.Main, held)], [], [])
            : throw MeasureChoice.Refusal(source, measure);
    }

    /// <summary>The user is taken at their word, whatever the file says.</summary>
    private static Part Insisted(Source source, Quantity quantity, List<Candidate> named)
    {
        if (named.Find(candidate => candidate.FitFor(quantity) == Fit.No && candidate.Fit != Fit.No) is { } other)
        {
            source.Reading.Say(
                $"{Wording.Quote(other.Name)} seems to hold {other.Thing}, and is read as {quantity.Words()} as you ask.",
                isDoubt: source.Reading.Options.Columns is []);
        }

        return source.Pick(
            quantity, named.ConvertAll(candidate => candidate with { Holds = quantity, Fit = Fit.ByHeading }));
    }

    private static List<Candidate> Near(Source source, Recipe recipe)
    {
        var near =
            source.Beside(source.Values.Where(candidate => candidate.Holds == recipe.Main), recipe.Partner!.Value);
        return recipe.Main != Quantity.Births ? near : Women(near, source.Reading);
    }

    private static List<Candidate> Women(List<Candidate> people, Reading reading) =>
        people.FindAll(candidate => candidate.Heading.Sex == Sex.Female) is [_, ..] women
            ? women
            : people.FindAll(candidate =>
            candidate.Heading.Sex is null && (candidate.IsBySex || reading.Options.Sex == Sex.Female
                || ((candidate.Heading.Terms | candidate.Block.Title.Terms) & (Terms.Female | Terms.Exposure)) != 0));
}
