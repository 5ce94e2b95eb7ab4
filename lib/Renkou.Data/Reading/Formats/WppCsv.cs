namespace Renkou.Data;

/// <summary>
/// The CSV files of the UN's World Population Prospects: counts in thousands, fertility per 1,000 women.
/// </summary>
internal static class WppCsv
{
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
        var areThousands = "PopMale PopFemale PopTotal DeathMale DeathFemale DeathTotal Births".Split(' ').Any(
            count => table.Texts(table.Find(count)).Any(text => text.AsSpan().ContainsAny('.', ',')));
        var unit = areThousands ? Unit.Thousands : default;
        foreach (var (name, sex) in new (string, Sex?)[] { ("Male", Sex.Male), ("Female", Sex.Female), ("Total", null) })
        {
            table.Values($"Pop{name}", Quantity.Population, sex, unit);
            table.Values($"Death{name}", Quantity.Deaths, sex, unit);
        }

        table.Values("Births", Quantity.Births, unit: unit);
        table.Values("mx", Quantity.DeathRate);
        table.Values("qx", Quantity.DeathProbability);
        table.Values("ex", Quantity.LifeExpectancy);
        table.Values("ASFR", Quantity.FertilityRate, unit: Unit.PerMille);
        table.Values("PASFR", Quantity.FertilityPattern);
        return table.ToBlock(reading,
            $"a CSV file of the UN's World Population Prospects{(areThousands ? ", with counts in thousands" : "")}",
            table.TitleAbove(), new() { OpenAges = [100], HasUnCodes = true });
    }
}
