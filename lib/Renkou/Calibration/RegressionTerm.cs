namespace Renkou;

/// <summary>One coefficient of a <see cref="Regression"/>.</summary>
public sealed class RegressionTerm
{
    internal RegressionTerm(string name, double estimate, double standardError, double pValue, double? varianceInflation) =>
        (Name, Estimate, StandardError, PValue, VarianceInflation) = (name, estimate, standardError, pValue, varianceInflation);

    /// <summary>The predictor's name, or <c>intercept</c>.</summary>
    public string Name { get; }

    /// <summary>The change in the response for one unit of the predictor, with the others held still.</summary>
    public double Estimate { get; }

    /// <summary>The estimate's standard error, for independent errors of equal variance.</summary>
    public double StandardError { get; }

    /// <summary>The two-sided chance, by Student's t, of an estimate this far from zero if the coefficient were zero.</summary>
    public double PValue { get; }

    /// <summary>
    /// The variance inflation factor 1 / (1 - R²), where R² is that of this predictor on the others. It is 1 for an
    /// unrelated predictor; above about 10 the data can hardly tell its effect from theirs. Null for the intercept.
    /// </summary>
    public double? VarianceInflation { get; }

    /// <summary>The name, the estimate and its standard error.</summary>
    public override string ToString() => FormattableString.Invariant($"{Name}: {Estimate:G6} ± {StandardError:G3}");
}
