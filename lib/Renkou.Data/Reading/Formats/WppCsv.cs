namespace Renkou.Data;

/// <summary>
/// The CSV files of the UN's World Population Prospects: counts in thousands, fertility per 1,000 women.
/// </summary>
internal static class WppCsv
{
    private static readonly (string Heading, string Meaning)[] Counts =
    [
        ("PopMale", "male population"), ("PopFemale", "female population"), ("PopTotal", "total population"),
        ("DeathMale", "male deaths"), ("DeathFemale", "female deaths"), ("DeathTotal", "total deaths"),
        ("Births", "births"),
    ];

    private static readonly (string Heading, string Meaning)[] Rates =
    [
        ("mx", "death rate"), ("qx", "qx"), ("ex", "ex"), ("ASFR", "fertility per 1000"),
        ("PASFR", "fertility pattern"),
    ];

    public static Block? Read(Reading reading, Sheet sheet)
    {
        if (PublishedTable.With(sheet, "LocID", "Location", "Time", "AgeGrp") is not { } table)
        {
            return null;
        }

        table.Label(ColumnRole.RegionCode, "LocID");
        table.Label(ColumnRole.Region, "Location");
        table.Label(ColumnRole.Year, "Time");
        table.Label(ColumnRole.Sex, "Sex");
        table.Label(ColumnRole.Age, "AgeGrp");

        // The UN's thousands have decimals. A copy without any has been turned into persons.
        var areThousands = Counts.Any(
            count => table.Texts(table.Find(count.Heading)).Any(text => text.AsSpan().ContainsAny('.', ',')));
        foreach (var (heading, meaning) in Counts.Select(
            count => (count.Heading, count.Meaning + (areThousands ? " in thousands" : "")))
            .Concat(Rates))
        {
            table.Values(table.Find(heading), meaning);
        }

        return table.ToBlock(reading,
            $"a CSV file of the UN's World Population Prospects{(areThousands ? ", with counts in thousands" : "")}",
            table.TitleAbove(), new() { OpenAges = [100], HasUnCodes = true });
    }
}
