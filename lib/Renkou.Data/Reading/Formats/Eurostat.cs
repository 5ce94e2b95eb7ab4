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
            table.Values(column, isByYear ? column.Text : "", region: isByYear ? null : column.Text);
            table.Recode(column, value => Flags().Replace(value, ""));
        }

        foreach (var column in table.Unpack(packed, dimensions, codes => codes.Split(',')))
        {
            Sdmx.Dimension(table, column.Text, column);
        }

        var name = Path.GetFileName(reading.File);
        var isUnknown = Subject(name) == "" && name.StartsWith("estat_", StringComparison.OrdinalIgnoreCase);
        return table.ToBlock(reading, "a TSV file of Eurostat", isUnknown
            ? new() { UnknownSubject = name }
            : Title.Parse(Subject(name)));
    }

    /// <summary>What a data set holds, from a text that has its name; empty for one that is not known.</summary>
    public static string Subject(string name) =>
        DataSet().Match(name).Groups.Values.Skip(1)
            .FirstOrDefault(group => group.Success)?.Name.Replace('_', ' ') ?? "";

    [GeneratedRegex(@"^\w+(,\w+)+[\\/](time([_ ]period)?|geo)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex PackedHeading();

    [GeneratedRegex(" [@a-zA-Z|]+$")]
    private static partial Regex Flags();

    [GeneratedRegex(
        """
        (?<population> _(pjan(?!ind)|d2jan) | migr_pop | proj_[0-9]+np(?![a-z]) )
        | (?<deaths> demo_(r_)?(mage|maeduc|marstac) )
        | (?<fertility_rates> demo_(r_)?frate ) | (?<births> demo_(r_)?(fasec|fordage|fage|faeduc) )
        | (?<immigration> migr_imm ) | (?<emigration> migr_emi ) | (?<households> lfst_hh | cens_[0-9]+r?hh )
        """,
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace
            | RegexOptions.ExplicitCapture)]
    private static partial Regex DataSet();
}
