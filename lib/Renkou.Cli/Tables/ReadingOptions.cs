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
        Description = "The encoding of text that is not UTF-8, UTF-16 or GB18030, such as windows-1252.",
        HelpName = "NAME",
    };

    private readonly Option<char?> decimalMark = Choice.Create(
        "--decimal", "The decimal mark, where numbers such as 1.234 could be read either way.", ("point", '.'), ("comma", ','));

    private readonly Option<bool> lastAgeOpen = new("--last-age-open") { Description = "Read the oldest age as \"and over\"." };

    private readonly Option<bool> ignoreTotals = new("--ignore-totals") { Description = "Go on where totals disagree with their parts." };

    public IEnumerable<Option> All => [regions, encoding, decimalMark, lastAgeOpen, ignoreTotals];

    public ReadOptions From(ParseResult result) => new()
    {
        Regions = result.GetValue(regions) ?? [],
        Encoding = result.GetValue(encoding),
        DecimalMark = result.GetValue(decimalMark),
        LastAgeOpen = result.GetValue(lastAgeOpen),
        IgnoreTotals = result.GetValue(ignoreTotals),
    };
}
