namespace Renkou.Data;

/// <summary>Null stands for "not given" or, where other series give that label, for their total.</summary>
internal readonly record struct SeriesKey(int? Year, string? Region, Sex? Sex)
{
    /// <summary>For messages: " (2020, 'North', male)", or nothing.</summary>
    public override string ToString()
    {
        string[] labels =
            [$"{Year}", Region is null ? "" : Wording.Quote(Region), Sex is { } sex ? Wording.Word(sex) : ""];
        var parts = string.Join(", ", labels.Where(part => part != ""));
        return parts == "" ? "" : $" ({parts})";
    }
}

/// <summary>A value and the cell it came from. <paramref name="Rounding"/> is half a unit of its last digit.</summary>
internal readonly record struct Entry(
    AgeLabel Age, double Value, double Rounding, NumberKind Kind, Variable Variable, SheetRow Row)
{
    /// <summary>The number as the file shows it, before its unit is applied.</summary>
    public double Shown { get; init; }

    public double ShownRounding { get; init; }

    public bool HasValue => Kind == NumberKind.Number;

    public string Text => Row[Variable.Column.Index].Text;

    public string Place => Variable.Table.Place(Row, Variable.Column);

    /// <summary>The cell of the age label, where the ages run down a column.</summary>
    public string AgePlace => Variable.AgeColumn is { } ages ? Variable.Table.Place(Row, ages) : Place;
}

/// <summary>The values of one year, region and sex.</summary>
internal sealed class Series(SeriesKey key)
{
    public SeriesKey Key => key;

    public List<Entry> Entries { get; set; } = [];

    /// <summary>People of unknown age: in the totals, but in no age group.</summary>
    public double Unknown { get; set; }

    public bool HasAges => Entries[0].Age.IsGroup;

    /// <inheritdoc cref="Meaning.Years"/>
    public int? Years { get; set; }
}
