using System.Text.RegularExpressions;

namespace Renkou.Data;

/// <summary>
/// The Human Mortality and Fertility Databases: a title that says what the values are, then columns aligned by spaces.
/// See mortality.org/Data/ExplanatoryNotes and humanfertility.org/Data/ExplanatoryNotes.
/// </summary>
internal static partial class HumanDatabases
{
    // The first that fits a title decides. "Total Population" is also the name of some countries' series, so it comes
    // last.
    private static readonly (string Words, Quantity Holds)[] Subjects =
    [
        ("cumulative|conditional|parity", Quantity.Other), ("death rates|life tables", Quantity.DeathRate),
        ("deaths", Quantity.Deaths), ("total fertility", Quantity.TotalFertility),
        ("fertility rates", Quantity.FertilityRate), ("births", Quantity.Births), ("exposure", Quantity.Exposure),
        ("population size", Quantity.Population),
    ];

    public static Block? Read(Reading reading, Sheet sheet)
    {
        if (PublishedTable.Under(sheet, row => Header().IsMatch(row.Line)) is not { } table
            || string.Join(' ', table.Above.Select(row => row.Line)) is var title && !Signature().IsMatch(title))
        {
            return null;
        }

        if (table.Find("Year") is null || Mentions("(cohort")
            || (table.Find("Cohort") is not null && table.Find("Age") is not null))
        {
            throw new TableException(sheet.Place,
                "it follows birth cohorts. Take the period file by calendar year and age: 1x1 or 5x1 in the HMD, RR in the HFD.");
        }

        table.Label(ColumnRole.Region, "PopName|Code");
        if (table.Label(ColumnRole.Age, "Age|ARDY") is { Text: "ARDY" })
        {
            reading.Note(
                "its ages are those reached during the year, half a year above completed ages. The RR file has those.");
        }

        // Where borders changed, the population is given twice: 1959- before the change and 1959+ after it.
        var year = table.Label(ColumnRole.Year, "Year")!;
        if (table.Rows.RemoveAll(row => row[year.Index].Text.EndsWith('-')) > 0)
        {
            reading.Note("in a year when its territory changed, the population after the change is read.");
        }

        var holds = Subjects.FirstOrDefault(one => one.Words.Split('|').Any(Mentions)).Holds;
        Sex? sex = table.Find("Female|Male") is not null ? null
            : Mentions("female") ? Sex.Female : Mentions("males") ? Sex.Male : null;
        table.Values("Female", holds, Sex.Female);
        table.Values("Male", holds, Sex.Male);
        table.Values("Total", holds, sex);
        table.Values("mx", Quantity.DeathRate, sex);
        table.Values("ASFR", Quantity.FertilityRate);
        table.Values("Exposure", Quantity.Exposure, sex);
        table.Values("TFR", Quantity.TotalFertility);
        return table.ToBlock(reading, "a file of the Human Mortality or Fertility Database",
            holds == Quantity.Unstated ? Title.Parse(title) : Title.Empty, new() { OmitsRatesOfNobody = true });

        bool Mentions(string words) => title.Contains(words, StringComparison.OrdinalIgnoreCase);
    }

    [GeneratedRegex(
        "^((PopName|Code), )?(Year|Cohort)(, (Age|ARDY|Cohort)){0,2}, (Female|Male|Total|mx|ASFR|Exposure|TFR)(, [A-Za-z0-9]+)*$")]
    private static partial Regex Header();

    [GeneratedRegex(
        @"Last modified|Lexis|[( ][15]x(1|5|10)\)|\((1-year|abridged)\)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Signature();
}
