using System.Collections.Concurrent;

namespace Renkou.Data;

/// <summary>
/// Finds the rows of a table of rates or migrants that are in force: each holds from its year until the next one listed
/// for its region, and a table without regions holds in all of them.
/// </summary>
internal sealed class TidyRates
{
    /// <summary>The age from which so few are alive that one death rate may stand for them all.</summary>
    public const int FewAlive = 90;

    private readonly TidyTable table;
    private readonly Dictionary<string, Period[]> timelines;
    private readonly ConcurrentDictionary<Period, object> built = [];

    public TidyRates(TidyTable table)
    {
        this.table = table;
        timelines = table.Series().GroupBy(series => Key(series.Key.Region)).ToDictionary(
            region => region.Key,
            region => region.GroupBy(series => series.Key.Year).OrderBy(year => year.Key)
                .Select(year => new Period([.. year])).ToArray());
    }

    public bool HasRegions => !timelines.ContainsKey("");

    public IEnumerable<string> Regions => timelines.Values.Select(periods => periods[0].Key.Region).OfType<string>();

    /// <summary>Whether anything is in force, in a region that has a name.</summary>
    public bool Covers(int year, string region) =>
        (timelines.GetValueOrDefault(Key(region))
            ?? (HasRegions && region != "" ? null : Timeline(null))) is { } periods
        && !(periods[0].Key.Year > year);

    public Mortality Mortality(int? year, string? region) =>
        Built(InForce(year, region), period => new Mortality(Deaths(period, Sex.Male), Deaths(period, Sex.Female)));

    public FertilityRates Fertility(int? year, string? region) => Built(InForce(year, region), period =>
    {
        var groups = period.Series[0].Where(row => row.Value > 0)
            .Select(row => (Age: row.Age.GetValueOrDefault(), row.Value)).ToList();
        var starts = groups.SelectMany(group => new[] { group.Age.Start, group.Age.Start + (group.Age.Width ?? 0) });
        var ages = AgeGrid.FromStarts(starts.DefaultIfEmpty(1).Append(0).Distinct().Order());
        var rates =
            new FertilityRates(ages, ages.Starts.Select(start => groups.Find(group => group.Age.Start == start).Value));
        return period.Series[0].First().SexRatioAtBirth is { } ratio ? rates.WithSexRatioAtBirth(ratio) : rates;
    });

    /// <summary>Those of a step. Where the periods' lengths are known, each of its years has its share.</summary>
    public NetMigrants Migrants(AgeGrid ages, int? year, string? region)
    {
        var first = InForce(year, region);
        if (table.Provenance.YearsOf(first.Key) is null || ages.Width is not { } step)
        {
            return Migrants(ages, first);
        }

        var shares = Enumerable.Range(0, step).CountBy(i => InForce(year + i, region)).Select(years =>
            Migrants(ages, years.Key).Scaled((double)years.Value / (table.Provenance.YearsOf(years.Key.Key) ?? step)));
        return shares.Aggregate((sum, more) =>
            new(ages, sum.Males.Zip(more.Males, (a, b) => a + b), sum.Females.Zip(more.Females, (a, b) => a + b)));
    }

    /// <summary>In a year when none of the few oldest died, the last age with deaths becomes the open group.</summary>
    public static DeathRates Deaths(TidyTable table, IGrouping<SeriesKey, TidyRow> series, Sex sex)
    {
        var rates = new DeathRates(sex, TidyPopulation.Ages(table, series), series.Select(row => row.Value));
        return rates.Values.ToList().FindLastIndex(rate => rate > 0) is > 0 and var last && last < rates.Ages.Count - 1
            && rates.Ages[last].Start >= FewAlive
            ? new(sex, AgeGrid.FromStarts(rates.Ages.Starts.Take(last + 1)), rates.Values.Take(last + 1))
            : rates;
    }

    private NetMigrants Migrants(AgeGrid ages, Period inForce) => Built(inForce, period =>
    {
        double[][] counts = [new double[ages.Count], new double[ages.Count]];
        foreach (var row in period.Series.SelectMany(series => series).Where(row => row.Value != 0))
        {
            if (row is not { Sex: { } sex, Age: { } age })
            {
                throw new TableException(
                    table.Source, $"the migrants{period.Key} are not given by {(row.Sex is null ? "sex" : "age")}. "
                    + $"To assume a model schedule, use {Wording.Option("--spread-migrants", nameof(RogersCastro))}.");
            }

            var index = ages.IndexOf(age.Start);
            counts[(int)sex][index] += index == ages.IndexOf(age.Start + age.Width - 1 ?? int.MaxValue)
                ? row.Value
                : throw new TableException(
                    table.Source,
                    $"the migrants aged {age}{period.Key} cannot be split among the population's age groups: {ages}.");
        }

        return new NetMigrants(ages, counts[0], counts[1]);
    });

    private DeathRates Deaths(Period period, Sex sex) =>
        (period.Series.Find(series => series.Key.Sex == sex)
            ?? period.Series.Find(series => series.Key.Sex is null)) is { } found
            ? Deaths(table, found, sex)
            : throw new TableException(table.Source, $"there are no death rates for {Wording.Word(sex)}s{period.Key}.");

    private static string Key(string? region) => LabelText.RegionKey(region);

    private T Built<T>(Period period, Func<Period, T> build)
        where T : class => (T)built.GetOrAdd(period, _ => table.Blamed(() => build(period), period.Key));

    private Period InForce(int? year, string? region)
    {
        var periods = Timeline(region);
        return year is null
            ? (periods is [var only] ? only : throw new TableException(
                table.Source,
                $"it has several years: {Wording.List(periods.Select(one => $"{one.Key.Year}"))}. Choose one."))
            : periods.LastOrDefault(one => !(one.Key.Year > year)) ?? throw new TableException(
                table.Source,
                $"nothing is in force in {year}: the first values{periods[0].Key with { Year = null }} hold from {periods[0].Key.Year}.");
    }

    private Period[] Timeline(string? region) =>
        timelines.GetValueOrDefault(Key(region)) ?? timelines.GetValueOrDefault("")
        ?? (Key(region) == "" && timelines.Count == 1 ? timelines.Values.Single() : throw new TableException(
            table.Source,
            Key(region) == "" ? $"it has several regions: {Wording.Choices(Regions)}. Choose one."
                : $"there is no region {Wording.Quote(region!)}. There are: {Wording.Choices(Regions)}."));

    /// <summary>The series, one for each sex, of one region and year.</summary>
    private sealed class Period(List<IGrouping<SeriesKey, TidyRow>> series)
    {
        public List<IGrouping<SeriesKey, TidyRow>> Series => series;

        public SeriesKey Key => series[0].Key with { Sex = null };
    }
}
