namespace Renkou.Data;

internal enum Verdict
{
    /// <summary>Within the printed precision.</summary>
    Reproduced,

    /// <summary>Within 2%.</summary>
    Close,

    Differs,
}

/// <summary>A number that a paper publishes, with the verdict that the named notebook is expected to reach.</summary>
internal sealed record Claim(
    string Paper, string Id, string Notebook, string Where, string What, PrintedNumber Published, Verdict Expected, string Reason);

/// <summary>A claim beside the value that a notebook computed for it, in the paper's units.</summary>
internal sealed record ClaimResult(Claim Claim, double Computed)
{
    private const double CloseShare = 0.02;

    public Verdict Verdict =>
        Claim.Published.Matches(Computed) ? Verdict.Reproduced
        : Math.Abs(Computed - Claim.Published.Value) <= CloseShare * Math.Abs(Claim.Published.Value) ? Verdict.Close
        : Verdict.Differs;

    public bool IsAsExpected => Verdict == Claim.Expected;
}

internal static class Verdicts
{
    /// <summary>The verdict as claims.csv spells it.</summary>
    public static string Word(this Verdict verdict) => verdict.ToString().ToLowerInvariant();
}
