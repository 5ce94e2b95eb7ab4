namespace Renkou.Data;

/// <summary>
/// The way from bytes to a tidy table, a folder for each step: Files gives cells; Formats, or else Layout, says what the columns
/// are; Evidence says what they hold; Values reads and checks them; Recipes works out the measure.
/// </summary>
internal static class TableReader
{
    public static TidyTable Read(string file, byte[] bytes, Measure? wanted, ReadOptions options) => Read([(file, bytes)], wanted, options);

    public static TidyTable Read(IReadOnlyList<(string File, byte[] Bytes)> files, Measure? wanted, ReadOptions options)
    {
        if (options.DecimalMark is not (null or '.' or ','))
        {
            throw new TableException(files[0].File, $"the decimal mark must be a point or a comma, not '{options.DecimalMark}'.");
        }

        List<Source> sources = [.. files.Select(one => new Source(new(one.File, options) { IsOneOfSeveral = files.Count > 1 }, one.Bytes))];
        var measure = wanted ?? MeasureChoice.Detect(sources);
        var spellings = new Dictionary<string, string>();
        var tables = Planner.For(sources, measure, wanted is not null).ConvertAll(plan => Carry(plan, options, wanted is not null, spellings));
        return tables is [var only] ? only : TidyTable.Combine(tables);
    }

    private static TidyTable Carry(Plan plan, ReadOptions options, bool isStated, Dictionary<string, string> spellings)
    {
        var (recipe, reading) = (plan.Recipe, plan.Mains[0].Reading);
        var filters = plan.Parts.Select(part => part.Reading).Distinct().ToDictionary(one => one, one => new RowFilter(one));
        var all = Read(plan.Mains, options.InUse);

        // What goes with a year's values is needed for that year, whichever years the projection steps on.
        var alongside = options.InUse is not null && all.Select(series => series.Key.Year).OfType<int>().Distinct().Order().ToList() is [_, ..] years
            ? new YearsInUse(years)
            : options.InUse;
        if (recipe.Main != recipe.Result)
        {
            all = recipe.Main switch
            {
                Quantity.DeathProbability => Probabilities.ToRates(all, Read(plan.Extras, alongside), reading),
                Quantity.FertilityPattern => FertilityParts.Scale(all, Read(plan.Partners, options.InUse), reading),
                _ => Ratios.Divide(all, Read(plan.Partners, alongside), reading, recipe),
            };
            reading.Note($"the rates are worked out from {recipe.Ingredients}.");
            Plausibility.CheckDerived(recipe.Result, all, recipe.Ingredients);
        }

        var ratios = plan.Extras.Where(part => part.Quantity == Quantity.SexRatioAtBirth).ToLookup(part => plan.Mains.Exists(main => main.Reading == part.Reading));
        var sexRatioOf = FertilityParts.SexRatios(Read(ratios[true], alongside), Read(ratios[false], options.InUse));
        var order = all.Select(series => Spelled(series.Key.Region) ?? "").Distinct().Index().ToDictionary(region => region.Item, region => region.Index);
        var rows = from series in all
                   let region = Spelled(series.Key.Region)
                   orderby series.Key.Year, order[region ?? ""], series.Key.Sex
                   let sexRatio = sexRatioOf(series.Key)
                   from entry in series.Entries
                   select new TidyRow(
                       series.Key.Year ?? (options.Years is [var year] ? year : null),
                       region ?? (options.Regions is [var name] ? name : null),
                       series.Key.Sex ?? options.Sex,
                       entry.Age.IsGroup ? entry.Age.Group : null,
                       entry.Value)
                   {
                       SexRatioAtBirth = sexRatio,
                   };
        return new(string.Join(" and ", filters.Keys.Select(one => one.File).Distinct()), recipe.Measure, [.. rows], [.. filters.Keys.SelectMany(one => one.Notes)]);

        List<Series> Read(IEnumerable<Part> parts, YearsInUse? inUse) =>
            [.. parts.SelectMany(part => PartReader.Read(part, recipe.Measure, filters[part.Reading], inUse, isStated))];

        // One region may be spelled two ways in two files.
        string? Spelled(string? region) => region is null || spellings.TryAdd(LabelText.RegionKey(region), region) ? region : spellings[LabelText.RegionKey(region)];
    }
}
