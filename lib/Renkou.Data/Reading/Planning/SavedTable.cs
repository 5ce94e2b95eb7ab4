using System.Globalization;

namespace Renkou.Data;

/// <summary>One table of a <see cref="SavedDescription"/>. A publisher's format finds the rows itself.</summary>
internal sealed record SavedTable(string? Sheet = null, string? Rows = null)
{
    public required SavedColumn[] Columns { get; init; }

    public static SavedTable Of(List<Variable> variables, bool hasUnit)
    {
        var (table, values) = (variables[0].Table, variables.ToLookup(variable => variable.Column.Index));
        var indicator = table[ColumnRole.Indicator].FirstOrDefault()?.Index;
        var named = table.Rows.CountBy(row => indicator is { } index ? row[index].Text : "").ToDictionary();
        return new(table.Sheet.Name, table.Origin == Origin.Publisher ? null : Ranges(table.Sheet.Rows, table.Rows))
        {
            Columns =
            [
                .. table.Columns.SelectMany(field => values.Contains(field.Index)
                    ? values[field.Index].Select(variable => SavedColumn.Of(variable, hasUnit) with
                    {
                        Rows = variable.Rows.Count < named[variable.Indicator] ? Ranges(table.Rows, variable.Rows) : null,
                    })
                    : field is { Text: "", Role: ColumnRole.Unheaded } ? [] : [SavedColumn.Of(field)]),
            ],
        };
    }

    public IEnumerable<Candidate> Candidates(string path, Sheet sheet, Block? known)
    {
        var rows = known is not null && Rows is null ? known.Rows : Within(path, known?.Rows ?? sheet.Rows, Rows);
        var above = sheet.Rows.TakeWhile(row => row.Number < rows[0].Number).ToList();
        var columns = Columns.Select(column => (Saved: column, Column: column.In(path, above, known))).ToList();
        var fields = columns.ToLookup(one => one.Column.Index, one => one.Column);
        var header = new Header([.. Enumerable.Range(0, Math.Max(rows.Max(row => row.Cells.Length), fields.Max(one => (int?)one.Key) + 1 ?? 0))
            .Select(index => fields[index].FirstOrDefault() ?? new(index, "", ColumnRole.Unheaded, Heading.Empty))]);
        var block = new Block(sheet, header, Title.Empty, Heading.Empty) { Origin = Origin.User, Conventions = known?.Conventions ?? new() };
        block.Rows.AddRange(rows);
        MergedLabels.FillDown(block);
        var named = rows.ToLookup(row => header[ColumnRole.Indicator].FirstOrDefault() is { } column ? row[column.Index].Text : "");
        return from one in columns
               where one.Column.Role == ColumnRole.Value
               let own = one.Saved.Indicator is { } name ? named[name].ToList() : rows
               select new Candidate(block, one.Column, one.Saved.Indicator ?? "", one.Column.Heading,
                   own is [] ? throw new TableException(path, $"no row has the indicator {Wording.Quote(one.Saved.Indicator!)}.")
                   : one.Saved.Rows is null ? own : Within(path, own, one.Saved.Rows))
               {
                   Holds = one.Column.Heading.Quantity,
                   Fit = one.Column.Heading.Holds == Quantity.Unstated ? Fit.Possible : Fit.ByHeading,
               };
    }

    /// <summary>Some of the rows, as "5-36, 40-71".</summary>
    private static string Ranges(List<SheetRow> all, IEnumerable<SheetRow> some)
    {
        var chosen = some.Select(row => row.Number).ToHashSet();
        var runs = all.Index().Where(row => chosen.Contains(row.Item.Number)).Index()
            .GroupBy(row => row.Item.Index - row.Index, row => row.Item.Item.Number);
        return string.Join(", ", runs.Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}"));
    }

    private static List<SheetRow> Within(string path, List<SheetRow> all, string? ranges)
    {
        var ends = (ranges ?? "").Split(',').Select(range => range.Split('-').Select(
            end => int.TryParse(end, CultureInfo.InvariantCulture, out var row) && row is > 0 and <= Limits.Rows ? row : 0).ToArray()).ToList();
        var chosen = ends.TrueForAll(pair => pair is [> 0] or [> 0, _] && pair[0] <= pair[^1]) && ends.Sum(pair => pair[^1] - pair[0] + 1L) <= Limits.Rows
            ? ends.SelectMany(pair => Enumerable.Range(pair[0], pair[^1] - pair[0] + 1)).ToHashSet()
            : [];
        return all.FindAll(row => chosen.Contains(row.Number)) is [_, ..] rows ? rows : throw new TableException(
            path, $"{Wording.Quote(ranges ?? "")} names no rows of the file. Give those with values, as in \"rows\": \"5-36, 40\".");
    }
}
