namespace Renkou.Data;

/// <summary>Gathers the cells that the options choose into one series for each year, region and sex.</summary>
internal sealed class SeriesReader(Reading reading, Quantity quantity, bool womenOnly, RowFilter filter, YearsInUse? inUse)
{
    private readonly RowLabels labels = new();
    private readonly Dictionary<SeriesKey, Series> series = [];
    private readonly Dictionary<RegionLabel, bool> regions = [];
    private readonly HashSet<int> years = [];
    private readonly HashSet<Sex> sexes = [];
    private readonly Dictionary<int, TableException> faults = [];
    private int values;

    /// <summary>The names under which the file gives the total of its regions.</summary>
    public HashSet<string> TotalRegions { get; } = [];

    private ReadOptions Options => reading.Options;

    public List<Series> Read(List<Variable> variables, NumberReader numbers)
    {
        foreach (var table in variables.GroupBy(variable => variable.Block.Header))
        {
            Block[] blocks = [.. table.Select(variable => variable.Block).Distinct()];
            var keeps = filter.For(blocks);
            var shifted = blocks.SelectMany(block => block.Sheet.Separator is null ? [] : ShiftedRows(block)).ToHashSet();
            keeps = shifted.Count == 0 ? keeps : Without(keeps, shifted);
            var places = new RegionLabels(table.Key, [.. blocks.SelectMany(block => block.Rows).Where(keeps)], filter.NamesRegions);
            foreach (var variable in table)
            {
                Read(variable, keeps, places, numbers);
            }
        }

        return InUse(Chosen());

        static Func<SheetRow, bool> Without(Func<SheetRow, bool> keeps, HashSet<SheetRow> rows) => row => !rows.Contains(row) && keeps(row);
    }

    /// <summary>A separator too many or too few moves a row's values under the wrong headings.</summary>
    private IEnumerable<SheetRow> ShiftedRows(Block block)
    {
        var width = block.Header.Columns.Last(column => column.Text != "" || column.Role < ColumnRole.Other).Index + 1;
        var years = block.Header[ColumnRole.Year].FirstOrDefault();
        foreach (var row in block.Rows.Where(row => row.Cells.Length != width))
        {
            var isOver = row.Cells.Length > width && NumberText.IsNumber(row[width]);
            if (isOver || block.Sheet.Separator == ' ')
            {
                var (place, year) = ($"{block.Sheet.Place}, row {row.Number}", years is null ? "" : row[years.Index].Text);
                Defer(YearLabel.IsCalendarYear(year) ? YearLabel.Parse(year) : null, isOver
                    ? new($"{place}, column {Wording.Letter(width)}",
                        $"{Wording.Quote(row[width].Text)} is under no heading. A number or a name that holds the separator needs quotation marks.")
                    : new(place, $"spaces divide the row into {row.Cells.Length} cells, but the header into {width}."));
                yield return row;
            }
        }
    }

    /// <summary>Holds a year's fault back until it is known whether the year is used.</summary>
    private void Defer(int? year, TableException fault)
    {
        if (year is not { } known || (inUse is null && (Options.Years.Count == 0 || Options.Years.Contains(known))))
        {
            throw fault;
        }

        faults.TryAdd(known, fault);
    }

    private List<Series> InUse(List<Series> all)
    {
        if (inUse is null)
        {
            return all;
        }

        // A year without values is absent, and the year before it stays in force.
        var listed = all.Where(one => one.Key.Year is not null && one.Entries.Exists(entry => entry.HasValue))
            .ToLookup(one => one.Key.Region, one => one.Key.Year!.Value);
        var used = listed.Select(region => region.Key).DefaultIfEmpty().ToDictionary(region => region ?? "", region => inUse.Among(listed[region].Concat(faults.Keys)));
        foreach (var fault in faults.Where(fault => used.Values.Any(years => years.Contains(fault.Key))))
        {
            throw fault.Value;
        }

        if (inUse == Options.InUse && inUse.Starts is [var first, var second, ..] && second - first > 1
            && years.Any(year => year > first && year < inUse.Starts[^1] && (year - first) % (second - first) != 0))
        {
            reading.Note($"some of its years fall inside a {second - first}-year step. Each step takes the values in force at its start.");
        }

        return all.FindAll(one => one.Key.Year is not { } year || used.GetValueOrDefault(one.Key.Region ?? "")?.Contains(year) == true);
    }

    private void Read(Variable variable, Func<SheetRow, bool> keeps, RegionLabels places, NumberReader numbers)
    {
        var (block, heading) = (variable.Block, variable.Heading);
        var yearColumn = block.Header[ColumnRole.Year].MinBy(column => !LabelText.Same(column.Text, "year"));
        var (sexColumn, ageColumn) = (block.Header[ColumnRole.Sex].FirstOrDefault(), RowLabels.AgeColumnOf(variable));
        var ownRegion = variable.Region is { } name ? new RegionLabel(name) : null;
        foreach (var row in variable.Rows.Where(keeps))
        {
            // A divider, or the end of the shorter of two tables side by side.
            if (((ageColumn is not null && row[ageColumn.Index].IsBlank)
                || (yearColumn is not null && row[yearColumn.Index].IsBlank && ageColumn is null))
                && NumberText.Parse(row[variable.Column.Index]).Kind is not (NumberKind.Number or NumberKind.Text))
            {
                continue;
            }

            var year = heading.Year ?? (yearColumn is null ? null : labels.Year(block, row, yearColumn));
            try
            {
                if (year is { } known && faults.ContainsKey(known))
                {
                    continue;
                }

                var region = places.Of(block, row, labels) ?? ownRegion;
                var sex = (sexColumn is null ? null : labels.Sex(block, row, sexColumn)) ?? heading.Sex;
                if (IsChosen(region, year, sex)
                    && (ageColumn is null ? heading.Age ?? AgeLabel.Total : labels.Age(block, row, ageColumn)) is { } age)
                {
                    Add(new(year, region?.Name, sex), numbers.Read(variable, row, age));
                }
            }
            catch (TableException fault) when (values <= Limits.Values)
            {
                Defer(year, fault);
            }
        }
    }

    // Rows without a label stay for now: whether they are totals or the whole file is known only at the end.
    private bool IsChosen(RegionLabel? region, int? year, Sex? sex)
    {
        var isChosen = true;
        if (region is not null && !regions.TryGetValue(region, out isChosen))
        {
            regions[region] = isChosen = Options.Regions.Count == 0 || Options.Regions.Any(region.IsCalled);
            TotalRegions.UnionWith(region.IsTotal && Options.Regions.Count == 0 ? [region.Name] : []);
        }

        if (isChosen && year is { } known)
        {
            years.Add(known);
            isChosen = Options.Years.Count == 0 || Options.Years.Contains(known);
        }

        if (isChosen && sex is { } one && !womenOnly)
        {
            sexes.Add(one);
            isChosen = (Options.Sex ?? one) == one;
        }

        return isChosen;
    }

    private void Add(SeriesKey key, Entry entry)
    {
        var isOfWomen = key.Sex == Sex.Female || (key.Sex is null && (quantity != Quantity.Population || (!entry.Variable.IsBySex
            && (Options.Sex == Sex.Female || entry.Variable.Heading.Has(Terms.Exposure) || entry.Variable.Block.Title.Has(Terms.Exposure)))));
        if (womenOnly && !isOfWomen && quantity != Quantity.Births)
        {
            if (entry.Value > 0 && quantity == Quantity.FertilityRate)
            {
                throw new TableException(
                    entry.Place, "this is a value for males, but fertility is by the mother's age and counts births of both sexes.");
            }

            return;
        }

        if (++values > Limits.Values)
        {
            throw new TableException(
                reading.File, $"it holds more than the limit of {Wording.Number(Limits.Values)} values. Choose some regions or years.");
        }

        key = womenOnly && quantity != Quantity.Births ? key with { Sex = Sex.Female } : key;
        (series.TryGetValue(key, out var found) ? found : series[key] = new(key)).Entries.Add(entry);
    }

    private List<Series> Chosen()
    {
        if (series.Count == 0 && faults.Count > 0 && inUse is not null)
        {
            return [];
        }

        if (regions.Count > 0 && Options.Regions.FirstOrDefault(name => !regions.Keys.Any(region => region.IsCalled(name))) is { } region)
        {
            var similar =
                regions.Keys.Select(label => label.Name).OrderBy(name => !name.Contains(region, StringComparison.OrdinalIgnoreCase));
            throw new TableException(reading.File, $"there is no region {Wording.Quote(region)}. There are: {Wording.Choices(similar)}.");
        }

        if (years.Count > 0 && Options.Years.Where(year => !years.Contains(year)).ToArray() is [var missing, ..])
        {
            var nearest = years.OrderBy(year => Math.Abs((long)year - missing)).Take(12).Order().Select(year => $"{year}");
            throw new TableException(reading.File, $"there is no year {missing}. The nearest are: {Wording.List(nearest)}.");
        }

        if (sexes.Count > 0 && Options.Sex is { } sex && !sexes.Contains(sex))
        {
            throw new TableException(reading.File, $"there are no values for {Wording.Word(sex)}s.");
        }

        if (series.Count == 0 && womenOnly && quantity == Quantity.Population)
        {
            throw new TableException(reading.File, "births are divided by women, and nothing says that it counts women. If it does, head the column women.");
        }

        return [.. series.Values
            .Where(one => !(one.Key.Region is null && regions.Count > 0 && Options.Regions.Count > 0))
            .Where(one => !(one.Key.Year is null && years.Count > 0 && Options.Years.Count > 0))
            .Where(one => !(one.Key.Sex is null && sexes.Count > 0 && Options.Sex is not null))];
    }
}
