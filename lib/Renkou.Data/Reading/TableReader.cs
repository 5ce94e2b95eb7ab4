namespace Renkou.Data;

/// <summary>The way from bytes to a tidy table: cells, layout, choice of values, labels and units, checks.</summary>
internal static class TableReader
{
    private const int MostBreakdowns = 8;

    public static TidyTable Read(string file, byte[] bytes, Measure? wanted, ReadOptions options)
    {
        if (options.DecimalMark is not (null or '.' or ','))
        {
            throw new TableException(file, $"the decimal mark must be a point or a comma, not '{options.DecimalMark}'.");
        }

        var reading = new Reading(file, options);
        var (measure, selection) = SheetChoice.Choose(reading, SheetFile.Parse(reading, bytes), wanted);
        var isFertility = measure == Measure.FertilityRate;
        var all = Checked(reading, selection.Quantity, selection.Values, isFertility);
        if (selection.AtRisk.Count > 0)
        {
            DivideByPopulation(all, Checked(reading, Quantity.Population, selection.AtRisk, isFertility));
            reading.Note(
                isFertility ? "the rates are worked out as births over women." : "the rates are worked out as deaths over population.");
            Plausibility.CheckRates(reading, isFertility ? Quantity.FertilityRate : Quantity.DeathRate, all, hasUnit: true);
        }

        var sexRatios = SexRatios(reading, selection.SexRatios);
        var regions = all.Select(series => series.Key.Region ?? "").Distinct()
            .Index().ToDictionary(region => region.Item, region => region.Index);
        var rows = from series in all
                   orderby series.Key.Year, regions[series.Key.Region ?? ""], series.Key.Sex
                   let sexRatio = SexRatioOf(sexRatios, series.Key)
                   from entry in series.Entries
                   select new TidyRow(series.Key.Year, series.Key.Region, series.Key.Sex,
                       entry.Age.IsGroup ? entry.Age.Group : null, entry.Value)
                   {
                       SexRatioAtBirth = sexRatio,
                   };
        return new(file, measure, Labelled([.. rows], options), reading.Notes);
    }

    private static List<Series> Checked(Reading reading, Quantity quantity, List<Variable> chosen, bool isFertility)
    {
        var variables = Qualifiers.Resolve(reading, chosen);
        var numbers = new NumberReader(reading, quantity, variables);
        SeriesReader reader;
        List<Series> read;
        var breakdowns = 0;
        do
        {
            read = (reader = new(reading, quantity, isFertility)).Read(variables, numbers);
        }
        while (RowFilter.NarrowIfRepeated(reading, read)
            && (++breakdowns < MostBreakdowns ? true : throw new TableException(reading.File,
                $"the rows are broken down in more than {MostBreakdowns} ways.")));

        var ages = new AgeReconciler(reading, quantity, needsEveryAge: !isFertility && quantity != Quantity.NetMigrants);
        var isRate = quantity is Quantity.DeathRate or Quantity.FertilityRate;
        var all = read.FindAll(ages.Reconcile);
        if (all.Count == 0)
        {
            throw new TableException(reading.File,
                $"there are no numbers{(isRate ? " by age" : "")} under {Wording.Choices(variables.Select(variable => variable.Name))}.");
        }

        if (read.Except(all).Where(series => series.Entries.Count == 0)
            .Select(series => series.Key.ToString().Trim()).ToArray() is [_, ..] empty)
        {
            reading.Note(
                $"these have no values, and are left out: {Wording.List(empty.Take(3))}{(empty.Length > 3 ? $" and {empty.Length - 3} more" : "")}.");
        }

        all = Totals.Remove(reading, all, reader.TotalRegions, areCounts: !isRate);
        if (all.Sum(series => series.Unknown) is not 0 and var unknown)
        {
            reading.Note($"{Wording.Number(unknown)} people of unknown age are left out.");
        }

        if (isRate)
        {
            Plausibility.CheckRates(reading, quantity, all, numbers.SawUnit);
        }
        else if (quantity is Quantity.Population or Quantity.NetMigrants)
        {
            Plausibility.CheckCounts(all, numbers.SawUnit);
        }

        return all;
    }

    private static void DivideByPopulation(List<Series> events, List<Series> population)
    {
        var atRisk = population.SelectMany(series =>
            series.Entries.Select(entry => ((series.Key, entry.Age.From, entry.Age.To), entry.Value))).ToDictionary();
        foreach (var series in events)
        {
            series.Entries = series.Entries.ConvertAll(entry =>
                entry.Age.IsGroup && atRisk.GetValueOrDefault((series.Key, entry.Age.From, entry.Age.To)) is > 0 and var people
                    ? entry with { Value = entry.Value / people }
                    : throw new TableException(
                        entry.Place, $"nobody is counted at age {entry.Age}{series.Key}, so no rate can be worked out."));
        }
    }

    private static Dictionary<SeriesKey, double> SexRatios(Reading reading, List<Variable> variables)
    {
        var ratios = new Dictionary<SeriesKey, double>();
        variables = Qualifiers.Resolve(reading, variables);
        var numbers = new NumberReader(reading, Quantity.SexRatioAtBirth, variables);
        foreach (var series in new SeriesReader(reading, Quantity.SexRatioAtBirth, womenOnly: true).Read(variables, numbers))
        {
            foreach (var entry in series.Entries.Where(entry => entry.HasValue))
            {
                // Offices print boys per 100 girls, and no real ratio could be mistaken for one of those.
                var ratio = entry.Value is >= 50 and <= 200 ? NumberText.Shift(entry.Value, -2) : entry.Value;
                if (ratio is < 0.5 or > 2 || (!ratios.TryAdd(series.Key, ratio) && ratios[series.Key] != ratio))
                {
                    throw new TableException(entry.Place, ratio is < 0.5 or > 2
                        ? $"{Wording.Quote(entry.Text)} is not a sex ratio at birth, which is boys per girl: about 1.05."
                        : $"the sex ratio at birth{series.Key with { Sex = null }} must be the same at every age of mother.");
                }
            }
        }

        return ratios;
    }

    private static double? SexRatioOf(Dictionary<SeriesKey, double> ratios, SeriesKey key) =>
        new[] { key, key with { Region = null }, key with { Year = null }, key with { Year = null, Region = null } }
            .Where(ratios.ContainsKey).Select(found => (double?)ratios[found]).FirstOrDefault();

    private static TidyRow[] Labelled(TidyRow[] rows, ReadOptions options) => Array.ConvertAll(rows, row => row with
    {
        Year = row.Year ?? (options.Years is [var year] ? year : null),
        Region = row.Region ?? (options.Regions is [var region] ? region : null),
        Sex = row.Sex ?? options.Sex,
    });
}
