using System.Globalization;
using CsvHelper;
using Renkou.Data;

namespace Renkou.Cli;

internal static class ClaimsCsv
{
    public const string FileName = "claims.csv";

    public static string Of(IEnumerable<ClaimResult> results)
    {
        using var text = new StringWriter();
        using var csv = CsvWriter.Create(text, new CsvWriterOptions { NewLine = "\n" });
        string[] header = ["paper", "id", "where", "published", "computed", "verdict", "reason", "kind", "result"];
        foreach (var row in results.Select(Row).Prepend(header))
        {
            Array.ForEach(row, field => csv.WriteField(field));
            csv.EndRecord();
        }

        csv.Flush();
        return text.ToString();
    }

    private static string[] Row(ClaimResult result)
    {
        var (claim, computed) = result;

        // The printed digits carry the tolerance, so they stay; separators would make the number text.
        var published = claim.Published.Text.Replace(",", "").Replace('−', '-');
        return [claim.Paper, claim.Id, claim.Where, published,
            computed.ToString(CultureInfo.InvariantCulture), result.Verdict.Word(), claim.Reason, claim.Kind.Word(),
            claim.Result];
    }
}
