using System.Net;
using Renkou.Data;

namespace Renkou.Notebook;

/// <summary>Published and computed values side by side, with their verdicts. End a cell with it to see it.</summary>
public sealed class ClaimTable
{
    private const int LongestUnfolded = 15;

    private readonly Finding[] findings;
    private readonly bool withTally;

    internal ClaimTable(ClaimResult[] results, bool withTally) =>
        (findings, this.withTally) = (Finding.Among(results), withTally);

    /// <summary>The tally of distinct results, by kind and verdict.</summary>
    public override string ToString() => findings.Length == 0 ? "No claims are checked yet." : Finding.Tally(findings);

    internal string ToHtml()
    {
        var table = ClaimRows.Table(findings, claim => WebUtility.HtmlEncode(claim.Where));
        var tally = WebUtility.HtmlEncode(ToString());
        var open = findings.SelectMany(finding => finding.Values).All(value => value.IsAsExpected) ? "" : " open";
        return findings.Length > LongestUnfolded
            ? $"""<p>{tally}</p><details class="renkou-fold"{open}><summary>Show all {findings.Length} results</summary>{table}</details>"""
            : withTally ? $"<p>{tally}</p>{table}"
            : table;
    }
}
