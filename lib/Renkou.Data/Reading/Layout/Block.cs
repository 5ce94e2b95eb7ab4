namespace Renkou.Data;

/// <summary>
/// Rows of data under one header and one caption. A sheet has several where it stacks tables or splits one into
/// sections.
/// </summary>
/// <param name="Sheet">Where the rows are.</param>
/// <param name="Header">Their columns.</param>
/// <param name="Title">What the sheet's name and the lines above say: the subject, the unit, perhaps the sex.</param>
/// <param name="Caption">The sex, year or name that may set these rows apart from the other blocks.</param>
internal sealed record Block(Sheet Sheet, Header Header, Title Title, Heading Caption)
{
    /// <summary>What the publisher's format lays down; null for a table that was read by its words alone.</summary>
    public Conventions? Conventions { get; init; }

    public List<SheetRow> Rows { get; } = [];

    public string Place(SheetRow row, Column column) => $"{Sheet.Place}, row {row.Number}, {column.Name}";
}
