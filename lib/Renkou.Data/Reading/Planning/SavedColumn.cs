namespace Renkou.Data;

/// <summary>
/// One line of a <see cref="SavedTable"/>: a column that labels the rows, holds values, or is passed over. The names
/// are those of <see cref="Field"/> and <see cref="Meaning"/>.
/// </summary>
internal sealed record SavedColumn(
    string Column, string? Heading = null, ColumnRole? Labels = null, Quantity? Holds = null, string? Indicator = null,
    string? Rows = null, Sex? Sex = null, string? Age = null, int? Year = null, int? Years = null,
    string? Region = null, string? Unit = null, bool MayBePerMille = false, int Epoch = 0, string? Total = null,
    bool MayNameRegions = false)
{
    public static SavedColumn Of(Field field) => new(
        field.Letter, field.Text, field.Role is > ColumnRole.Value and < ColumnRole.Other ? field.Role : null,
        Epoch: field.Epoch, Total: field.Total, MayNameRegions: field.MayNameRegions);

    public static SavedColumn Of(Variable variable, string? rows, bool hasUnitOption)
    {
        var (column, meaning) = (variable.Column, variable.Meaning);
        return new(
            column.Letter, column.Text, Labels: null, meaning.Holds, variable.Indicator, rows, meaning.Sex,
            meaning.Age?.ToString(), meaning.Year, meaning.Years is Meaning.OneStep ? null : meaning.Years,
            meaning.Region, hasUnitOption ? null : NameOf(meaning.Unit, meaning.Holds), meaning.MayBePerMille);
    }

    /// <summary>The column in a file, under the rows above its values or among those that its format gives.</summary>
    public Column In(string path, List<SheetRow> above, int width, Block? known)
    {
        var index = known is null
            ? Enumerable.Range(0, width).FirstOrDefault(i => Wording.Letter(i) == Column, -1)
            : known.Header.Columns.FirstOrDefault(
                one => one.Letter == Column && one.Text == (Heading ?? one.Text))?.Index ?? -1;
        var (holds, unit) = (Holds ?? Quantity.Unstated, Data.Unit.Whole(Unit ?? ""));
        var fault = index < 0 || (known is null && !IsHeaded(above.ConvertAll(row => LabelText.Name(row[index].Text))))
                ? $"the file has no such column{(Heading is null ? "" : $" headed {Wording.Quote(Heading)}")}. "
                    + "If the file has changed, delete this description and make a new one."
            : Holds is not null && Labels is not null ? "it cannot both label rows and hold values."
            : Age is not null && AgeLabel.Parse(Age) is null ? $"{Wording.Quote(Age)} is not an age. Write 7, 5-9 or 100+."
            : Years < 1 ? "a period is one year or more."
            : Unit is not null && NameOf(unit, holds) is null
                ? $"{Wording.Quote(Unit)} is not a unit of these values. Write one such as thousands or per-1000."
            : null;
        if (fault is not null)
        {
            throw new TableException($"{path}, column {Wording.Quote(Column)}", fault);
        }

        var meaning = new Heading
        {
            Holds = holds,
            Sex = Sex,
            Age = AgeLabel.Parse(Age ?? ""),
            Year = Year,
            Years = Years ?? (holds == Quantity.NetMigrants ? Meaning.OneStep : null),
            Region = Region,
            Unit = unit,
            MayBePerMille = MayBePerMille,
        };
        return new(index, Heading ?? "", Holds is null ? Labels ?? ColumnRole.Other : ColumnRole.Value, meaning)
        {
            Letter = Column,
            IsRemark = true,
            Epoch = Epoch,
            Total = Total,
            MayNameRegions = MayNameRegions,
        };
    }

    private static string? NameOf(Unit unit, Quantity holds) =>
        unit.Name(holds.IsCount() || (holds == Quantity.Unstated && unit.Rate is null));

    // A heading of several rows ends with the column's own cell, and "female" does not end with the word "male".
    private bool IsHeaded(List<string> cells) => Heading is null || cells.TrueForAll(cell => cell == "")
        || cells.Exists(cell => cell != "" && Heading.EndsWith(cell, StringComparison.Ordinal)
            && (Heading == cell || !char.IsAsciiLetterOrDigit(Heading[^(cell.Length + 1)])));
}
