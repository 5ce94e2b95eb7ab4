namespace Renkou.Data;

/// <summary>
/// Tables of population, mortality, fertility and migration, checked against one another and made into a projection.
/// Rates hold from their year until the next one listed, and a table without regions holds in every region.
/// </summary>
public sealed class ProjectionInputs
{
    private readonly TidyTable population;
    private readonly TidyTable? migration;
    private readonly string sources;

    /// <summary>Joins tables that are already read.</summary>
    /// <param name="population">The counts to start from.</param>
    /// <param name="mortality">Death rates, by single years of age or abridged.</param>
    /// <param name="fertility">Fertility rates, and perhaps sex ratios at birth.</param>
    /// <param name="migration">Net migrants per step; null for a closed population.</param>
    /// <param name="year">The year to start from; needed unless the population table has just one.</param>
    /// <param name="ages">Wider age groups to add the population into. Their width is the projection's step.</param>
    /// <exception cref="TableException">The tables' years, regions or age groups do not fit together.</exception>
    public ProjectionInputs(
        TidyTable population, TidyTable mortality, TidyTable fertility, TidyTable? migration = null, int? year = null,
        AgeGrid? ages = null)
    {
        ArgumentNullException.ThrowIfNull(population);
        ArgumentNullException.ThrowIfNull(mortality);
        ArgumentNullException.ThrowIfNull(fertility);
        TidyTable[] tables = migration is null
            ? [population, mortality, fertility]
            : [population, mortality, fertility, migration];
        (this.population, this.migration, sources) =
            (population, migration, string.Join(", ", tables.Select(table => table.Source).Distinct()));

        var fit = new TableFit(population, year, ages);
        var (deaths, births) = (fit.Mortality(mortality), fit.Fertility(fertility));
        var migrants = migration is null ? null : fit.Migration(migration);
        Start = fit.Start;
        Warnings = [.. tables.SelectMany(table => table.Warnings).Concat(fit.Warnings).Distinct()];
        Notes = [.. tables.SelectMany(table => table.Notes).Concat(fit.Notes).Union(Warnings)];
        fit.Warnings.ForEach(warning => TidyTable.Warn?.Invoke(warning));
        var figures = tables.Select(table => Receipts.Figure(table, Start.Year, fit.Uses, Start.Ages.StepYears));
        Receipt = $"{Receipts.Read(tables)}\nThe projection has {Start.Ages.StepYears}-year steps, "
            + $"ages {Start.Ages[0]} to {Start.Ages[^1]}"
            + $"{(Start.Regions.Count > 1 ? $" and {Start.Regions.Count} regions" : "")}.\n"
            + $"In {Start.Year}: {string.Join("; ", figures)}{(migration is null ? "; no migrants" : "")}.";
        Model = new(step => deaths.Mortality(step.Year, step.Region), step => births.Fertility(step.Year, step.Region))
        {
            NetMigration = step => migrants?.Covers(step.Year, step.Region) == true
                ? migrants.Migrants(Start.Ages, step.Year, step.Region)
                : null,
        };
    }

    /// <summary>The population to start from, in age groups of one width.</summary>
    public Population Start { get; }

    /// <summary>The tables' assumptions, under the UN's convention. Vary them with <c>Model with { ... }</c>.</summary>
    public ProjectionModel Model { get; }

    /// <summary>What was inferred or left out, in reading the tables and in fitting them together.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Those of the <see cref="Notes"/> that declare a doubt.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>
    /// Three lines to check: what was read, the steps and ages, and the starting year's population, life expectancy,
    /// total fertility and net migrants.
    /// </summary>
    public string Receipt { get; }

    /// <summary>
    /// Reads the files, which may be one workbook. For one that needs options, use <see cref="TidyTable.Read"/> and the
    /// constructor.
    /// </summary>
    /// <exception cref="TableException">A file is faulty or ambiguous, or the files do not fit together.</exception>
    public static ProjectionInputs Read(string population, string mortality,
        string fertility, string? migration = null, int? year = null)
    {
        var all = new ReadOptions { Names = new(), Insists = false };
        var (counts, rates) = year is { } start
            ? (all with { Years = [start] }, all with { InUse = new([start], AndLater: true) })
            : (all, all);
        return new(
            TidyTable.Read(population, Measure.Population, counts),
            TidyTable.Read(mortality, Measure.DeathRate, rates),
            TidyTable.Read(fertility, Measure.FertilityRate, rates),
            migration is null ? null : TidyTable.Read(migration, Measure.NetMigrants, rates),
            year);
    }

    /// <summary>Projects <see cref="Start"/> to a year, in steps as wide as its age groups.</summary>
    /// <exception cref="TableException">
    /// The year cannot be reached, the result would pass the limits, or more leave than live there.
    /// </exception>
    public Projection Project(int to) => Project(Model, to);

    internal Projection Project(ProjectionModel model, int to)
    {
        var years = (long)to - Start.Year;
        var values = ((years / Start.Ages.StepYears) + 1) * Start.Regions.Count * 2 * Start.Ages.Count;
        if (years > Limits.ProjectionYears || values > Limits.ProjectionValues)
        {
            throw new TableException(population.Source, years > Limits.ProjectionYears
                ? $"a projection from {Start.Year} to {to} is longer than the limit of {Wording.Number(Limits.ProjectionYears)} years."
                : $"the projection would have {Wording.Number(values)} values, "
                    + $"more than the limit of {Wording.Number(Limits.ProjectionValues)}. Take fewer regions or years.");
        }

        population.Blamed(() => ProjectionModel.StepCount(Start, to));
        try
        {
            return model.Project(Start, to);
        }
        catch (ArgumentException error)
        {
            var isMigration = migration is not null && error.Message.Contains("leave", StringComparison.Ordinal);
            throw new TableException(isMigration ? migration!.Source : sources, error.Message, error);
        }
    }
}
