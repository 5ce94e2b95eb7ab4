namespace Renkou.Data;

internal enum CellKind : byte
{
    Text,

    /// <summary>A workbook's number, whose text is in the invariant round-trip form.</summary>
    Number,

    /// <summary>
    /// A workbook's number shown as a percentage. Its text is the fraction, whatever the heading says.
    /// </summary>
    Percentage,

    /// <summary>A workbook's date, whose text is yyyy-MM-dd.</summary>
    Date,
}

internal readonly record struct Cell(string Text, CellKind Kind = CellKind.Text)
{
    public static readonly Cell Blank = new("");

    public bool IsBlank => Text.Length == 0;
}
