namespace Renkou;

/// <summary>One coefficient of a <see cref="Regression"/>.</summary>
/// <param name="Name">The predictor's name, or <c>intercept</c>.</param>
/// <param name="Estimate">The change in the response for one unit of the predictor, with the others held still.</param>
/// <param name="StandardError">The estimate's standard error, for independent errors of equal variance.</param>
/// <param name="PValue">
/// The two-sided chance, by Student's t, of an estimate this far from zero if the coefficient were zero.
/// </param>
/// <param name="VarianceInflation">
/// 1 / (1 - R²), where R² is that of this predictor on the others. It is 1 for an unrelated predictor; above about 10
/// the data can hardly tell its effect from theirs. Null for the intercept.
/// </param>
public sealed record RegressionTerm(
    string Name, double Estimate, double StandardError, double PValue, double? VarianceInflation)
{
    /// <summary>The name, the estimate and its standard error.</summary>
    public override string ToString() => FormattableString.Invariant($"{Name}: {Estimate:G6} ± {StandardError:G3}");
}
