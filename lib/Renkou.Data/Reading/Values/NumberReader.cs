namespace Renkou.Data;

/// <summary>
/// Reads the cells of a set of variables as persons or as rates per person, settling the decimal mark and the unit.
/// </summary>
internal sealed class NumberReader
{
    private static readonly string DecimalOption = Wording.Option("--decimal", nameof(ReadOptions.DecimalMark));

    private readonly Quantity quantity;
    private readonly Lazy<char?> mark;
    private readonly int? statedPower;
    private readonly RowLabels labels = new();

    public NumberReader(Reading reading, Quantity quantity, List<Variable> variables)
    {
        this.quantity = quantity;
        mark = new(() => reading.Options.DecimalMark ?? EvidentMark(variables));
        if (reading.Options.Unit is { } name && !quantity.IsUnitless())
        {
            statedPower = PowerOf(Unit.Whole(name)) ?? throw new TableException(reading.File, IsRate
                ? $"{Wording.Quote(name)} is not a unit of rates. Use per-person, percent, per-1000 or per-100000."
                : $"{Wording.Quote(name)} is not a unit of counts. Use persons, thousands, 10000 or millions.");
        }
    }

    /// <summary>Whether the user or the file gave a unit for any value read so far.</summary>
    public bool SawUnit { get; private set; }

    private bool IsRate => !quantity.IsCount();

    public Entry Read(Variable variable, SheetRow row, AgeLabel age)
    {
        var number = NumberText.Parse(row[variable.Column.Index]);
        var entry = new Entry(age, 0, 0, number.Kind, variable, row);
        if (number.Kind != NumberKind.Number)
        {
            return number.Kind != NumberKind.Text
                ? entry
                : throw new TableException(entry.Place, $"{Wording.Quote(entry.Text)} is not a number.");
        }

        var power = Power(entry, number.Unit);
        var decimalMark = number.WithPoint == number.WithComma ? null : mark.Value;
        var raw = (decimalMark ?? (number.IsAmbiguous ? UsualMark(entry, power) : null)) switch
        {
            '.' => number.WithPoint,
            ',' => number.WithComma,
            _ => double.MaxNumber(number.WithPoint, number.WithComma),
        };
        var value = double.IsNaN(raw)
            ? throw new TableException(
                entry.Place,
                $"{Wording.Quote(entry.Text)} is not a number with '{decimalMark}' as the decimal mark, "
                    + "which the other values have.")
            : NumberText.Shift(raw, power);
        var rounding = 0.5 * Math.Pow(10, -Decimals(raw));
        return value < 0 && quantity != Quantity.NetMigrants ? throw new TableException(
            entry.Place, $"{Wording.Quote(entry.Text)} is negative, which no {(IsRate ? "rate" : "count")} can be.")
            : Math.Abs(value) > 1e15
                ? throw new TableException(
                    entry.Place, $"{Wording.Quote(entry.Text)} is too large to be a {(IsRate ? "rate" : "count")}.")
            : entry with
            {
                Value = value,
                Rounding =
                    (rounding * Math.Pow(10, power)) + (Math.Abs(value) * variable.Table.Conventions.Slack),
                Shown = raw,
                ShownRounding = rounding,
            };
    }

    private static char? EvidentMark(List<Variable> variables) => variables
        .SelectMany(variable => variable.Rows.Select(row => NumberText.Parse(row[variable.Column.Index])))
        .Where(number => double.IsNaN(number.WithPoint) != double.IsNaN(number.WithComma))
        .CountBy(number => double.IsNaN(number.WithComma) ? '.' : ',')
        .OrderByDescending(votes => votes.Value).Select(votes => (char?)votes.Key).FirstOrDefault();

    private static int Decimals(double value)
    {
        var decimals = 0;
        while (decimals < 9 && Math.Round(value, decimals) != value)
        {
            decimals++;
        }

        return decimals;
    }

    /// <summary>Settles 1.234 or 1,234, where no other value does, only if the other reading is far-fetched.</summary>
    private char UsualMark(Entry entry, int power)
    {
        var (separator, hasComma) =
            (entry.Variable.Table.Sheet.Separator, LabelText.Plain(entry.Text).Contains(',', StringComparison.Ordinal));
        var isPersons = !IsRate && power == 0;
        var isSure = hasComma
            ? !IsRate && (separator == ',' || (isPersons && separator != ';'))
            : separator == ',' || (!isPersons && (IsRate || separator != ';'));
        return isSure
            ? '.'
            : throw new TableException(entry.Place,
                $"{Wording.Quote(entry.Text)} could have a decimal mark or a thousands mark. Give the decimal mark with {DecimalOption}.");
    }

    private int? PowerOf(Unit unit) => IsRate ? unit.Rate : unit.Count;

    private int Power(Entry entry, Unit own)
    {
        var ofRow = labels.Unit(entry.Variable.Table, entry.Row);
        var stated = ofRow.Or(entry.Variable.Meaning.Unit);
        if (quantity.IsUnitless())
        {
            // Some offices give total fertility per 1,000 women.
            return quantity == Quantity.TotalFertility && stated.Rate == -3
                && NumberText.Parse(entry.Row[entry.Variable.Column.Index]).WithPoint > 100 ? -3 : 0;
        }

        if ((own.IsStated && PowerOf(own) is null)
            || (!IsRate && statedPower is null && ofRow is { Rate: not null, Count: null }))
        {
            throw new TableException(
                entry.Place,
                $"{Wording.Quote(entry.Text)} is a {(IsRate ? "count, not a rate" : "share or a rate, not a count")}.");
        }

        var power = PowerOf(own) ?? statedPower ?? PowerOf(stated);
        if (power == Unit.Unclear)
        {
            throw new TableException(
                entry.Place, $"{Wording.Quote(stated.Text!)} is no known unit, or several units. "
                    + $"Give this one's with {Wording.UnitOption}.");
        }

        SawUnit |= power is not null;
        return power ?? 0;
    }
}
