using System.Globalization;

namespace Renkou.Data;

/// <summary>Reads the year, sex, age and unit that label a row, and refuses a label that says none.</summary>
internal sealed class RowLabels
{
    private readonly Dictionary<string, AgeLabel?> ages = [];
    private readonly Dictionary<string, int?> years = [];
    private readonly Dictionary<string, (bool Known, Sex? Sex)> sexes = [];
    private readonly Dictionary<(ColumnRole, string), Unit> units = [];
    private readonly Dictionary<string, bool> totals = [];
    private readonly Dictionary<(Table, int), bool> used = [];

    public static string DateCause(Cell cell) =>
        $"{Wording.Quote(cell.Text)} is a date, not an age. A spreadsheet turns groups such as 5-9 and 10-14 into dates: "
            + "format the cells as text and type them again.";

    public int? Year(Table table, SheetRow row, Field column) =>
        IsAll(table, row, column) ? null
        : years.Remember(row[column.Index].Text, label => YearLabel.Parse(Vocabulary.OwnerOfTotal(label) ?? label))
            + column.Epoch
            ?? throw new TableException(
                table.Place(row, column), $"{Wording.Quote(row[column.Index].Text)} is not a year. "
                    + $"Say which it is with {Wording.LabelOption}, as in {column.Letter}:LABEL=2020.");

    public Unit Unit(Table table, SheetRow row) =>
        table[ColumnRole.Unit].Concat(table[ColumnRole.Power]).Aggregate(default(Unit), (unit, column) =>
            units.Remember((column.Role, row[column.Index].Text), UnitOf) is var said && said.Count > (unit.Count ?? 0)
                ? said.Or(unit)
                : unit.Or(said));

    public Sex? Sex(Table table, SheetRow row, Field column) =>
        IsAll(table, row, column) ? null
        : sexes.Remember(
            row[column.Index].Text, label => (SexLabel.TryParse(label, out var sex), sex)) is (true, var known) ? known
        : throw new TableException(
            table.Place(row, column),
            $"{Wording.Quote(row[column.Index].Text)} is not a sex. Write male or female (or M, F, 男, 女), "
                + $"or say what each label means with {Wording.LabelOption}, as in {column.Letter}:LABEL=male.");

    /// <summary>Null for a row such as "Median age", which belongs to no age.</summary>
    public AgeLabel? Age(Table table, SheetRow row, Field column)
    {
        var cell = row[column.Index];
        if (IsAll(table, row, column))
        {
            return AgeLabel.Total;
        }

        if (ages.Remember(cell.Text, AgeLabel.Parse) is { } age)
        {
            return age.Kind == AgeKind.Number && table[ColumnRole.AgeTo].FirstOrDefault() is { } upper
                ? UpTo(age, table, row, upper)
                : age;
        }

        var said = Heading.Parse(cell.Text);
        var isSerialDate = int.TryParse(cell.Text, CultureInfo.InvariantCulture, out var serial)
            && serial is > 30_000 and < 60_000;
        return AgeLabel.LooksLikeDate(cell) || isSerialDate
            ? throw new TableException(table.Place(row, column), DateCause(cell))
            : said.Has(Terms.Summary | Terms.Share | Terms.TotalFertility) ? null
            : said is { Age: null, Rest: "" } && said.Has(Terms.Total | Terms.Sexes) ? AgeLabel.Total

            // "0-4 vuotta", whose one unknown word is declared as a doubt.
            : said is { Age.Kind: AgeKind.Range, Terms: Terms.None } && said.Rest.All(char.IsLetter) ? said.Age
            : throw new TableException(
                table.Place(row, column),
                $"{Wording.Quote(cell.Text)} is not an age. Write ages up to {AgeLabel.Oldest} as 7, 5-9 or 100+, "
                    + $"or say what its words mean with {Wording.LabelOption}.");
    }

    /// <summary>
    /// Whether a label stands for everything: a word for a total, or a blank in a total's row or an unused column.
    /// </summary>
    public bool IsAll(Table table, SheetRow row, Field column)
    {
        if (!row[column.Index].IsBlank)
        {
            return column.Role != ColumnRole.Region && totals.Remember(row[column.Index].Text, IsTotal);
        }

        return !used.Remember((table, column.Index), _ => table.Rows.Exists(other => !other[column.Index].IsBlank))
            || table.Columns.Any(other => other.Role is not (ColumnRole.Value or ColumnRole.Unheaded)
                && (other.Role != ColumnRole.Other || other.Index < column.Index)
                && Vocabulary.NamesTotal(row[other.Index].Text))
            ? true
            : throw new TableException(table.Place(row, column), "the label is missing, though other rows have one.");

        static bool IsTotal(string label) => Vocabulary.IsAllRegions(LabelText.Key(label));
    }

    private static Unit UnitOf((ColumnRole Role, string Text) cell) =>
        cell is (ColumnRole.Power, [>= '0' and <= '9' and var power]) ? new(power - '0') : Data.Unit.Named(cell.Text);

    private static AgeLabel UpTo(AgeLabel from, Table table, SheetRow row, Field upper)
    {
        var text = row[upper.Index].Text;
        return LabelText.Key(text) is "" or "+" or "inf" or "na" or "999" ? new(AgeKind.Range, from.From)
            : AgeLabel.Parse(text) is { IsGroup: true } to && to.To >= from.From ? new(AgeKind.Range, from.From, to.To)
            : throw new TableException(
                table.Place(row, upper), $"{Wording.Quote(text)} cannot end an age group that starts at {from.From}.");
    }
}
