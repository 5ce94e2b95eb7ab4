using System.Text.RegularExpressions;

namespace Renkou.Data;

/// <summary>
/// The World Bank's series, whose codes head the columns or label the rows: SP.POP.0509.FE is females aged 5-9.
/// </summary>
internal static partial class WorldBank
{
    private const string CodeHeadings = "Series Code|Indicator Code";

    public static Block? Read(Reading reading, Sheet sheet)
    {
        if ((PublishedTable.With(sheet, CodeHeadings)
            ?? PublishedTable.Under(sheet, row => row.Cells.Any(cell => IsSeries(cell.Text))))
            is not { } table
                || (table.Find(CodeHeadings) is { } listed
                    ? !table.Texts(listed).Any(IsSeries)
                    : table.Find("date|year|Time") is null))
        {
            return null;
        }

        table.Label(ColumnRole.Region, "Country Name|country|economy");
        table.Label(ColumnRole.RegionCode, "Country Code|iso3c|iso2c");
        table.Label(ColumnRole.Year, "date|year|Time");
        if (table.Find(CodeHeadings) is { } codes)
        {
            table.Label(ColumnRole.Indicator, table.Unpack(codes, [codes.Text], code => [Meaning(code)])[0]);
            table.YearsAcross();
            table.Values(table.Find("Value"));
        }

        foreach (var column in table.Columns.Where(column => IsSeries(column.Text)))
        {
            table.Values(column, Meaning(column.Text));
        }

        return table.ToBlock(reading, "series of the World Bank, by their codes", Title.Empty, new() { Slack = 1e-4 });
    }

    private static bool IsSeries(string text) => Series().IsMatch(text);

    private static string Meaning(string text)
    {
        var code = Series().Match(text).Value.ToUpperInvariant().Replace('_', '.');
        if (Persons().Match(code) is not { Success: true } match)
        {
            return code switch
            {
                "SP.DYN.TFRT.IN" => "total fertility",
                "SP.POP.BRTH.MF" => "sex ratio at birth",
                "SM.POP.NETM" => "net migration",
                _ => code.EndsWith(".5Y", StringComparison.Ordinal) || code.EndsWith(".ZS", StringComparison.Ordinal)
                    ? $"share {code}"
                    : $"ratio {code}",
            };
        }

        var ages = !match.Groups["from"].Success ? ""
            : $"{match.Groups["from"]}{(match.Groups["to"].Success ? $"-{match.Groups["to"]}" : "+")}";
        return $"population {match.Groups["sex"].Value switch { "FE" => "female", "MA" => "male", _ => "total" }} {ages}";
    }

    [GeneratedRegex(@"\bS[PM][._](POP|DYN)([._][0-9A-Z]+)+", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Series();

    [GeneratedRegex(@"^SP\.POP\.(TOTL|(?<from>[0-9]{2})((?<to>[0-9]{2})|UP))(\.(?<sex>FE|MA|TO))?(\.IN)?$")]
    private static partial Regex Persons();
}
