using System.Diagnostics.CodeAnalysis;
using Microsoft.Data.Analysis;

namespace Renkou.Data;

/// <summary>
/// One measure by year, region, sex and age, with one value to a row and no totals: what <see cref="Read"/> makes of a
/// file, and the form in which results are written.
/// </summary>
public sealed class TidyTable
{
    internal TidyTable(string source, Measure measure, TidyRow[] rows, Provenance? provenance = null) =>
        (Source, Measure, Rows, Provenance) = (source, measure, Array.AsReadOnly(rows), provenance ?? Provenance.None);

    /// <summary>Told of each warning, so that a notebook can show it unasked.</summary>
    internal static Action<string>? Warn { get; set; }

    /// <summary>Where the rows came from, as messages name it: the file's path.</summary>
    public string Source { get; }

    /// <summary>What the values are, and in which unit.</summary>
    public Measure Measure { get; }

    /// <summary>The values. Those of one year, region and sex are together, youngest first.</summary>
    public IReadOnlyList<TidyRow> Rows { get; }

    /// <summary>What reading inferred or left out, the <see cref="Warnings"/> included.</summary>
    public IReadOnlyList<string> Notes => [.. Provenance.Notes, .. Warnings];

    /// <summary>
    /// For each file with a doubt: its words that were not understood, and its columns that were left out.
    /// </summary>
    public IReadOnlyList<string> Warnings => [.. Provenance.Warnings];

    /// <summary>
    /// Three lines to check: what was read, its extent, and its last year's total population, life expectancy, total
    /// fertility or net migrants.
    /// </summary>
    public string Receipt => Receipts.Of(this);

    internal Provenance Provenance { get; }

    internal bool HasSexRatios => Rows.Any(row => row.SexRatioAtBirth is not null);

    /// <summary>
    /// Reads a CSV, TSV, xls or xlsx file, long or wide, in a publisher's format or by its words. Counts become persons
    /// and rates become rates per person. Totals are checked against their parts and left out.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="measure">What to read, for a file that holds several measures or names none.</param>
    /// <param name="options">Which sheets, regions or years to keep, and what the file leaves unsaid.</param>
    /// <exception cref="TableException">The file is unreadable, faulty or ambiguous.</exception>
    public static TidyTable Read(string path, Measure? measure = null, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        return ReadTogether([path], measure, options);
    }

    /// <summary>
    /// What each of a file's columns is taken for, as JSON. Check it, edit it, and save it beside the file with
    /// <c>.renkou.json</c> added to the name: the file is then read by it, and nothing is guessed.
    /// </summary>
    /// <exception cref="TableException">The file is unreadable, or no table is found in it.</exception>
    public static string Describe(string path, Measure? measure = null, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        return TableReader.Describe(path, SheetFile.Load(path), measure, options ?? new());
    }

    /// <summary>
    /// Reads files that make one table between them: males and females; deaths and exposure; births and women; or total
    /// fertility, its percentage pattern and the sex ratio at birth. Their order does not matter.
    /// </summary>
    /// <param name="paths">The files.</param>
    /// <param name="measure">What to make of them, where that is not plain.</param>
    /// <param name="options">As for <see cref="Read"/>; they apply to every file.</param>
    /// <exception cref="TableException">
    /// A file is unreadable, faulty or ambiguous, or the files do not fit together.
    /// </exception>
    public static TidyTable ReadTogether(
        IEnumerable<string> paths, Measure? measure = null, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(paths);
        var table = paths.Select(path => (path, SheetFile.Load(path))).ToList() is [_, ..] files
            ? TableReader.Read(files, measure, options ?? new())
            : throw new ArgumentException("There are no files to read.", nameof(paths));
        Array.ForEach(table.Provenance.Warnings, warning => Warn?.Invoke(warning));
        return table;
    }

    /// <summary>The population of every step.</summary>
    public static TidyTable From(Projection projection)
    {
        ArgumentNullException.ThrowIfNull(projection);
        return new("the projection", Measure.Population, [.. projection.Populations.SelectMany(RowsOf)]);
    }

    /// <summary>Persons by region, sex and age.</summary>
    public static TidyTable From(Population population)
    {
        ArgumentNullException.ThrowIfNull(population);
        return new("the population", Measure.Population, [.. RowsOf(population)]);
    }

    /// <summary>Both sexes' death rates, labelled with a year and a region if these are given.</summary>
    [SuppressMessage("ApiDesign", "RS0026",
        Justification = "No call is ambiguous: the overloads take unrelated types.")]
    public static TidyTable From(Mortality mortality, int? year = null, string? region = null)
    {
        ArgumentNullException.ThrowIfNull(mortality);
        var rows = new[] { mortality.Male, mortality.Female }
            .SelectMany(
                rates => rates.Ages.Zip(rates.Values, (age, rate) => new TidyRow(year, region, rates.Sex, age, rate)));
        return new("the mortality", Measure.DeathRate, [.. rows]);
    }

    /// <summary>The rates from the first childbearing age to the last, with the sex ratio at birth.</summary>
    [SuppressMessage("ApiDesign", "RS0026",
        Justification = "No call is ambiguous: the overloads take unrelated types.")]
    public static TidyTable From(FertilityRates fertility, int? year = null, string? region = null)
    {
        ArgumentNullException.ThrowIfNull(fertility);
        TidyRow[] rows = [.. fertility.Ages.Zip(fertility.Values, (age, rate) =>
            new TidyRow(year, region, Sex.Female, age, rate) { SexRatioAtBirth = fertility.SexRatioAtBirth })];
        var (first, last) =
            (Array.FindIndex(rows, row => row.Value > 0), Array.FindLastIndex(rows, row => row.Value > 0));
        return new("the fertility", Measure.FertilityRate, first < 0 ? rows : rows[first..(last + 1)]);
    }

    /// <summary>Joins tables of one measure, such as a file of males and a file of females.</summary>
    /// <exception cref="TableException">
    /// The measures differ, or two tables give the same year, region and sex.
    /// </exception>
    public static TidyTable Combine(params IEnumerable<TidyTable> tables)
    {
        TidyTable[] all = [.. tables];
        var first = all.FirstOrDefault()
            ?? throw new ArgumentException("There are no tables to combine.", nameof(tables));
        var owners = new Dictionary<SeriesKey, TidyTable>();
        foreach (var table in all)
        {
            if (table.Measure != first.Measure)
            {
                throw new TableException(
                    table.Source,
                    $"it holds {table.Measure.ColumnName()}, but {first.Source} holds {first.Measure.ColumnName()}.");
            }

            foreach (var key in table.Series().Select(series => series.Key).Where(key => !owners.TryAdd(key, table)))
            {
                throw new TableException(
                    table.Source,
                    $"its values{key} are in {owners[key].Source} too. Give each table its own region, sex or year.");
            }
        }

        var source = string.Join(" and ", all.Select(table => table.Source).Distinct());
        return new(
            source, first.Measure, [.. all.SelectMany(table => table.Rows)],
            all.Select(table => table.Provenance).Aggregate((one, other) => one.And(other)));
    }

    /// <summary>The population of one year, which may be left out if the table has just one.</summary>
    /// <exception cref="TableException">
    /// The year, a sex or the ages are missing, or age groups differ between regions.
    /// </exception>
    public Population ToPopulation(int? year = null) => TidyPopulation.Of(Holding(Measure.Population), year);

    /// <summary>
    /// The death rates in force in a year and a region, either of which may be left out if the table has just one.
    /// </summary>
    public Mortality ToMortality(int? year = null, string? region = null) =>
        new TidyRates(Holding(Measure.DeathRate)).Mortality(year, region);

    /// <summary>
    /// The fertility rates in force in a year and a region. The sex ratio at birth is the table's, or else 1.05.
    /// </summary>
    public FertilityRates ToFertility(int? year = null, string? region = null) =>
        new TidyRates(Holding(Measure.FertilityRate)).Fertility(year, region);

    /// <summary>The net migrants per step in force in a year and a region, on a population's age groups.</summary>
    public NetMigrants ToNetMigrants(AgeGrid ages, int? year = null, string? region = null)
    {
        ArgumentNullException.ThrowIfNull(ages);
        return new TidyRates(Holding(Measure.NetMigrants)).Migrants(ages, year, region);
    }

    /// <summary>Columns <c>year, region, sex, age</c> and the measure, as they are written to a file.</summary>
    public DataFrame ToDataFrame()
    {
        var frame = new DataFrame(
            new Int32DataFrameColumn("year", Rows.Select(row => row.Year)),
            new StringDataFrameColumn("region", Rows.Select(row => row.Region)),
            new StringDataFrameColumn("sex", Rows.Select(row => row.Sex is { } sex ? Wording.Word(sex) : null)),
            new StringDataFrameColumn("age", Rows.Select(row => row.Age?.ToString())),
            new DoubleDataFrameColumn(Measure.ColumnName(), Rows.Select(row => row.Value)));
        if (HasSexRatios)
        {
            frame.Columns.Add(
                new DoubleDataFrameColumn(TidyWriter.SexRatioColumn, Rows.Select(row => row.SexRatioAtBirth)));
        }

        return frame;
    }

    /// <summary>
    /// Writes an Excel workbook if the name ends in <c>.xlsx</c>, and otherwise UTF-8 CSV. Every value reads back
    /// exactly. An existing file is replaced only once the new one is whole.
    /// </summary>
    /// <exception cref="TableException">The file cannot be written.</exception>
    public void Write(string path) => Write(path, byteOrderMark: false);

    /// <summary>
    /// As <see cref="Write(string)"/>. With a byte-order mark, Excel opens the CSV with Chinese and accents intact.
    /// </summary>
    /// <exception cref="TableException">The file cannot be written.</exception>
    public void Write(string path, bool byteOrderMark)
    {
        ArgumentNullException.ThrowIfNull(path);
        TableWriter.Write(this.Plain(), path, byteOrderMark);
    }

    /// <summary>The measure, the source and the size.</summary>
    public override string ToString() => $"{Measure.ColumnName()} from {Source}, {Wording.Number(Rows.Count)} rows";

    internal IEnumerable<IGrouping<SeriesKey, TidyRow>> Series() =>
        Rows.GroupBy(row => new SeriesKey(row.Year, row.Region, row.Sex));

    internal TidyTable Holding(Measure measure) =>
        Measure == measure
            ? this
            : throw new TableException(
                Source, $"it holds {Measure.ColumnName()}, where {measure.ColumnName()} is needed.");

    /// <summary>Runs a step of the library, whose refusals do not know which file the numbers came from.</summary>
    internal T Blamed<T>(Func<T> step, SeriesKey key = default)
    {
        try
        {
            return step();
        }
        catch (ArgumentException error)
        {
            throw new TableException($"{Source}{key}", error.Message, error);
        }
    }

    private static IEnumerable<TidyRow> RowsOf(Population population) =>
        from region in population.Regions.Index()
        from sex in Enum.GetValues<Sex>()
        from cell in population.Ages.Zip(population.Cells(region.Index, sex).ToArray())
        select new TidyRow(population.Year, region.Item == "" ? null : region.Item, sex, cell.First, cell.Second);
}
