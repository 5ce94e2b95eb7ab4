namespace Renkou.Data;

/// <summary>
/// One line of a <see cref="SavedTable"/>: a column that labels the rows, or holds values, or does neither and is passed
/// over. The names are those of <see cref="Field"/> and <see cref="Meaning"/>.
/// </summary>
internal sealed record SavedColumn(
    string Column, string? Heading = null, ColumnRole? Labels = null, Quantity? Holds = null, string? Indicator = null,
    string? Rows = null, Sex? Sex = null, string? Age = null, int? Year = null, int? Years = null, string? Region = null,
    string? Unit = null, bool MayBePerMille = false, int Epoch = 0, string? Total = null, bool MayNameRegions = false)
{
    public static SavedColumn Of(Field field) => new(
        field.Letter, field.Text, field.Role is > ColumnRole.Value and < ColumnRole.Other ? field.Role : null,
        Epoch: field.Epoch, Total: field.Total, MayNameRegions: field.MayNameRegions);

    public static SavedColumn Of(Variable variable, bool hasUnit)
    {
        var meaning = variable.Meaning;
        var unit = hasUnit ? null : meaning.Unit.Name(meaning.Holds.IsCount() || meaning.Unit.Rate is null && meaning.Holds == Quantity.Unstated);
        return new(
            variable.Column.Letter, variable.Column.Text, null, meaning.Holds, variable.Indicator is "" ? null : variable.Indicator, null,
            meaning.Sex, meaning.Age?.ToString(), meaning.Year, meaning.Years is Meaning.OneStep ? null : meaning.Years, meaning.Region, unit,
            meaning.MayBePerMille && unit is null && meaning.Holds is Quantity.DeathRate or Quantity.FertilityRate or Quantity.DeathProbability);
    }

    /// <summary>The column in a file, which must still have its heading.</summary>
    public Column In(string path, List<SheetRow> above, Block? known)
    {
        var index = known is null
            ? Enumerable.Range(0, Limits.Columns).FirstOrDefault(i => Wording.Letter(i) == Column, -1)
            : known.Header.Columns.FirstOrDefault(one => one.Letter == Column && one.Text == (Heading ?? one.Text))?.Index ?? -1;
        if (index < 0 || (known is null && Heading is [_, ..] && !above.Exists(row => Ends(Heading, LabelText.Name(row[index].Text)))
            && above.Exists(row => !row[index].IsBlank)))
        {
            throw Fault($"the file has no such column{(Heading is null ? "" : $" headed {Wording.Quote(Heading)}")}. "
                + "If the file has changed, delete this description and make a new one.");
        }

        var meaning = new Heading
        {
            Holds = Holds is null || Labels is null ? Holds ?? Quantity.Unstated : throw Fault("it cannot both label rows and hold values."),
            Sex = Sex,
            Age = Age is null ? null : AgeLabel.Parse(Age) ?? throw Fault($"{Wording.Quote(Age)} is not an age. Write 7, 5-9 or 100+."),
            Year = Year,
            Years = Years is < 1 ? throw Fault("a period is one year or more.") : Years ?? (Holds == Quantity.NetMigrants ? Meaning.OneStep : null),
            Region = Region,
            Unit = Unit is null ? default
                : Data.Unit.Whole(Unit) is var unit && (Holds == Quantity.Unstated ? unit.IsStated : unit.Name(Holds?.IsCount() == true) is not null) ? unit
                : throw Fault($"{Wording.Quote(Unit)} is not a unit of these values. Write one such as thousands or per-1000."),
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

        TableException Fault(string cause) => new($"{path}, column {Wording.Quote(Column)}", cause);
    }

    // "Female" does not end with the word "male".
    private static bool Ends(string heading, string word) => word != "" && heading.EndsWith(word, StringComparison.Ordinal)
        && (heading == word || !char.IsAsciiLetterOrDigit(heading[^(word.Length + 1)]));
}
