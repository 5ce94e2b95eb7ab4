using System.Text.RegularExpressions;

namespace Renkou.Data;

/// <summary>
/// The tables of the UN's wpp packages for R, such as wpp2019. Only a table's name says what it holds; counts are in
/// thousands, and death rates are labelled by the age at which each group starts. See the packages' manual pages.
/// </summary>
internal static partial class WppPackage
{
    public static Block? Read(Reading reading, Sheet sheet)
    {
        if (PublishedTable.With(sheet, "country_code") is not { } table)
        {
            return null;
        }

        table.Label(ColumnRole.RegionCode, "country_code");
        table.Label(ColumnRole.Region, "name|country");
        table.Label(ColumnRole.Age, "age");
        table.Label(ColumnRole.Sex, "sex");
        table.YearsAcross();
        var name = Name().Match(Path.GetFileName(reading.File));
        if (!name.Success
            && table.Columns.Any(column => column is { Role: ColumnRole.Other, Text: not ("" or "last.observed") }))
        {
            return null;
        }

        Sex? sex = name.Groups["sex"].Value switch { "F" or "f" => Sex.Female, "M" or "m" => Sex.Male, _ => null };
        var holds = name.Groups["table"].Value.ToUpperInvariant() switch
        {
            "POP" when sex is not null || table.Find("age") is null => Quantity.Population,
            "MX" => Quantity.DeathRate,
            "PERCENTASFR" => Quantity.FertilityPattern,
            "TFR" => Quantity.TotalFertility,
            "SEXRATIO" => Quantity.SexRatioAtBirth,
            "MIGRATION" => Quantity.NetMigrants,
            "E0" => Quantity.LifeExpectancy,
            _ => Quantity.Unstated,
        };
        var title = table.TitleAbove();
        var unit = holds.IsCount() ? title.Unit.Or(Unit.Thousands) : default;
        table.AllValues(new() { Holds = holds, Sex = sex, Unit = unit });
        return table.ToBlock(
            reading,
            $"a table of the UN's wpp packages{(holds == Quantity.Unstated ? "" : $", of {holds.Words()} by its name")}",
            title, new() { OpenAges = [100, 110], HasUnCodes = name.Success },
            [.. table.Above.Select(row => row.Line)]);
    }

    [GeneratedRegex(
        @"(^|[-_ ])(?<table>pop|mx|percentASFR|tfr|sexRatio|migration|e0)(?<sex>[FM])?"
            + @"(proj[a-z0-9]*|_supplemental)?[15]?([-_ ][^.]*)?\.[a-z.]+$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Name();
}
