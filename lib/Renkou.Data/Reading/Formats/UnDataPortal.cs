namespace Renkou.Data;

/// <summary>
/// The UN Population Division's Data Portal: each label has an id beside it, and an age group ends where the next
/// starts.
/// </summary>
internal static class UnDataPortal
{
    public static Block? Read(Reading reading, Sheet sheet)
    {
        if (PublishedTable.With(sheet, "LocationId", "IndicatorId", "Value") is not { } table)
        {
            return null;
        }

        table.Label(ColumnRole.RegionCode, "Iso3|LocationId");
        table.Label(ColumnRole.Region, "Location");
        table.Label(ColumnRole.Year, "TimeLabel|Time");
        table.Label(ColumnRole.Sex, "Sex");
        table.Label(ColumnRole.Age, "AgeLabel|Age");
        table.Recode(table.Label(ColumnRole.Indicator, "Indicator|IndicatorName"), Subject);
        table.Values(table.Find("Value"));
        return table.ToBlock(reading, "a file of the UN's Data Portal", Title.Empty, new() { OpenAges = [100] })!
            with
        { Indicator = Meaning };
    }

    // "Population by 5-year age groups and sex" is not about age 5.
    private static string Subject(string name) =>
        LabelText.Name(name).Split(" by ")[0].Split(" - ")[0].Split('(')[0].Trim();

    // Fertility is per 1,000 women without saying so.
    private static Heading Meaning(string subject) => Heading.Parse(subject) is var said
        && said.Quantity == Quantity.FertilityRate ? said with { Unit = Unit.PerMille } : said;
}
