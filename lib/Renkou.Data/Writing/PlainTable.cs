namespace Renkou.Data;

/// <summary>Any table that is to be written.</summary>
/// <param name="Name">The name of its sheet in a workbook.</param>
/// <param name="Headings">One for each column.</param>
/// <param name="Count">The number of rows.</param>
/// <param name="Rows">Cells that are strings, ints, doubles or null.</param>
internal sealed record PlainTable(string Name, IReadOnlyList<string> Headings, int Count, IEnumerable<object?[]> Rows);
