namespace Renkou.Data;

/// <summary>
/// One distinct result of a paper: the checked claims that share a <see cref="Claim.Result"/>. It counts once.
/// </summary>
internal sealed class Finding(IReadOnlyList<ClaimResult> values)
{
    public IReadOnlyList<ClaimResult> Values => values;

    public string Paper => values[0].Claim.Paper;

    public string Name => values[0].Claim.Result;

    public ClaimKind Kind => values[0].Claim.Kind;

    /// <summary>The value with the worst verdict, and among those the widest gap for its size.</summary>
    public ClaimResult Furthest => values.MaxBy(value =>
        (value.Verdict, value.Gap / Math.Max(Math.Abs(value.Claim.Published.Value), value.Claim.Published.Tolerance)))!;

    /// <summary>A result is only as good as its worst value.</summary>
    public Verdict Verdict => Furthest.Verdict;

    public static Finding[] Among(IEnumerable<ClaimResult> results) =>
    [
        .. results.GroupBy(result => (result.Claim.Paper, result.Claim.Result))
            .Select(group => new Finding([.. group])),
    ];

    /// <summary>
    /// The tally in words. It leads with what our models computed from data, since only that tests a paper's model.
    /// </summary>
    public static string Tally(IReadOnlyCollection<Finding> findings) => string.Join(' ',
        findings.GroupBy(finding => finding.Kind).OrderBy(kind => kind.Key).Select(kind =>
            $"{kind.Count()} {(kind.Count() == 1 ? "result" : "results")} {Source(kind.Key)}: "
            + $"{kind.Select(finding => finding.Verdict).Counted()}."));

    public static string Source(ClaimKind kind) => kind switch
    {
        ClaimKind.Model => "computed from data",
        ClaimKind.Inferred => "computed with an inferred input",
        ClaimKind.Printed => "worked from the paper's own numbers",
        _ => "quoted from official statistics",
    };
}
