namespace Renkou.Data;

/// <summary>
/// A row that is not empty, without its trailing blanks. <paramref name="Number"/> is the one that the user sees.
/// </summary>
internal sealed record SheetRow(int Number, Cell[] Cells)
{
    public Cell this[int column] => column < Cells.Length ? Cells[column] : Cell.Blank;

    public int First => Array.FindIndex(Cells, cell => !cell.IsBlank);

    public int Filled => Cells.Count(cell => !cell.IsBlank);

    public string Line => string.Join(", ", Cells.Where(cell => !cell.IsBlank).Select(cell => cell.Text));
}

/// <summary>The cells of a text file, which has a separator, or of one sheet of a workbook, which has a name.</summary>
internal sealed class Sheet(string file, string? name = null, char? separator = null)
{
    public string? Name => name;

    public char? Separator => separator;

    public bool IsHidden { get; init; }

    public List<SheetRow> Rows { get; } = [];

    public string Place => name is null ? file : $"{file}, sheet {Wording.Quote(name)}";

    public void Add(int number, List<Cell> cells)
    {
        var length = cells.FindLastIndex(cell => !cell.IsBlank) + 1;
        if (length > 0)
        {
            Rows.Add(new(number, [.. cells[..length]]));
        }
    }
}
