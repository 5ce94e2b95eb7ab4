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
    public Origin Origin { get; init; }

    public Conventions Conventions { get; init; } = new();

    /// <summary>The titles, captions and notes that bear on it.</summary>
    public IEnumerable<string> Lines { get; init; } = [];

    /// <summary>About its sheet, and so declared only if the block is read.</summary>
    public IEnumerable<string> Doubts { get; init; } = [];

    /// <summary>What a label in the column of indicators means.</summary>
    public Func<string, Heading> Indicator { get; init; } = Heading.Parse;

    public List<SheetRow> Rows { get; } = [];
}
