using System.Globalization;
using System.Text.RegularExpressions;

namespace Renkou.Data;

/// <summary>
/// The US Census Bureau's estimates and projections (nc-est, sc-est, cc-est, np). SEX is 0 for both, 1 for males and 2 for females;
/// AGE 999 and AGEGRP 0 are all ages; the last age, 85 or 100, is open. The April base of a series is not one of its years.
/// </summary>
internal static partial class UsCensus
{
    public static Block? Read(Reading reading, Sheet sheet)
    {
        if (PublishedTable.Under(sheet, row => row.Cells.Any(cell => Signature().IsMatch(cell.Text))
            && row.Cells.Any(cell => cell.Text is "SEX" or "AGE" or "AGEGRP")) is not { } table)
        {
            return null;
        }

        if (table.Find("CTYNAME") is not null)
        {
            table.Label(ColumnRole.RegionCode, "STNAME");
        }

        table.Label(ColumnRole.Region, "CTYNAME|NAME|STNAME");
        table.Recode(table.Label(ColumnRole.Sex, "SEX"), code => code switch { "0" => "total", "1" => "male", "2" => "female", _ => code });
        table.Recode(table.Label(ColumnRole.Age, "AGE"), age => age == "999" ? "total" : age);
        table.Recode(table.Find("AGE") is null ? table.Label(ColumnRole.Age, "AGEGRP") : null, AgeGroup);
        table.Recode(table.Find("ORIGIN"), code => code == "0" ? "total" : code);
        table.Recode(table.Find("RACE"), code => code == "0" ? "total" : code);

        // In the counties' files YEAR numbers the dates of a series, differently in each, so one has to be chosen.
        table.Label(table.Texts(table.Find("YEAR")).All(YearLabel.IsCalendarYear) ? ColumnRole.Year : ColumnRole.Other, "YEAR");
        foreach (var column in table.Columns)
        {
            var match = Count().Match(column.Text);
            table.Values(match.Success ? column : null, $"population {match.Groups["label"].Value.ToLowerInvariant()}");
        }

        return table.ToBlock(reading, "a file of the US Census Bureau", Title.Empty, new() { OpenAges = [85, 100] });
    }

    private static string AgeGroup(string code) => !int.TryParse(code, CultureInfo.InvariantCulture, out var group) || group > 18 ? $"AGEGRP {code}"
        : group switch { 0 => "total", 18 => "85+", _ => FormattableString.Invariant($"{(5 * group) - 5}-{(5 * group) - 1}") };

    [GeneratedRegex("^(POPEST(IMATE)?[0-9]{4}(_CIV)?|TOT_FEMALE|POP_0)$")]
    private static partial Regex Signature();

    [GeneratedRegex("^(POPEST(IMATE)?(?<label>[0-9]{4})(_CIV)?|TOT_(?<label>MALE|FEMALE)|TOT(AL)?_POP|POP_(?<label>[0-9]+))$")]
    private static partial Regex Count();
}
