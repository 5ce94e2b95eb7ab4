using Renkou.Data;
using static System.Net.WebUtility;

namespace Renkou.Notebook;

/// <summary>
/// Findings as an HTML table. A long one takes one row, that of its furthest value, with all its values folded below.
/// </summary>
internal static class ClaimRows
{
    private const int MostValuesInView = 3;

    private const string Style =
        "<style>.renkou-claims tr:has(+.reason)>td{border-bottom:0}.renkou-claims .reason>td{padding:0 .7em .4em 1.7em}</style>";

    /// <param name="findings">The results to list.</param>
    /// <param name="place">HTML for a claim's place in its paper.</param>
    public static string Table(IEnumerable<Finding> findings, Func<Claim, string> place) =>
        $"""<div style="overflow-x:auto">{TableHtml.Style}{Style}"""
        + Framed(WithReasons(findings.SelectMany(finding => Rows(finding, place)))) + "</div>";

    private static string Framed(string rows) =>
        """<table class="renkou-table renkou-claims"><thead><tr><th class="text">Claim</th><th>Published</th><th>Computed</th>"""
        + $"""<th class="text">Verdict</th></tr></thead><tbody>{rows}</tbody></table>""";

    private static IEnumerable<(string Html, string Reason)> Rows(Finding finding, Func<Claim, string> place)
    {
        var (values, furthest) = (finding.Values, finding.Furthest);
        var each = values.Select(value => (Row(value.Claim.What, place(value.Claim), value), Reason(value)));
        if (values.Count <= MostValuesInView)
        {
            return each;
        }

        var open = values.All(value => value.IsAsExpected) ? "" : " open";
        var summary =
            $"That is the furthest of {values.Count} values: {values.Select(value => value.Verdict).Counted()}";
        var fold =
            $"""<details class="renkou-fold"{open}><summary>{summary}</summary>{Framed(WithReasons(each))}</details>""";
        return [(Row(finding.Name, place(furthest.Claim), furthest) + Below(fold), Reason(furthest))];
    }

    // A reason that neighbouring rows share is given once, below the last of them.
    private static string WithReasons(IEnumerable<(string Html, string Reason)> rows)
    {
        (string Html, string Reason)[] all = [.. rows];
        return string.Concat(
            all.Select((row, i) => row.Reason.Length == 0 || row.Reason == all.ElementAtOrDefault(i + 1).Reason
            ? row.Html
            : row.Html + Below($"""<small>↳ {HtmlEncode(row.Reason)}</small>""")));
    }

    private static string Below(string html) =>
        $"""<tr class="reason"><td class="text" colspan="4" style="white-space:normal">{html}</td></tr>""";

    // The recorded reason explains the recorded verdict, not one that an edited assumption has changed.
    private static string Reason(ClaimResult result) =>
        result.IsAsExpected
            ? result.Claim.Reason
            : $"With the book's own inputs the verdict is: {result.Claim.Expected.Word()}.";

    private static string Row(string what, string place, ClaimResult result)
    {
        var (claim, computed) = result;
        var mark = result.Verdict switch { Verdict.Reproduced => "✓", Verdict.Close => "≈", _ => "≠" };
        var ours = claim.IsDate && double.IsInteger(computed)
            ? NumberText.Single(computed)
            : claim.Published.Alike(computed);
        return $"""
            <tr><td class="text" style="white-space:normal">{HtmlEncode(what)} <small>({place}; {claim.Kind.Word()})</small></td>
            <td>{HtmlEncode(claim.Published.Text)}</td><td>{ours}</td>
            <td class="text verdict {result.Verdict.Word()}">{mark} {result.Verdict.Word()}</td></tr>
            """;
    }
}
