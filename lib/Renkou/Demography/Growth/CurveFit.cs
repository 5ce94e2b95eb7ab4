using MathNet.Numerics.LinearAlgebra;

namespace Renkou;

/// <summary>
/// A curve fitted by nonlinear least squares. Its standard errors assume that the curve is the right one and that the
/// errors are independent and of equal variance. Yearly population totals seldom oblige, so read them as lower bounds.
/// </summary>
/// <typeparam name="TCurve">The kind of curve.</typeparam>
public sealed class CurveFit<TCurve>
{
    private const double WorstConditioning = 1e10;

    private readonly Func<double, double[]> gradient;

    // The covariance is the square of this matrix. Kept apart, it gives variances that rounding cannot make negative.
    private readonly Matrix<double> covarianceRoot;

    internal CurveFit(
        TCurve curve, ObservedSeries series, Func<double, double> at, Func<double, double[]> gradient,
        (string Name, double Value)[] parameters)
    {
        this.gradient = gradient;
        Curve = curve;
        Residuals = [.. series.Years.Zip(series.Values, (year, value) => value - at(year))];
        ResidualSumOfSquares = Residuals.Sum(residual => residual * residual);
        DegreesOfFreedom = Residuals.Count - parameters.Length;

        var jacobian = Matrix<double>.Build.DenseOfRowArrays(series.Years.Select(year => gradient(year)));
        var rescale = Matrix<double>.Build.DenseOfDiagonalVector(1 / jacobian.ColumnNorms(2));
        var scaled = jacobian * rescale;
        var triangle = scaled.Enumerate().All(double.IsFinite) ? scaled.QR().R : null;
        if (triangle is null || !double.IsFinite(ResidualSumOfSquares)
            || !(triangle.ConditionNumber() < WorstConditioning))
        {
            throw new ArgumentException(
                "The series does not determine the curve: very different parameters fit it equally well.");
        }

        covarianceRoot = rescale * triangle.Inverse() * Math.Sqrt(ResidualSumOfSquares / DegreesOfFreedom);
        Parameters =
            [.. parameters.Select((p, i) => new CurveParameter(p.Name, p.Value, covarianceRoot.Row(i).L2Norm()))];
    }

    /// <summary>The fitted curve.</summary>
    public TCurve Curve { get; }

    /// <summary>The estimates with their standard errors.</summary>
    public IReadOnlyList<CurveParameter> Parameters { get; }

    /// <summary>Observed minus fitted, for each observation.</summary>
    public IReadOnlyList<double> Residuals { get; }

    /// <summary>The sum of the squared residuals.</summary>
    public double ResidualSumOfSquares { get; }

    /// <summary>Observations minus parameters.</summary>
    public int DegreesOfFreedom { get; }

    /// <summary>A new matrix with the covariances of the estimates, in the order of <see cref="Parameters"/>.</summary>
    public Matrix<double> Covariance() => covarianceRoot.TransposeAndMultiply(covarianceRoot);

    /// <summary>
    /// The standard error of the curve's value in a year, by the delta method. It leaves out that year's own noise.
    /// </summary>
    public double StandardErrorAt(double year) =>
        (Vector<double>.Build.DenseOfArray(gradient(year)) * covarianceRoot).L2Norm();
}
