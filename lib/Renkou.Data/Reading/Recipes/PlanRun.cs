namespace Renkou.Data;

/// <summary>Reads a plan's ingredients, and works the measure out from them.</summary>
internal sealed class PlanRun
{
    private readonly Dictionary<Reading, RowFilter> filters;

    public PlanRun(Plan plan)
    {
        var (recipe, reading) = (plan.Recipe, plan.Mains[0].Reading);
        Measure = recipe.Measure;
        filters =
            plan.Parts.Select(part => part.Reading).Distinct().ToDictionary(one => one, one => new RowFilter(one));
        var inUse = reading.Options.InUse;
        Series = Read(plan.Mains, inUse);
        if (plan.Mains.Count > 1)
        {
            // Refuses a year, region and sex that two files give.
            _ = new Timelines(Series);
        }

        // What goes with a year's values is needed for that year, whichever years a projection steps on.
        int[] years = [.. Series.Select(series => series.Key.Year).OfType<int>().Distinct().Order()];
        var alongside = inUse is null || years is [] ? inUse : new(years);
        if (recipe.Main != recipe.Result)
        {
            Series = recipe.Main switch
            {
                Quantity.DeathProbability => Probabilities.ToRates(Series, Read(plan.Extras, alongside), reading),
                Quantity.FertilityPattern => FertilityParts.Scale(Series, Read(plan.Partners, inUse), reading),
                _ => Ratios.Divide(Series, Read(plan.Partners, alongside), reading, recipe),
            };
            reading.Note($"the rates are worked out from {recipe.Ingredients}.");
            Plausibility.CheckDerived(recipe.Result, Series, recipe.Ingredients);
        }

        var isBeside = plan.Extras.Where(part => part.Quantity == Quantity.SexRatioAtBirth)
            .ToLookup(part => plan.Mains.Exists(main => main.Reading == part.Reading));
        SexRatioOf = FertilityParts.SexRatios(Read(isBeside[true], alongside), Read(isBeside[false], inUse));
        if (isBeside[false].FirstOrDefault() is { } apart
            && Series.Find(series => SexRatioOf(series.Key) is null) is { } lacking)
        {
            apart.Reading.Note($"it has no sex ratio for some of the rates{lacking.Key}, which take the usual 1.05.");
        }
    }

    public Measure Measure { get; }

    public List<Series> Series { get; }

    public Func<SeriesKey, double?> SexRatioOf { get; }

    public IEnumerable<Reading> Readings => filters.Keys;

    private List<Series> Read(IEnumerable<Part> parts, YearsInUse? inUse) =>
        [.. parts.SelectMany(part => PartReader.Read(part, Measure, filters[part.Reading], inUse))];
}
