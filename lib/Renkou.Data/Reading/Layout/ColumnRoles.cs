namespace Renkou.Data;

/// <summary>Decides what each column is for: by its heading where that is plain, and otherwise by its first cells.</summary>
internal static class ColumnRoles
{
    public static Column[] Assign(string[][] paths, IReadOnlyList<SheetRow> band, IReadOnlyList<SheetRow> sample)
    {
        Column[] columns = [.. paths.Select((path, index) => Named(index, path, band, sample))];
        var taken = columns.Select(column => column.Role == ColumnRole.AgeFrom ? ColumnRole.Age : column.Role).ToHashSet();
        var headings = columns.Where(column => column.Role == ColumnRole.Value).Select(column => column.Heading).ToList();
        TakeIf(ColumnRole.Age, headings.Count(heading => heading.Age is not null) > 1);
        TakeIf(ColumnRole.Year, headings.Count(heading => heading.Year is not null) > 1);
        TakeIf(ColumnRole.Sex, headings.Any(heading => heading.Sex == Sex.Male));
        TakeIf(ColumnRole.Indicator, headings.Any(heading => heading.Has(Terms.Subject)));

        var leading = true;
        foreach (var column in columns.Where(column => column.Role == ColumnRole.Value).ToArray())
        {
            Cell[] cells = [.. sample.Select(row => row[column.Index])
                .Where(cell => NumberText.Parse(cell).Kind is NumberKind.Number or NumberKind.Text)];
            var role = Inferred(column, cells, leading, taken);
            columns[column.Index] = column with { Role = role };
            leading &= role != ColumnRole.Value;
            taken.Add(role);
        }

        return columns;

        void TakeIf(ColumnRole role, bool condition) => taken.UnionWith(condition ? [role] : []);
    }

    private static Column Named(int index, string[] path, IReadOnlyList<SheetRow> band, IReadOnlyList<SheetRow> sample)
    {
        var text = LabelText.Name(string.Join(' ', path));
        var heading = path.Where(part => part != "").Select(Heading.Parse).Aggregate(Heading.Empty, (upper, lower) => upper.Over(lower));
        var role = path.Select(ColumnNames.Certain).Min() ?? ColumnRole.Value;

        // "Year" or "Age" may also be a banner over columns of years or ages, and "Area" may be in square kilometres.
        var isBanner = role != ColumnRole.Value && path.Last(part => part != "") is var lowest && ColumnNames.Certain(lowest) is null
            && Heading.Parse(lowest) is { Rest: "" } and ({ Age: not null } or { Year: not null } or { Sex: not null } or { Terms: Terms.Total });
        var isSurface = role == ColumnRole.Region && LabelText.Key(text).StartsWith("area", StringComparison.Ordinal)
            && sample.All(row => NumberText.IsNumber(row[index]))
            && sample.Any(row => row[index].Text.Contains('.', StringComparison.Ordinal));
        return new(index, text, isBanner ? ColumnRole.Value : isSurface ? ColumnRole.Other : role, heading)
        {
            Date = band.FirstOrDefault(row => AgeLabel.LooksLikeDate(row[index])) is { } dated ? (dated, dated[index]) : null,
        };
    }

    private static ColumnRole Inferred(Column column, Cell[] cells, bool leading, HashSet<ColumnRole> taken)
    {
        var likely = ColumnNames.Likely(column.Text);
        var isText = Most(cell => !NumberText.IsNumber(cell));
        if (column.Date is not null
            || (column.Heading.SaysAnything && (column.Heading.Rest == "" || (!isText && likely != ColumnRole.Other))))
        {
            return ColumnRole.Value;
        }

        if (likely == ColumnRole.Other)
        {
            return ColumnRole.Other;
        }

        var mayLabel = isText || (leading && (column.Text == "" || column.Heading.Rest != ""));
        if (MayBe(ColumnRole.Year) && Most(cell => YearLabel.IsCalendarYear(cell.Text)))
        {
            return ColumnRole.Year;
        }

        if (MayBe(ColumnRole.Age) && Most(IsAge) && cells.Any(cell => AgeLabel.Parse(cell.Text)?.IsGroup == true))
        {
            return ColumnRole.Age;
        }

        if (!isText)
        {
            return column.Text == "" ? ColumnRole.Unheaded
                : likely is ColumnRole.Age or ColumnRole.Year ? ColumnRole.Other
                : ColumnRole.Value;
        }

        return Free(ColumnRole.Sex) && Most(cell => SexLabel.TryParse(cell.Text, out _)) && cells.Any(NamesSex) ? ColumnRole.Sex
            : likely == ColumnRole.Region ? ColumnRole.Region
            : Free(ColumnRole.Indicator) && leading && Most(IsIndicator) ? ColumnRole.Indicator
            : Free(ColumnRole.Region) && leading && column.Text == "" ? ColumnRole.Region
            : ColumnRole.Other;

        bool MayBe(ColumnRole role) => Free(role) && (mayLabel || likely == role);

        bool Free(ColumnRole role) => !taken.Contains(role);

        bool Most(Func<Cell, bool> holds) => 2 * cells.Count(holds) > cells.Length;

        static bool NamesSex(Cell cell) => Heading.Parse(cell.Text).Sex is not null;

        static bool IsIndicator(Cell cell) => Heading.Parse(cell.Text) is var said && (said.Has(Terms.Subject) || said.Age is not null);

        static bool IsAge(Cell cell) => AgeLabel.Parse(cell.Text) is not null || AgeLabel.LooksLikeDate(cell);
    }
}
