namespace Renkou.Data;

/// <summary>From best to worst.</summary>
internal enum Verdict
{
    /// <summary>Within the printed precision.</summary>
    Reproduced,

    /// <summary>Within 2%, or one year for a date.</summary>
    Close,

    Differs,
}

/// <summary>Where a computed value comes from, and so how much its agreement with the paper shows.</summary>
internal enum ClaimKind
{
    /// <summary>Our run, from data.</summary>
    Model,

    /// <summary>Our run, with an input recovered from the paper's results.</summary>
    Inferred,

    /// <summary>Arithmetic on the paper's own numbers or constants.</summary>
    Printed,

    /// <summary>An official figure that the paper quotes.</summary>
    Statistic,
}

/// <summary>A number that a paper publishes, with the verdict that the named notebook is expected to reach.</summary>
internal sealed record Claim(
    string Paper, string Id, string Notebook, string Where, string What, PrintedNumber Published, Verdict Expected,
    string Reason)
{
    public required ClaimKind Kind { get; init; }

    /// <summary>The name of the finding that the number is part of, such as one column of a table.</summary>
    public required string Result { get; init; }

    public bool IsDate { get; init; }

    /// <summary>A notebook may give this date as so many years after this one; 0 where it may not.</summary>
    public int Epoch { get; init; }

    public ClaimResult Beside(double computed) => new(this, computed < 1000 ? computed + Epoch : computed);
}

/// <summary>A claim beside the value that a notebook computed for it, in the paper's units.</summary>
internal sealed record ClaimResult(Claim Claim, double Computed)
{
    private const double CloseShare = 0.02;

    public double Gap => Math.Abs(Computed - Claim.Published.Value);

    public Verdict Verdict =>
        Claim.Published.Matches(Computed) ? Verdict.Reproduced
        : Gap <= (Claim.IsDate ? 1 : CloseShare * Math.Abs(Claim.Published.Value)) ? Verdict.Close
        : Verdict.Differs;

    public bool IsAsExpected => Verdict == Claim.Expected;
}

internal static class Verdicts
{
    /// <summary>The verdict as claims.csv spells it.</summary>
    public static string Word(this Verdict verdict) => verdict.ToString().ToLowerInvariant();

    /// <summary>The kind as claims.csv spells it.</summary>
    public static string Word(this ClaimKind kind) => kind.ToString().ToLowerInvariant();

    /// <summary>"3 reproduced, 1 differs".</summary>
    public static string Counted(this IEnumerable<Verdict> verdicts) => string.Join(", ",
        verdicts.CountBy(verdict => verdict).OrderBy(tally => tally.Key)
            .Select(tally => $"{tally.Value} {tally.Key.Word()}"));
}
