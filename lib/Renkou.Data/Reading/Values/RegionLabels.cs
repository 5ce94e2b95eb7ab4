namespace Renkou.Data;

/// <summary>A row's region, and the code by which it may also be chosen.</summary>
internal sealed record RegionLabel(string Name, string Code = "")
{
    public bool IsTotal { get; } = Vocabulary.IsAllRegions(LabelText.Key(Name));

    /// <summary>The name without the code that tells it from a namesake.</summary>
    public string Shared { get; init; } = Name;

    public bool IsCalled(string name) =>
        LabelText.Same(Name, name) || LabelText.Same(Shared, name) || (Code != "" && LabelText.Same(Code, name));
}

/// <summary>Makes one region's name out of a table's columns of countries, provinces, areas and codes.</summary>
internal sealed class RegionLabels
{
    private readonly Column[] columns;
    private readonly Column? codes;
    private readonly HashSet<string> namesakes = [];
    private readonly Dictionary<(string, string), RegionLabel> known = [];
    private readonly RegionNames names;

    public RegionLabels(Header header, IReadOnlyList<SheetRow> rows, Func<Column, bool> namesRegions, RegionNames names)
    {
        this.names = names;
        Column[] named =
            [.. header.Columns.Where(column => column.Role == ColumnRole.Region || namesRegions(column)).Where(IsUsed)];
        codes = header[ColumnRole.RegionCode].FirstOrDefault(IsUsed);
        columns = named.Length > 1 ? Telling(named, rows) : named.Length == 1 || codes is null ? named : [codes];
        if (named.Length > 0 && codes is not null)
        {
            namesakes = [.. rows.Select(row => (Name: Text(row), Code: row[codes.Index].Text))
                .Where(pair => pair.Code != "").Distinct()
                .DistinctBy(pair => (pair.Name, LabelText.RegionKey(pair.Code)))
                .CountBy(pair => pair.Name).Where(name => name.Value > 1).Select(name => name.Key)];
        }

        bool IsUsed(Column column) => rows.Any(row => !row[column.Index].IsBlank);
    }

    public bool Exist => columns.Length > 0;

    public RegionLabel? Of(Block block, SheetRow row, RowLabels labels)
    {
        if (!Exist || (Text(row) == "" && labels.IsAll(block, row, columns[0])))
        {
            return null;
        }

        var (text, code) = (Text(row), codes is null ? "" : row[codes.Index].Text);
        if (!known.TryGetValue((text, code), out var label))
        {
            var isSubtotal =
                block.Header.Columns.Any(
                    column => column.Role is ColumnRole.Age or ColumnRole.Sex && row[column.Index].IsBlank);
            var name = names.Spelled(LabelText.Name((isSubtotal ? MergedLabels.OwnerOfTotal(text) : null) ?? text));
            label = new(namesakes.Contains(text) ? names.Spelled($"{name} ({code})") : name, code) { Shared = name };
            known[(text, code)] = label = block.Conventions is { HasUnCodes: true } ? names.ByUnCode(label) : label;
        }

        return label;
    }

    private static Column[] Telling(Column[] named, IReadOnlyList<SheetRow> rows)
    {
        var values =
            named.ToDictionary(column => column, column => rows.Select(row => row[column.Index].Text).ToHashSet());
        Column[] varying = [.. named.Where(column => values[column].Count > 1)];
        if (varying.Length == 0)
        {
            return [named.FirstOrDefault(column => !values[column].Any(MergedLabels.IsTotal)) ?? named[0]];
        }

        // A breakdown with its own total, such as Total, Urban, Rural within each country, is not part of the name.
        Column[] names = [.. varying.Where(column => !values[column].Any(MergedLabels.IsTotal))];
        names = names.Length > 0 ? names : varying;
        var places = rows.Select(row => Join(names, row)).Distinct().Count();
        return names.FirstOrDefault(
            column => values[column].Count == places && !values[column].Contains("")) is { } finest
            ? [finest]
            : names;
    }

    private static string Join(Column[] columns, SheetRow row) =>
        string.Join(" / ", columns.Select(column => row[column.Index].Text).Where(text => text != ""));

    private string Text(SheetRow row) => columns.Length == 1 ? row[columns[0].Index].Text : Join(columns, row);
}
