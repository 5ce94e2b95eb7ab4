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
        table.Recode(table.Label(ColumnRole.Indicator, "Indicator|IndicatorName"), Indicator);
        table.Values(table.Find("Value"));
        return table.ToBlock(reading, "a file of the UN's Data Portal", Title.Empty, new() { OpenAges = [100] });
    }

    // "Population by 5-year age groups and sex" is not about age 5, and fertility is per 1,000 women without saying so.
    private static string Indicator(string name)
    {
        var subject = LabelText.Name(name).Split(" by ")[0].Split(" - ")[0].Split('(')[0].Trim();
        return Heading.Parse(subject).Quantity == Quantity.FertilityRate ? $"{subject} per 1000" : subject;
    }
}
