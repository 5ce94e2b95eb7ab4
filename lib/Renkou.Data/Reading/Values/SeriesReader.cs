namespace Renkou.Data;

/// <summary>Gathers the cells that the options choose into one series for each year, region and sex.</summary>
internal sealed class SeriesReader(
    Reading reading, Quantity quantity, bool womenOnly, RowFilter filter, YearsInUse? inUse)
{
    private readonly RowLabels labels = new();
    private readonly Dictionary<SeriesKey, Series> series = [];
    private readonly Dictionary<RegionLabel, bool> regions = [];
    private readonly HashSet<int> years = [];
    private readonly HashSet<Sex> sexes = [];
    private readonly YearFaults faults = new(reading, inUse);
    private int values;

    /// <summary>The names under which the file gives the total of its regions.</summary>
    public HashSet<string> TotalRegions { get; } = [];

    private ReadOptions Options => reading.Options;

    public List<Series> Read(List<Variable> variables, NumberReader numbers)
    {
        foreach (var alike in variables.GroupBy(variable => variable.Table.Columns))
        {
            Table[] tables = [.. alike.Select(variable => variable.Table).Distinct()];
            var keeps = filter.For(tables);
            var shifted = tables.SelectMany(table => table.Sheet.Separator is null ? [] : ShiftedRows(table))
                .ToHashSet();
            keeps = shifted.Count == 0 ? keeps : Without(keeps, shifted);
            var places = new RegionLabels(
                tables[0], [.. tables.SelectMany(table => table.Rows).Where(keeps)], filter.NamesRegions,
                reading.Names);

            // Columns over the same rows give as many values each, so the first of them shows that a file is too large.
            var left = alike.CountBy(Likeness).ToDictionary();
            foreach (var variable in alike)
            {
                var before = values;
                Read(variable, keeps, places, numbers);
                RequireWithinLimit(values + ((long)(values - before) * --left[Likeness(variable)]));
            }
        }

        // Values for one year after another are each of one year, as are a publisher's for a single calendar year.
        var filled = Options.Years is not [] ? years : series.Values
            .Where(one => one.Entries.Exists(entry => entry.HasValue))
            .Select(one => one.Key.Year).OfType<int>().ToHashSet();
        var areYearly = filled.Count > 1
            ? filled.Max() - filled.Min() < 2 * (filled.Count - 1)
            : years.Count == 1 && variables[0].Table.Conventions.HasCalendarYears;
        foreach (var one in series.Values.Where(one => areYearly && one.Years is null or Meaning.OneStep))
        {
            one.Years = 1;
        }

        return faults.KeepUsed(series.Count == 0 && faults.MayStop ? [] : Chosen());

        (IReadOnlyList<SheetRow>, int?, string?, Sex?) Likeness(Variable variable) => (
            variable.Rows, Options.Years is [] && inUse is null ? null : variable.Meaning.Year,
            Options.Regions is [] ? null : variable.Meaning.Region,
            Options.Sex is null && !womenOnly ? null : variable.Meaning.Sex);

        static Func<SheetRow, bool> Without(Func<SheetRow, bool> keeps, HashSet<SheetRow> rows) =>
            row => !rows.Contains(row) && keeps(row);
    }

    /// <summary>A separator too many or too few moves a row's values under the wrong headings.</summary>
    private IEnumerable<SheetRow> ShiftedRows(Table table)
    {
        var width = table.Columns.Last(column => column.Text != "" || column.Role < ColumnRole.Other).Index + 1;
        var years = table[ColumnRole.Year].FirstOrDefault();
        foreach (var row in table.Rows.Where(row => row.Cells.Length != width))
        {
            var isOver = row.Cells.Length > width && NumberText.IsNumber(row[width]);
            if (isOver || table.Sheet.Separator == ' ')
            {
                var (place, year) =
                    ($"{table.Sheet.Place}, row {row.Number}", years is null ? "" : row[years.Index].Text);
                faults.Defer(YearLabel.IsCalendarYear(year) ? YearLabel.Parse(year) : null, isOver
                    ? new($"{place}, column {Wording.Letter(width)}",
                        $"{Wording.Quote(row[width].Text)} is under no heading. "
                            + "A number or a name that holds the separator needs quotation marks.")
                    : new(place, $"spaces divide the row into {row.Cells.Length} cells, but the header into {width}."));
                yield return row;
            }
        }
    }

    private void Read(Variable variable, Func<SheetRow, bool> keeps, RegionLabels places, NumberReader numbers)
    {
        var (table, meaning) = (variable.Table, variable.Meaning);
        var yearColumn = table[ColumnRole.Year].FirstOrDefault();
        var (sexColumn, ageColumn) = (table[ColumnRole.Sex].FirstOrDefault(), variable.AgeColumn);
        var ownRegion = meaning.Region is { } name ? new RegionLabel(reading.Names.Spelled(name)) : null;
        foreach (var row in variable.Rows.Where(keeps))
        {
            // A divider, or the end of the shorter of two tables side by side.
            if (((ageColumn is not null && row[ageColumn.Index].IsBlank)
                || (yearColumn is not null && row[yearColumn.Index].IsBlank && ageColumn is null))
                && NumberText.Parse(row[variable.Column.Index]).Kind is not (NumberKind.Number or NumberKind.Text))
            {
                continue;
            }

            var year = meaning.Year ?? (yearColumn is null ? null : labels.Year(table, row, yearColumn));
            try
            {
                if (year is { } known && faults.Has(known))
                {
                    continue;
                }

                var region = places.Of(table, row, labels) ?? ownRegion;
                var sex = (sexColumn is null ? null : labels.Sex(table, row, sexColumn)) ?? meaning.Sex;
                if (IsChosen(region, year, sex)
                    && (ageColumn is null
                        ? meaning.Age ?? AgeLabel.Total
                        : labels.Age(table, row, ageColumn)) is { } age)
                {
                    Add(new(year, region?.Name, sex), numbers.Read(variable, row, age));
                }
            }
            catch (TableException fault) when (values <= Limits.Values)
            {
                faults.Defer(year, fault);
            }
        }
    }

    // Rows without a label stay for now: whether they are totals or the whole file is known only at the end.
    private bool IsChosen(RegionLabel? region, int? year, Sex? sex)
    {
        var isChosen = true;
        if (region is not null && !regions.TryGetValue(region, out isChosen))
        {
            regions[region] = isChosen = Options.Regions.Count == 0
                || Options.Regions.Any(name => reading.Names.Choose(name, region));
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

    // People without a sex are both sexes, unless they are the exposure of births or the user says otherwise.
    private bool CountsWomen(Variable people) =>
        !people.Table[ColumnRole.Sex].Any() && (Options.Sex == Sex.Female || people.Meaning.Holds == Quantity.Exposure);

    private void Add(SeriesKey key, Entry entry)
    {
        var isOfWomen = key.Sex == Sex.Female
            || (key.Sex is null && (quantity != Quantity.Population || CountsWomen(entry.Variable)));
        if (womenOnly && !isOfWomen && quantity != Quantity.Births)
        {
            if (entry.Value > 0 && quantity == Quantity.FertilityRate)
            {
                throw new TableException(
                    entry.Place,
                    "this is a value for males, but fertility is by the mother's age and counts births of both sexes.");
            }

            return;
        }

        RequireWithinLimit(++values);
        key = womenOnly && quantity != Quantity.Births ? key with { Sex = Sex.Female } : key;
        if (!series.TryGetValue(key, out var found))
        {
            series[key] = found = new(key) { Years = YearsOf(entry.Variable, entry.Row) };
        }

        found.Entries.Add(entry);
    }

    private int? YearsOf(Variable variable, SheetRow row) =>
        (quantity == Quantity.Population ? null : Options.Period)
        ?? (variable.Meaning.Years > 0 ? variable.Meaning.Years : null)
        ?? variable.Table[ColumnRole.Year].Max(column => YearLabel.Length(row[column.Index].Text))
        ?? variable.Meaning.Years;

    private void RequireWithinLimit(long count)
    {
        if (count > Limits.Values)
        {
            throw new TableException(
                reading.File,
                $"it holds more than the limit of {Wording.Number(Limits.Values)} values. Choose some regions or years.");
        }
    }

    private List<Series> Chosen()
    {
        if (regions.Count > 0
            && Options.Regions.FirstOrDefault(name => !regions.Keys.Any(region => region.IsCalled(name))) is { } region)
        {
            var similar =
                regions.Keys.Select(label => label.Name)
                    .OrderBy(name => !name.Contains(region, StringComparison.OrdinalIgnoreCase));
            throw new TableException(
                reading.File, $"there is no region {Wording.Quote(region)}. There are: {Wording.Choices(similar)}.");
        }

        if (years.Count > 0 && Options.Years.Where(year => !years.Contains(year)).ToArray() is [var missing, ..])
        {
            var nearest = years.OrderBy(year => Math.Abs((long)year - missing)).Take(12).Order()
                .Select(year => $"{year}");
            throw new TableException(
                reading.File, $"there is no year {missing}. The nearest are: {Wording.List(nearest)}.");
        }

        if (sexes.Count > 0 && Options.Sex is { } sex && !sexes.Contains(sex))
        {
            throw new TableException(reading.File, $"there are no values for {Wording.Word(sex)}s.");
        }

        if (series.Count == 0 && womenOnly && quantity == Quantity.Population)
        {
            throw new TableException(reading.File,
                "births are divided by women, and nothing says that it counts women. If it does, head the column women.");
        }

        return [.. series.Values
            .Where(one => !(one.Key.Region is null && regions.Count > 0 && Options.Regions.Count > 0))
            .Where(one => !(one.Key.Year is null && years.Count > 0 && Options.Years.Count > 0))
            .Where(one => !(one.Key.Sex is null && sexes.Count > 0 && Options.Sex is not null))];
    }
}
