using static System.FormattableString;

namespace Renkou.Notebook;

/// <summary>Grids of the library's own types.</summary>
internal static class DemographicGrids
{
    public static Grid Of(AgeGrid ages) => ByAge(ages, null, ("From age", [.. ages.Starts.Select(age => (double)age)]));

    public static Grid Of(Population population)
    {
        var regions = population.Regions.Count > 1 ? population.Regions : [];
        var place = population.Regions is [{ Length: > 0 } name] ? $", {name}" : "";
        return ByAge(
            population.Ages, Invariant($"{Readable.Count(population.Total)} persons in {population.Year}{place}."), [
            ("Males", Persons(population.Males)),
            ("Females", Persons(population.Females)),
            ("Total", Persons(population.ByAge())),
            .. regions.Select(region => (region, Persons(population.Region(region).ByAge())))]);
    }

    public static Grid Of(NetMigrants migrants) => ByAge(
        migrants.Ages,
        $"{Readable.Count(migrants.Total)} net migrants a step.",
        ("Males", migrants.Males),
        ("Females", migrants.Females));

    public static Grid Of(LifeTable table) => ByAge(
        table.Ages,
        Invariant($"{table.Rates.Sex} life table. Life expectancy at birth is {table.LifeExpectancy():F2} years."),
        ("m(x)", table.Rates.Values),
        ("a(x)", table.YearsLivedByDying),
        ("q(x)", table.DeathProbabilities),
        ("l(x)", table.Survivors),
        ("L(x)", table.PersonYears),
        ("T(x)", table.PersonYearsAbove),
        ("e(x)", [.. table.PersonYearsAbove.Zip(table.Survivors, (years, alive) => Math.Round(years / alive, 2))]));

    public static Grid Of(Mortality mortality)
    {
        var ages = AgeGrid.FromStarts(mortality.Male.Ages.Starts.Union(mortality.Female.Ages.Starts).Order());
        double[] Rates(Sex sex) => [.. ages.Starts.Select(age => mortality[sex][age])];
        return ByAge(ages, "Deaths per person-year.", ("Male", Rates(Sex.Male)), ("Female", Rates(Sex.Female)));
    }

    public static Grid Of(AgeSchedule schedule) => schedule switch
    {
        FertilityRates rates => Grid.OfRows(
            ["Age", "Births per woman-year"],
            rates.Ages.Zip(rates.Values).Where(row => row.Second > 0)
                .Select(row => (object?[])[row.First.ToString(), row.Second])) with
        {
            KeyColumns = 1,
            Caption = Invariant($"Total fertility is {rates.Total:F3}, with {rates.SexRatioAtBirth:F3} boys per girl."),
        },
        DeathRates rates => ByAge(rates.Ages, null, ($"{rates.Sex} deaths per person-year", rates.Values)),
        SurvivalRatios ratios => ByAge(ratios.Ages, null, ("Survival into the age group", ratios.Values)),
        _ => ByAge(schedule.Ages, null, (ObjectGrids.Header(schedule.GetType().Name), schedule.Values)),
    };

    public static Grid Of(StepAccount account) => ObjectGrids.OfOne(new
    {
        account.Births,
        account.Deaths,
        account.NetMigrants,
        account.MovedIn,
        account.MovedOut,
    }) with
    {
        Caption = account is ProjectionStep step ? Invariant($"From {step.Year} to {step.End.Year}.") : null,
    };

    public static Grid Of(Projection projection)
    {
        var migrates = projection.Steps.Any(step => step.NetMigrants != 0);
        string[] headers =
            ["Year", "Population", "Median age", "Births", "Deaths", .. migrates ? ["Net migrants"] : (string[])[]];
        return new Grid(headers, projection.Years.Count, (row, column) =>
        {
            var (population, step) = (projection.Populations[(int)row], projection.Steps.ElementAtOrDefault((int)row));
            return column switch
            {
                0 => population.Year,
                1 => population.Total,
                2 => MedianAge(population),
                3 => step?.Births,
                4 => step?.Deaths,
                _ => step?.NetMigrants,
            };
        })
        { KeyColumns = 1, Caption = "Flows are over the step that starts in the year." };
    }

    // The median is unknown where it falls in the open group, or nobody is left.
    private static double? MedianAge(Population population) =>
        population.Count(population.Ages.OpenAge) < population.Total / 2 ? Math.Round(population.MedianAge(), 1) : null;

    // Fractions of a person are noise, unless the population is a textbook's handful or a set of shares.
    private static IReadOnlyList<double> Persons(IReadOnlyList<double> counts) =>
        counts.Max() >= 10_000 ? [.. counts.Select(count => Math.Round(count))] : counts;

    private static Grid ByAge(
        AgeGrid ages, string? caption, params (string Header, IReadOnlyList<double> Values)[] columns) =>
        new(["Age", .. columns.Select(column => column.Header)], ages.Count, (row, column) =>
            column == 0 ? ages[(int)row].ToString() : columns[column - 1].Values[(int)row])
        { KeyColumns = 1, Caption = caption };
}
