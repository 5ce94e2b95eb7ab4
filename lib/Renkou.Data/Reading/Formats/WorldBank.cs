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
            table.Label(ColumnRole.Indicator, codes);
            table.YearsAcross();
            table.Values(table.Find("Value"));
        }

        foreach (var column in table.Columns.Where(column => IsSeries(column.Text)))
        {
            table.Values(column, Meaning(column.Text));
        }

        var block = table.ToBlock(reading, "series of the World Bank, by their codes", Title.Empty, new() { Slack = 1e-4 });
        return block is null ? null : block with { Indicator = code => code == "" ? Heading.Empty : Meaning(code) };
    }

    private static bool IsSeries(string text) => Series().IsMatch(text);

    private static Heading Meaning(string text)
    {
        var code = Series().Match(text).Value.ToUpperInvariant().Replace('_', '.');
        var persons = Persons().Match(code).Groups;
        return new()
        {
            Holds = code switch
            {
                _ when persons[0].Success => Quantity.Population,
                "SP.DYN.TFRT.IN" => Quantity.TotalFertility,
                "SP.POP.BRTH.MF" => Quantity.SexRatioAtBirth,
                "SM.POP.NETM" => Quantity.NetMigrants,
                [.., '.', '5', 'Y'] or [.., '.', 'Z', 'S'] => Quantity.Shares,
                _ => Quantity.Other,
            },
            Sex = persons["sex"].Value switch { "FE" => Sex.Female, "MA" => Sex.Male, _ => null },
            Age = AgeLabel.Parse($"{persons["from"]}{(persons["to"].Success ? $"-{persons["to"]}" : "+")}"),
        };
    }

    [GeneratedRegex(@"\bS[PM][._](POP|DYN)([._][0-9A-Z]+)+", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Series();

    [GeneratedRegex(@"^SP\.POP\.(TOTL|(?<from>[0-9]{2})((?<to>[0-9]{2})|UP))(\.(?<sex>FE|MA|TO))?(\.IN)?$")]
    private static partial Regex Persons();
}
