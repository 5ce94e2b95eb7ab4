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

        var sex = name.Groups["sex"].Value.ToUpperInvariant() switch { "F" => "female ", "M" => "male ", _ => "" };
        var subject = sex + name.Groups["table"].Value.ToUpperInvariant() switch
        {
            "POP" when sex != "" || table.Find("age") is null => "population in thousands",
            "MX" => "death rates",
            "PERCENTASFR" => "fertility pattern",
            "TFR" => "total fertility",
            "SEXRATIO" => "sex ratio at birth",
            "MIGRATION" => "net migrants in thousands",
            "E0" => "life expectancy",
            _ => "",
        };
        return table.ToBlock(
            reading, $"a table of the UN's wpp packages{(subject == "" ? "" : $", of {subject} by its name")}",
            Title.Parse(subject).Over(table.TitleAbove()), new() { OpenAges = [100, 110], HasUnCodes = name.Success });
    }

    [GeneratedRegex(
        @"(^|[-_ ])(?<table>pop|mx|percentASFR|tfr|sexRatio|migration|e0)(?<sex>[FM])?"
            + @"(proj[a-z0-9]*|_supplemental)?[15]?([-_ ][^.]*)?\.[a-z.]+$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Name();
}
