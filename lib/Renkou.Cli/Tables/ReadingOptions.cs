using System.CommandLine;
using Renkou.Data;

namespace Renkou.Cli;

/// <summary>The options of the reader that mean the same for every file of a command.</summary>
internal sealed class ReadingOptions
{
    private readonly Option<string[]> regions = new("--region")
    {
        Description = "Keep this region, by name or code; repeat for more. Labels a file that names none.",
        HelpName = "NAME",
    };

    private readonly Option<string> encoding = new("--encoding")
    {
        Description = "The encoding of text whose words do not show it, such as windows-1252, shift_jis or cp949.",
        HelpName = "NAME",
    };

    private readonly Option<char?> decimalMark = Choice.Create(
        "--decimal", "The decimal mark, where numbers such as 1.234 could be read either way.", ("point", '.'),
        ("comma", ','));

    private readonly Option<bool> lastAgeOpen =
        new("--last-age-open") { Description = "Read the oldest age as \"and over\"." };

    private readonly Option<bool> ignoreTotals =
        new("--ignore-totals") { Description = "Go on where totals disagree with their parts." };

    private readonly Option<string[]> headings = new("--heading")
    {
        Description =
            "Say what a column is, by its heading or letter: Leeftijd=age, C=male, D=ignore. Repeat for more.",
        HelpName = "COLUMN=MEANING",
    };

    private readonly Option<string[]> labels = new("--label")
    {
        Description =
            "Say what a label or a word means: Mannen=male, jaar=years, or for a column's codes SEX:1=male. Repeat for more.",
        HelpName = "TEXT=MEANING",
    };

    public IEnumerable<Option> All => [regions, headings, labels, encoding, decimalMark, lastAgeOpen, ignoreTotals];

    /// <summary>The values of an option that is given as NAME=VALUE.</summary>
    public static Dictionary<string, string> Pairs(ParseResult result, Option<string[]> option)
    {
        var pairs = new Dictionary<string, string>();
        foreach (var pair in result.GetValue(option) ?? [])
        {
            if (pair.Split('=', 2) is not [var name, var value] || !pairs.TryAdd(name, value))
            {
                throw new TableException($"{option.Name} {pair}", $"write {option.HelpName}, once for each name.");
            }
        }

        return pairs;
    }

    public ReadOptions From(ParseResult result) => new()
    {
        Regions = result.GetValue(regions) ?? [],
        Headings = Pairs(result, headings),
        Labels = Pairs(result, labels),
        Encoding = result.GetValue(encoding),
        DecimalMark = result.GetValue(decimalMark),
        LastAgeOpen = result.GetValue(lastAgeOpen),
        IgnoreTotals = result.GetValue(ignoreTotals),
    };
}
