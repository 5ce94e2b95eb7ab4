using System.Text.RegularExpressions;

namespace Renkou.Data;

/// <summary>
/// Eurostat's TSV files, whose first column packs a series' codes and whose values are followed by flags, and the names
/// of its data sets, which alone say what a file counts. See "API - FAQ - TSV data format" at wikis.ec.europa.eu.
/// </summary>
internal static partial class Eurostat
{
    public static Block? ReadTsv(Reading reading, Sheet sheet)
    {
        if (PublishedTable.Under(sheet, row => PackedHeading().IsMatch(row[0].Text)) is not { } table)
        {
            return null;
        }

        var packed = table.Columns[0];
        var (dimensions, isByYear) =
            (packed.Text.Split('\\', '/')[0].Split(','), !packed.Text.EndsWith("geo", StringComparison.Ordinal));
        foreach (var column in table.Columns.Skip(1))
        {
            table.Values(column, isByYear ? Heading.Parse(column.Text) : new() { Region = column.Text });
            table.Recode(column, value => Flags().Replace(value, ""));
        }

        foreach (var column in table.Unpack(packed, dimensions, codes => codes.Split(',')))
        {
            Sdmx.Dimension(table, column.Text, column);
        }

        var name = Path.GetFileName(reading.File);
        var isUnknown = !Explain(reading, table, name) && name.StartsWith("estat_", StringComparison.OrdinalIgnoreCase)
            && table.Find("indic_de") is null;
        return table.ToBlock(
            reading, "a TSV file of Eurostat", Title.Empty, lines: isUnknown ? [name[6..].Split('.')[0]] : []);
    }

    /// <summary>Says what a data set holds, from a text that has its name. False for one that is not known.</summary>
    public static bool Explain(Reading reading, PublishedTable table, string name)
    {
        var definition = table.Find("agedef");
        var ages = table.Texts(definition).Select(IsReached).Distinct().ToList();
        var choice = reading.Options.Where.FirstOrDefault(pair => definition?.IsCalled(pair.Key) == true).Value;
        if (ages.Count > 1 && choice is null)
        {
            table.Rows.RemoveAll(row => IsReached(row[definition!.Index].Text));
            reading.Note("of its two definitions of age, completed years are read.");
        }
        else if (ages is [true] || IsReached(choice ?? "")
            || name.Contains("demo_mager", StringComparison.OrdinalIgnoreCase))
        {
            reading.Note("its ages are those reached during the year, half a year above completed ages.");
        }

        var set = DataSet().Match(name).Groups.Values.Skip(1).FirstOrDefault(group => group.Success)?.Name;
        table.AllValues(Enum.TryParse<Quantity>(set, out var holds)
            ? new() { Holds = holds }
            : set is null ? Heading.Empty : new() { Holds = Quantity.Other, Thing = set.Replace('_', ' ') });
        return set is not null;

        static bool IsReached(string age) => age.Contains("reach", StringComparison.OrdinalIgnoreCase);
    }

    [GeneratedRegex(@"^\w+(,\w+)+[\\/](time([_ ]period)?|geo)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex PackedHeading();

    [GeneratedRegex(" [@a-zA-Z|]+$")]
    private static partial Regex Flags();

    [GeneratedRegex(
        """
        (?<Population> _(pjan(?!ind)|d2jan) | migr_pop | proj_[0-9]+np(?![a-z]) )
        | (?<NetMigrants> proj_[0-9]+nanmig ) | (?<Deaths> demo_(r_)?(mage|maeduc|marstac) )
        | (?<FertilityRate> demo_(r_)?frate ) | (?<Births> demo_(r_)?(fasec|fordage|fage|faeduc) )
        | (?<arrivals_or_departures_alone> migr_(imm|emi) ) | (?<households> lfst_hh | cens_[0-9]+r?hh )
        """,
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace
            | RegexOptions.ExplicitCapture)]
    private static partial Regex DataSet();
}
