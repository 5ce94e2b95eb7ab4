using System.Net;
using System.Text;
using Renkou.Data;

namespace Renkou.Notebook;

/// <summary>Published and computed values side by side, with their verdicts. End a cell with it to see it.</summary>
public sealed class ClaimTable
{
    private const int LongestUnfolded = 15;

    private readonly ClaimResult[] results;
    private readonly bool withTally;

    internal ClaimTable(ClaimResult[] results, bool withTally) => (this.results, this.withTally) = (results, withTally);

    /// <summary>The tally of verdicts.</summary>
    public override string ToString() =>
        $"{results.Length} {(results.Length == 1 ? "claim" : "claims")}: "
        + string.Join(", ", results.CountBy(result => result.Verdict)
            .OrderBy(tally => tally.Key).Select(tally => $"{tally.Value} {tally.Key.Word()}"));

    internal string ToHtml()
    {
        var html = new StringBuilder($"""<div style="overflow-x:auto">{TableHtml.Style}<table class="renkou-table renkou-claims"><thead><tr>""");
        html.Append("""<th class="text">Claim</th><th>Published</th><th>Computed</th><th class="text">Verdict</th></tr></thead><tbody>""");
        for (var i = 0; i < results.Length; i++)
        {
            html.Append(Row(results[i]));

            // A reason that neighbouring claims share is given once, below the last of them.
            var reason = Reason(results[i]);
            if (reason.Length > 0 && (i + 1 == results.Length || Reason(results[i + 1]) != reason))
            {
                html.Append("""<tr class="reason"><td class="text" colspan="4" style="white-space:normal;font-size:.9em;opacity:.8">↳ """)
                    .Append(WebUtility.HtmlEncode(reason)).Append("</td></tr>");
            }
        }

        var table = html.Append("</tbody></table></div>").ToString();
        var open = results.All(result => result.IsAsExpected) ? "" : " open";
        return results.Length > LongestUnfolded ? $"<details{open}><summary><strong>{this}</strong></summary>{table}</details>"
            : withTally ? $"<p><strong>{this}</strong></p>{table}"
            : table;
    }

    // The recorded reason explains the recorded verdict, not one that an edited assumption has changed.
    private static string Reason(ClaimResult result) =>
        result.IsAsExpected ? result.Claim.Reason : $"With the book's own inputs the verdict is: {result.Claim.Expected.Word()}.";

    private static string Row(ClaimResult result)
    {
        var (claim, computed) = result;
        var mark = result.Verdict switch { Verdict.Reproduced => "✓", Verdict.Close => "≈", _ => "≠" };
        return $"""
            <tr><td class="text" style="white-space:normal">{WebUtility.HtmlEncode(claim.What)}
            <small style="opacity:.7">({WebUtility.HtmlEncode(claim.Where)})</small></td>
            <td>{WebUtility.HtmlEncode(claim.Published.Text)}</td><td>{claim.Published.Alike(computed)}</td>
            <td class="text verdict {result.Verdict.Word()}">{mark} {result.Verdict.Word()}</td></tr>
            """;
    }
}
