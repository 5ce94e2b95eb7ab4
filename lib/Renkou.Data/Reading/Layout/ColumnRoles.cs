namespace Renkou.Data;

/// <summary>
/// Decides what each column is for: by its heading where that is plain, and otherwise by its first cells.
/// </summary>
internal static class ColumnRoles
{
    public static Column[] Assign(string[][] paths, IReadOnlyList<SheetRow> band, IReadOnlyList<SheetRow> sample)
    {
        Column[] columns = [.. paths.Select((path, index) => Named(index, path, band, sample))];
        if (columns.Count(column => column.Heading.Age is not null) > 1)
        {
            // Beside columns of ages, "Total" over "fertility rate" is one heading that was broken over two rows.
            columns = [.. columns.Select(column => column.Heading is { Age: null }
                && Heading.Parse(column.Text) is var whole
                && (whole.Terms & ~column.Heading.Terms) != 0 ? column with { Heading = whole } : column)];
        }

        var taken = columns.Select(column => column.Role == ColumnRole.AgeFrom ? ColumnRole.Age : column.Role)
            .ToHashSet();
        var headings =
            columns.Where(column => column.Role == ColumnRole.Value).Select(column => column.Heading).ToList();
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
            var isBreakdown = role == ColumnRole.Region && column.Text == ""
                && Vocabulary.NameCategories(cells.Select(cell => cell.Text))
                && columns.Any(other => other.Role is ColumnRole.Age or ColumnRole.Sex);
            role = isBreakdown ? ColumnRole.Other : role;
            columns[column.Index] = column with { Role = role, IsRemark = IsRemark(column) };
            leading &= role != ColumnRole.Value;
            taken.Add(role);
        }

        return WithoutCodes(columns, sample);

        static bool IsRemark(Column column) =>
            ColumnNames.Likely(column.Text) is ColumnRole.Other or ColumnRole.Age or ColumnRole.Year;

        void TakeIf(ColumnRole role, bool condition) => taken.UnionWith(condition ? [role] : []);
    }

    /// <summary>
    /// Of neighbours in one role, as with SEX beside Sex, the one whose cells cannot be read holds the other's codes.
    /// </summary>
    private static Column[] WithoutCodes(Column[] columns, IReadOnlyList<SheetRow> sample)
    {
        foreach (var (one, next) in columns.Zip(columns.Skip(1))
            .Where(pair => pair.First.Role == pair.Second.Role).ToArray())
        {
            if (one.Role is ColumnRole.Age or ColumnRole.Sex or ColumnRole.Year && Unreadable(one) != Unreadable(next))
            {
                var codes = Unreadable(one) > Unreadable(next) ? one : next;
                columns[codes.Index] = codes with { Role = ColumnRole.Other, IsRemark = true };
            }
        }

        return columns;

        int Unreadable(Column column) =>
            sample.Count(row => !row[column.Index].IsBlank && !RowKinds.IsLabel(row[column.Index], column.Role));
    }

    private static Column Named(int index, string[] path, IReadOnlyList<SheetRow> band, IReadOnlyList<SheetRow> sample)
    {
        var text = LabelText.Name(string.Join(' ', path));
        var heading = path.Where(part => part != "").Select(Heading.Parse)
            .Aggregate(Heading.Empty, (upper, lower) => upper.Over(lower));
        if (heading.Age is not { Kind: AgeKind.Range } && path.Count(part => part != "") > 1
            && Heading.Parse(text) is { Age.IsOpen: true, Age.IsGroup: true } wrapped)
        {
            // "Aged 15" with "and over" in the cell beneath.
            heading = wrapped;
        }

        var role = path.Select(ColumnNames.Certain).Min() ?? ColumnRole.Value;

        // "Year" or "Age" may also be a banner over columns of years or ages, and "Area" may be in square kilometres.
        var isBanner = role != ColumnRole.Value && path.Last(part => part != "") is var lowest
            && ColumnNames.Certain(lowest) is null
            && Heading.Parse(lowest) is { Rest: "" }
                and ({ Age: not null } or { Year: not null } or { Sex: not null } or { Terms: Terms.Total });
        var isSurface = role == ColumnRole.Region && LabelText.Key(text).StartsWith("area", StringComparison.Ordinal)
            && sample.All(row => NumberText.IsNumber(row[index]))
            && sample.Any(row => row[index].Text.Contains('.', StringComparison.Ordinal));
        return new(index, text, isBanner ? ColumnRole.Value : isSurface ? ColumnRole.Other : role, heading)
        {
            Date = band.FirstOrDefault(row => AgeLabel.LooksLikeDate(row[index])) is { } dated
                ? (dated, dated[index])
                : null,
        };
    }

    private static ColumnRole Inferred(Column column, Cell[] cells, bool leading, HashSet<ColumnRole> taken)
    {
        var likely = ColumnNames.Likely(column.Text);
        var isText = Most(cell => !NumberText.IsNumber(cell));
        if (column.Heading.Has(Terms.Population) && cells.Length > 0
            && cells.All(cell => !NumberText.IsNumber(cell) && Heading.Parse(cell.Text).Has(Terms.Population)))
        {
            // It says which population each row counts: everyone, or citizens.
            return ColumnRole.Other;
        }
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

        if (MayBe(ColumnRole.Age) && !column.Heading.Has(Terms.Other) && Most(IsAge)
            && cells.Any(cell => AgeLabel.Parse(cell.Text)?.IsGroup == true))
        {
            return ColumnRole.Age;
        }

        // Ages in words that are not known must be reported as such, and not become regions or be dropped for their
        // total.
        if (MayBe(ColumnRole.Age) && isText && !column.Heading.Has(Terms.Other) && likely != ColumnRole.Region
            && 3 * cells.Count(HoldsOnlyAges) > cells.Length)
        {
            return ColumnRole.Age;
        }

        if (!isText)
        {
            return column.Text == "" ? ColumnRole.Unheaded
                : likely is ColumnRole.Age or ColumnRole.Year ? ColumnRole.Other
                : ColumnRole.Value;
        }

        var describes = Free(ColumnRole.Indicator) && (leading || likely == ColumnRole.Indicator) && Most(IsIndicator);
        return Free(ColumnRole.Sex) && Most(cell => SexLabel.TryParse(cell.Text, out _)) && cells.Any(NamesSex)
                && !(describes && cells.Any(cell => Heading.Parse(cell.Text).Has(Terms.Subject))) ? ColumnRole.Sex
            : likely == ColumnRole.Region ? ColumnRole.Region
            : describes && !Vocabulary.Mentions(column.Text, "breakdown")
                && cells.Any(cell => Heading.Parse(cell.Text) is not { Terms: Terms.Male or Terms.Female, Age: null })
                    ? ColumnRole.Indicator
            : Free(ColumnRole.Region) && leading && column.Text == "" ? ColumnRole.Region
            : ColumnRole.Other;

        bool MayBe(ColumnRole role) => Free(role) && (mayLabel || likely == role);

        bool Free(ColumnRole role) => !taken.Contains(role);

        bool Most(Func<Cell, bool> holds) => 2 * cells.Count(holds) > cells.Length;

        static bool NamesSex(Cell cell) => Heading.Parse(cell.Text).Sex is not null;

        static bool IsIndicator(Cell cell) => Heading.Parse(cell.Text) is var said
            && (said.Has(Terms.Subject) || said.Age is not null || said is { Sex: not null, Rest: "" });

        static bool HoldsOnlyAges(Cell cell) => AgeWords.Find(LabelText.Plain(cell.Text)) is { Index: < 4 } part
            && !part.Value.Trim().All(char.IsAsciiDigit)
            && Heading.Parse(cell.Text) is { Terms: Terms.None, Year: null, Age: not null };

        static bool IsAge(Cell cell) => AgeLabel.Parse(cell.Text) is not null || AgeLabel.LooksLikeDate(cell);
    }
}
