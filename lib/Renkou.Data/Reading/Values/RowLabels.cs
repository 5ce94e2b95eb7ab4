using System.Globalization;

namespace Renkou.Data;

/// <summary>Reads the year, sex and age that label a row, and refuses a label that says none.</summary>
internal sealed class RowLabels
{
    private readonly Dictionary<string, AgeLabel?> ages = [];
    private readonly Dictionary<string, int?> years = [];
    private readonly Dictionary<string, (bool Known, Sex? Sex)> sexes = [];
    private readonly Dictionary<string, bool> totals = [];
    private readonly Dictionary<(Block, int), bool> used = [];

    public static string DateCause(Cell cell) =>
        $"{Wording.Quote(cell.Text)} is a date, not an age. A spreadsheet turns groups such as 5-9 and 10-14 into dates: "
            + "format the cells as text and type them again.";

    /// <summary>
    /// Tables set side by side have an age column each; of neighbouring ones, the finer labels the row.
    /// </summary>
    public static Column? AgeColumnOf(Variable variable)
    {
        var all = variable.Block.Header.AgeColumns;
        if ((all.LastOrDefault(column => column.Index < variable.Column.Index)
            ?? all.FirstOrDefault()) is not { } nearest)
        {
            return null;
        }

        return all.Where(column => Math.Abs(column.Index - nearest.Index) <= 1)
            .MaxBy(column =>
                variable.Rows.Take(Limits.OldestAge).Select(row => row[column.Index].Text).Distinct().Count());
    }

    public int? Year(Block block, SheetRow row, Column column) =>
        IsAll(block, row, column) ? null
        : years.Remember(row[column.Index].Text, label => YearLabel.Parse(MergedLabels.OwnerOfTotal(label) ?? label))
            ?? throw new TableException(
                block.Place(row, column), $"{Wording.Quote(row[column.Index].Text)} is not a year.");

    public Sex? Sex(Block block, SheetRow row, Column column) =>
        IsAll(block, row, column) ? null
        : sexes.Remember(
            row[column.Index].Text, label => (SexLabel.TryParse(label, out var sex), sex)) is (true, var known) ? known
        : throw new TableException(
            block.Place(row, column),
            $"{Wording.Quote(row[column.Index].Text)} is not a sex. Write male or female (or M, F, 男, 女), "
                + $"or say what each label means with {Wording.LabelOption}, as in {column.Letter}:LABEL=male.");

    /// <summary>Null for a row such as "Median age", which belongs to no age.</summary>
    public AgeLabel? Age(Block block, SheetRow row, Column column)
    {
        var cell = row[column.Index];
        if (IsAll(block, row, column))
        {
            return AgeLabel.Total;
        }

        if (ages.Remember(cell.Text, AgeLabel.Parse) is { } age)
        {
            return age.Kind == AgeKind.Number && block.Header[ColumnRole.AgeTo].FirstOrDefault() is { } upper
                ? UpTo(age, block, row, upper)
                : age;
        }

        var isSerialDate = int.TryParse(cell.Text, CultureInfo.InvariantCulture, out var serial)
            && serial is > 30_000 and < 60_000;
        return AgeLabel.LooksLikeDate(cell) || isSerialDate
            ? throw new TableException(block.Place(row, column), DateCause(cell))
            : Heading.Parse(cell.Text) is var said
                && said.Has(Terms.Summary | Terms.Share | Terms.TotalFertility) ? null
            : Heading.Parse(cell.Text) is { Age: null, Rest: "" } whole && whole.Has(Terms.Total | Terms.Sexes)
                ? AgeLabel.Total
            : throw new TableException(
                block.Place(row, column),
                $"{Wording.Quote(cell.Text)} is not an age. Write ages up to {Limits.OldestAge} as 7, 5-9 or 100+, "
                    + $"or say what its words mean with {Wording.LabelOption}.");
    }

    /// <summary>
    /// Whether a label stands for everything: a word for a total, or a blank in a total's row or an unused column.
    /// </summary>
    public bool IsAll(Block block, SheetRow row, Column column)
    {
        if (!row[column.Index].IsBlank)
        {
            return column.Role != ColumnRole.Region && totals.Remember(row[column.Index].Text, IsTotal);
        }

        return !used.Remember((block, column.Index), _ => block.Rows.Exists(other => !other[column.Index].IsBlank))
            || block.Header.Columns.Any(other => other.Role is not (ColumnRole.Value or ColumnRole.Unheaded)
                && (other.Role != ColumnRole.Other || other.Index < column.Index)
                && MergedLabels.IsTotal(row[other.Index].Text))
            ? true
            : throw new TableException(block.Place(row, column), "the label is missing, though other rows have one.");

        static bool IsTotal(string label) => Vocabulary.IsAllRegions(LabelText.Key(label));
    }

    private static AgeLabel UpTo(AgeLabel from, Block block, SheetRow row, Column upper)
    {
        var text = row[upper.Index].Text;
        return LabelText.Key(text) is "" or "+" or "inf" or "na" or "999" ? new(AgeKind.Range, from.From)
            : AgeLabel.Parse(text) is { IsGroup: true } to && to.To >= from.From ? new(AgeKind.Range, from.From, to.To)
            : throw new TableException(
                block.Place(row, upper), $"{Wording.Quote(text)} cannot end an age group that starts at {from.From}.");
    }
}
