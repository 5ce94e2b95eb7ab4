namespace Renkou.Data;

/// <summary>Who says what a table's columns are.</summary>
internal enum Origin
{
    Guess,
    Publisher,
    User,
}

/// <summary>A column, and what it is for.</summary>
internal record Field(int Index, string Text, ColumnRole Role)
{
    /// <summary>
    /// Where the user sees it, which differs from its place in the rows if it was unpacked from another column.
    /// </summary>
    public string Letter { get; init; } = Wording.Letter(Index);

    /// <summary>Of a column that is not read: whether it is known to hold only remarks or codes.</summary>
    public bool IsRemark { get; init; }

    /// <summary>Whether it names regions, should nothing else tell two rows apart.</summary>
    public bool MayNameRegions { get; init; }

    /// <summary>The label whose rows stand for all the others, should nothing else tell two rows apart.</summary>
    public string? Total { get; init; }

    /// <summary>Of a column of years: the year before its year 1.</summary>
    public int Epoch { get; init; }

    public string Name => Text == "" ? $"column {Letter}" : $"column {Letter} ({Wording.Quote(Text)})";

    public string Called => Text == "" ? Name : Wording.Quote(Text);

    public bool IsCalled(string name) => LabelText.Same(Text, name) || name == Letter;
}

/// <summary>
/// Rows of data, and the columns that label them. The sections of one table share their <paramref name="Columns"/>.
/// </summary>
internal sealed record Table(Sheet Sheet, Field[] Columns, List<SheetRow> Rows, Origin Origin, Conventions Conventions)
{
    private readonly ILookup<ColumnRole, Field> byRole = Columns.ToLookup(column => column.Role);

    public IEnumerable<Field> this[ColumnRole role] => byRole[role];

    public string Place(SheetRow row, Field column) => $"{Sheet.Place}, row {row.Number}, {column.Name}";
}
