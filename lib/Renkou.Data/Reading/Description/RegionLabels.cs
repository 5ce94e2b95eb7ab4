namespace Renkou.Data;

/// <summary>Makes one region's name out of a table's columns of countries, provinces, areas and codes.</summary>
internal sealed class RegionLabels
{
    private readonly Field[] columns;
    private readonly Field? codes;
    private readonly HashSet<string> namesakes = [];
    private readonly Dictionary<(string, string), RegionLabel> known = [];
    private readonly RegionNames names;

    public RegionLabels(Table table, IReadOnlyList<SheetRow> rows, Func<Field, bool> namesRegions, RegionNames names)
    {
        this.names = names;
        Field[] named =
            [.. table.Columns.Where(column => column.Role == ColumnRole.Region || namesRegions(column)).Where(IsUsed)];
        codes = table[ColumnRole.RegionCode].FirstOrDefault(IsUsed);
        columns = named.Length > 1 ? Telling(named, rows) : named.Length == 1 || codes is null ? named : [codes];
        if (named.Length > 0 && codes is not null)
        {
            namesakes = [.. rows.Select(row => (Name: Text(row), Code: row[codes.Index].Text))
                .Where(pair => pair.Code != "").Distinct()
                .DistinctBy(pair => (pair.Name, LabelText.RegionKey(pair.Code)))
                .CountBy(pair => pair.Name).Where(name => name.Value > 1).Select(name => name.Key)];
        }

        bool IsUsed(Field column) => rows.Any(row => !row[column.Index].IsBlank);
    }

    public bool Exist => columns.Length > 0;

    public RegionLabel? Of(Table table, SheetRow row, RowLabels labels)
    {
        if (!Exist || (Text(row) == "" && labels.IsAll(table, row, columns[0])))
        {
            return null;
        }

        var (text, code) = (Text(row), codes is null ? "" : row[codes.Index].Text);
        if (!known.TryGetValue((text, code), out var label))
        {
            var isSubtotal =
                table.Columns.Any(
                    column => column.Role is ColumnRole.Age or ColumnRole.Sex && row[column.Index].IsBlank);
            var name = names.Spelled(LabelText.Name((isSubtotal ? Vocabulary.OwnerOfTotal(text) : null) ?? text));
            label = new(namesakes.Contains(text) ? names.Spelled($"{name} ({code})") : name, code) { Shared = name };
            known[(text, code)] = label = table.Conventions.HasUnCodes ? names.ByUnCode(label) : label;
        }

        return label;
    }

    private static Field[] Telling(Field[] named, IReadOnlyList<SheetRow> rows)
    {
        var values =
            named.ToDictionary(column => column, column => rows.Select(row => row[column.Index].Text).ToHashSet());
        Field[] varying = [.. named.Where(column => values[column].Count > 1)];
        if (varying.Length == 0)
        {
            return [named.FirstOrDefault(column => !values[column].Any(Vocabulary.NamesTotal)) ?? named[0]];
        }

        // A breakdown with its own total, such as Total, Urban, Rural within each country, is not part of the name.
        Field[] names = [.. varying.Where(column => !values[column].Any(Vocabulary.NamesTotal))];
        names = names.Length > 0 ? names : varying;
        var places = rows.Select(row => Join(names, row)).Distinct().Count();
        return names.FirstOrDefault(
            column => values[column].Count == places && !values[column].Contains("")) is { } finest
            ? [finest]
            : names;
    }

    private static string Join(Field[] columns, SheetRow row) =>
        string.Join(" / ", columns.Select(column => row[column.Index].Text).Where(text => text != ""));

    private string Text(SheetRow row) => columns.Length == 1 ? row[columns[0].Index].Text : Join(columns, row);
}
