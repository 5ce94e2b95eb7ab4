using System.Globalization;
using System.Text.RegularExpressions;

namespace Renkou.Data;

/// <summary>One table of a <see cref="SavedDescription"/>. A publisher's format finds the rows itself.</summary>
internal sealed partial record SavedTable(string? Sheet = null, string? Rows = null)
{
    public required SavedColumn[] Columns { get; init; }

    public static SavedTable Of(List<Variable> variables, bool hasUnitOption)
    {
        var (table, values) = (variables[0].Table, variables.ToLookup(variable => variable.Column.Index));
        var named = ByIndicator(table.Rows, table.Columns);
        return new(table.Sheet.Name, table.Origin == Origin.Publisher ? null : Ranges(table.Sheet.Rows, table.Rows))
        {
            Columns =
            [
                .. table.Columns.SelectMany(field => values[field.Index]
                    .Select(variable => SavedColumn.Of(variable, OwnRows(variable), hasUnitOption))
                    .DefaultIfEmpty(SavedColumn.Of(field))),
            ],
        };

        string? OwnRows(Variable variable) =>
            variable.Rows.Count < named[variable.Indicator].Count() ? Ranges(table.Rows, variable.Rows) : null;
    }

    public IEnumerable<Candidate> Candidates(string path, Sheet sheet, Block? known)
    {
        var rows = known is not null && Rows is null ? known.Rows : Within(known?.Rows ?? sheet.Rows, Rows ?? "");
        var above = sheet.Rows.TakeWhile(row => row.Number < rows[0].Number).ToList();
        var width = above.Concat(rows).Max(row => row.Cells.Length);
        var columns = Array.ConvertAll(Columns, column => column.In(path, above, width, known));
        var unnamed = Enumerable.Range(0, width)
            .Select(index => new Column(index, "", ColumnRole.Unheaded, Heading.Empty));
        var header = new Header([.. columns.UnionBy(unnamed, column => column.Index).OrderBy(column => column.Index)]);
        var block = new Block(sheet, header, Title.Empty, Heading.Empty)
        {
            Origin = Origin.User,
            Conventions = known?.Conventions ?? new(),
        };
        block.Rows.AddRange(rows);
        MergedLabels.FillDown(block);
        var named = ByIndicator(rows, header.Columns);
        foreach (var (saved, column) in Columns.Zip(columns).Where(pair => pair.Second.Role == ColumnRole.Value))
        {
            var own = saved.Indicator is null ? rows : [.. named[saved.Indicator]];
            own = own is []
                ? throw new TableException(path, $"no row has the indicator {Wording.Quote(saved.Indicator!)}.")
                : saved.Rows is null ? own : Within(own, saved.Rows);
            yield return new(block, column, saved.Indicator ?? "", column.Heading, own)
            {
                Holds = column.Heading.Quantity,
                Fit = saved.Holds == Quantity.Unstated ? Fit.Possible : Fit.ByHeading,
            };
        }

        List<SheetRow> Within(List<SheetRow> all, string ranges)
        {
            var match = RowRanges().Match(ranges);
            var (starts, ends) = (Numbers(match.Groups["start"]), Numbers(match.Groups["end"]));
            var chosen = all.FindAll(row => Array.BinarySearch(starts, row.Number) is var at
                && (at < 0 ? ~at - 1 : at) is >= 0 and var range && row.Number <= ends[range]);
            return chosen is not [] ? chosen : throw new TableException(
                path, $"{Wording.Quote(ranges)} names no rows of the file. "
                    + "Give those with values, as in \"rows\": \"5-36, 40\".");
        }

        static int[] Numbers(Group group) =>
            [.. group.Captures.Select(number => int.Parse(number.ValueSpan, CultureInfo.InvariantCulture)).Order()];
    }

    private static ILookup<string, SheetRow> ByIndicator(List<SheetRow> rows, IEnumerable<Field> columns)
    {
        var indicator = columns.FirstOrDefault(column => column.Role == ColumnRole.Indicator);
        return rows.ToLookup(row => indicator is null ? "" : row[indicator.Index].Text);
    }

    private static string Ranges(List<SheetRow> all, IEnumerable<SheetRow> some)
    {
        // Along a run, a row's place among all and its place among the chosen rise together.
        var chosen = some.Select(row => row.Number).ToHashSet();
        var runs = all.Index().Where(row => chosen.Contains(row.Item.Number))
            .Select((row, place) => (Run: row.Index - place, row.Item.Number))
            .GroupBy(row => row.Run, row => row.Number);
        return string.Join(", ", runs.Select(run => string.Join('-', new[] { run.First(), run.Last() }.Distinct())));
    }

    [GeneratedRegex("^ *((?=(?<start>[0-9]{1,9}))([0-9]{1,9} *- *)?(?<end>[0-9]{1,9}) *(, *|$))+$")]
    private static partial Regex RowRanges();
}
