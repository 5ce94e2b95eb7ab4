namespace Renkou.Data;

/// <summary>
/// Checks each table's regions, years and age groups against the population's, and notes what is adapted.
/// </summary>
internal sealed class TableFit
{
    private const int WidestGroup = 5, Stale = 10;

    private readonly string source;
    private readonly HashSet<string> regions;

    public TableFit(TidyTable population, int? year, AgeGrid? ages)
    {
        var counted = population.ToPopulation(year);
        (source, regions) = (population.Source, [.. counted.Regions.Select(LabelText.RegionKey)]);
        if (ages is null && counted.Ages.Width is null)
        {
            var open = counted.Ages.OpenAge / WidestGroup * WidestGroup;
            ages = open > 0 && !AgeGrid.FiveYears(open).Starts.Except(counted.Ages.Starts).Any()
                ? AgeGrid.FiveYears(open)
                : throw new TableException(
                    source,
                    "a projection needs age groups of one width, "
                        + $"but these start at {Wording.List(counted.Ages.Starts.Select(age => $"{age}"))}.");
            Notes.Add($"{source}: the age groups {counted.Ages} are added up into five-year groups.");
        }

        Start = ages is null ? counted : population.Blamed(() => counted.Regrouped(ages));
        Step = population.Blamed(() => Start.Ages.StepYears);
    }

    public Population Start { get; }

    public List<string> Notes { get; } = [];

    public List<string> Warnings { get; } = [];

    private int Step { get; }

    public TidyRates Mortality(TidyTable table)
    {
        var rates = Rates(table.Holding(Measure.DeathRate));
        if (Used(table).FirstOrDefault(row => row.Age is { IsOpen: true } open
            && open.Start < Math.Min(Start.Ages.OpenAge, TidyRates.FewAlive)).Age is { } early)
        {
            var option = Wording.Option($"--open-age {early.Start}", "the ages argument");
            throw new TableException(
                table.Source,
                $"the age groups do not match: the death rates end with {early}, but the population in {source} goes on to "
                    + $"{Start.Ages[^1]}. Extend the rates, or add up the population's oldest groups with {option}.");
        }

        CheckGroups(table, Used(table).Where(row => row.Age?.Start < Start.Ages.OpenAge));
        Note(
            table,
            Used(table)
                .Any(row => row.Age is { IsOpen: true } open && (open.Start < Start.Ages.OpenAge || row.Value == 0)),
            "the last age with deaths is taken as the open group of the death rates.");
        Note(table, Used(table).Any(row => row.Sex is null), "it gives no sex, so the same rates hold for both.");
        foreach (var region in Start.Regions)
        {
            rates.Mortality(Start.Year, region);
        }

        return rates;
    }

    public TidyRates Fertility(TidyTable table)
    {
        var rates = Rates(table.Holding(Measure.FertilityRate));
        CheckGroups(table, Used(table).Where(row => row.Value > 0));
        Note(table, Step > 1 && Used(table).Any(row => row.Age?.Width < Step),
            $"the rates are averaged over the population's {Step}-year age groups.");
        foreach (var region in Start.Regions)
        {
            table.Blamed(() => rates.Fertility(Start.Year, region).ForProjection(Start.Ages));
        }

        return rates;
    }

    public TidyRates Migration(TidyTable table)
    {
        var migrants = Rates(table.Holding(Measure.NetMigrants));
        if (Start.Regions is not [""]
            && migrants.Regions.FirstOrDefault(
                region => !regions.Contains(LabelText.RegionKey(region))) is { } stranger)
        {
            throw new TableException(
                table.Source,
                $"the region {Wording.Quote(stranger)} is not in {source}, which has {Wording.Choices(Start.Regions)}.");
        }

        string[] closed = [.. Start.Regions.Where(region => !migrants.Covers(Start.Year, region))];
        Note(table, closed.Length > 0,
            $"it has nothing for {Start.Year}{(closed is [""] ? "" : $" in {Wording.Choices(closed)}")}, "
                + "so nobody migrates until a year is listed.");
        Note(
            table, !migrants.HasRegions && Start.Regions.Count > 1,
            "it names no regions, so each region gets all of these migrants.");
        var periods = table.Provenance.Periods.Values;
        Note(table, periods.Any(years => years > 0 && years != Step),
            $"its migrants are counted over {periods.Max()}-year periods, and are converted to {Step}-year steps.");
        if (Step > 1 && periods.Contains(null))
        {
            var warning = $"{table.Source}: no label says over how many years its migrants are counted. They are taken "
                + $"for those of a {Step}-year step. Give the years with {Wording.PeriodOption}.";
            Warnings.Add(table.Provenance.IsStrict ? throw TableException.Strict(warning) : warning);
        }

        return migrants;
    }

    public bool Uses(string? region) =>
        region is null || regions.Contains("") || regions.Contains(LabelText.RegionKey(region));

    private TidyRates Rates(TidyTable table)
    {
        var between = Used(table).Any(row => row.Year > Start.Year && (row.Year - Start.Year) % Step != 0)
            && !(table.Measure == Measure.NetMigrants && table.Provenance.Periods.Values.Any(years => years > 0));
        Note(
            table, between,
            $"some of its years fall inside a {Step}-year step. Each step takes the values in force at its start.");
        var latest = Used(table).Where(row => row.Year <= Start.Year).Max(row => row.Year);
        Note(table, Start.Year - latest >= Stale, $"the values in force in {Start.Year} are those of {latest}.");
        return new(table);
    }

    private IEnumerable<TidyRow> Used(TidyTable table) => table.Rows.Where(row => Uses(row.Region));

    private void CheckGroups(TidyTable table, IEnumerable<TidyRow> rows)
    {
        foreach (var age in rows.Select(row => row.Age).OfType<AgeGroup>().Distinct())
        {
            var (start, width) = (age.Start, age.Width ?? 1);
            var isInside = start / Step == (start + width - 1) / Step;
            if (!isInside && (width > WidestGroup || start % Step != 0 || width % Step != 0))
            {
                throw new TableException(
                    table.Source,
                    $"the age groups do not match: it has {age}, but the population in {source} has {Start.Ages}.");
            }

            Note(
                table, !isInside,
                "its age groups are wider than the population's, so each group's rate is spread over its ages.");
        }
    }

    private void Note(TidyTable table, bool applies, string note)
    {
        if (applies)
        {
            Notes.Add($"{table.Source}: {note}");
        }
    }
}
