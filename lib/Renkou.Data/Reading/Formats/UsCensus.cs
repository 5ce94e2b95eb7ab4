using System.Text.RegularExpressions;

namespace Renkou.Data;

/// <summary>
/// The US Census Bureau's estimates and projections (nc-est, sc-est, cc-est, np). SEX is 0 for both, 1 for males and 2
/// for females; AGE 999 and AGEGRP 0 are all ages; the last age, 85 or 100, is open. The April base of a series is not
/// one of its years.
/// </summary>
internal static partial class UsCensus
{
    public static Block? Read(Reading reading, Sheet sheet)
    {
        if (PublishedTable.Under(sheet, row => row.Cells.Any(cell => Signature().IsMatch(cell.Text.ToUpperInvariant()))
            && row.Cells.Any(cell => cell.Text.ToUpperInvariant() is "SEX" or "AGE" or "AGEGRP")) is not { } table
            || table.Columns.Any(
                column => column.Text.Any(char.IsLower) && ColumnNames.Certain(column.Text) == ColumnRole.Region))
        {
            return null;
        }

        if (table.Find("CTYNAME") is not null)
        {
            table.Label(ColumnRole.RegionCode, "STNAME");
        }

        table.Label(ColumnRole.Region, "CTYNAME|NAME|STNAME");
        table.Recode(table.Label(ColumnRole.Sex, "SEX"),
            code => Number(code) switch { 0 => "total", 1 => "male", 2 => "female", _ => code });
        table.Recode(table.Label(ColumnRole.Age, "AGE"), age => Number(age) == 999 ? "total" : age);
        table.Recode(table.Find("AGE") is null ? table.Label(ColumnRole.Age, "AGEGRP") : null, AgeGroup);
        table.Recode(table.Find("ORIGIN"), code => Number(code) == 0 ? "total" : code);
        table.Recode(table.Find("RACE"), code => Number(code) == 0 ? "total" : code);

        // In the counties' files YEAR numbers the dates of a series, differently in each, so one has to be chosen.
        table.Label(
            table.Texts(table.Find("YEAR")).All(YearLabel.IsCalendarYear) ? ColumnRole.Year : ColumnRole.Other, "YEAR");
        foreach (var column in table.Columns)
        {
            var match = Count().Match(column.Text.ToUpperInvariant());
            table.Values(match.Success ? column : null, new()
            {
                Holds = Quantity.Population,
                Year = YearLabel.Parse(match.Groups["year"].Value),
                Sex = match.Groups["sex"].Value switch { "MALE" => Sex.Male, "FEMALE" => Sex.Female, _ => null },
                Age = AgeLabel.Parse(match.Groups["age"].Value),
            });
        }

        return table.ToBlock(reading, "a file of the US Census Bureau", Title.Empty, new() { OpenAges = [85, 100] });
    }

    private static double Number(string code) => NumberText.Parse(new(code)).WithPoint;

    private static string AgeGroup(string code) => Number(code) switch
    {
        0 => "total",
        18 => "85+",
        > 0 and < 18 and var group => FormattableString.Invariant($"{(5 * group) - 5}-{(5 * group) - 1}"),
        _ => $"AGEGRP {code}",
    };

    [GeneratedRegex("^(POPEST(IMATE)?[0-9]{4}(_CIV)?|TOT_FEMALE|POP_100)$")]
    private static partial Regex Signature();

    [GeneratedRegex("^(POPEST(IMATE)?(?<year>[0-9]{4})(_CIV)?|TOT_(?<sex>MALE|FEMALE)|TOT(AL)?_POP|POP_(?<age>[0-9]+))$")]
    private static partial Regex Count();
}
