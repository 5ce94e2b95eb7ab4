namespace Renkou.Data;

/// <summary>
/// Cells with one meaning: a column of values, or the rows of it that one indicator names. A list of these is the
/// description of a file, and all that the later steps know of it.
/// </summary>
internal sealed record Variable(
    Table Table, Field Column, string Indicator, IReadOnlyList<SheetRow> Rows, Meaning Meaning)
{
    /// <summary>Whether its own heading, a publisher or the user says what it holds.</summary>
    public bool IsNamed { get; init; }

    public Field? AgeColumn { get; init; }

    public string Name => LabelText.Name($"{Indicator} {Column.Text}");
}

/// <summary>The variables of one file that hold one quantity.</summary>
internal sealed record Part(Reading Reading, Quantity Quantity, List<Variable> Variables);
