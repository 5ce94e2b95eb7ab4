using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace Renkou;

/// <summary>Ordinary least squares with an intercept, with standard errors and collinearity diagnostics.</summary>
public sealed class Regression
{
    // A variable whose independent part is this small, next to its size, differs from the others by rounding alone.
    private const double Rounding = 1e-11;

    private readonly Standardised response;
    private readonly Standardised[] predictors;
    private readonly Vector<double> standardSlopes;
    private readonly Matrix<double> inverseR;

    // Centring and scaling before QR keeps the digits that the normal equations lose on collinear data.
    private Regression(Standardised response, Standardised[] predictors)
    {
        (this.response, this.predictors) = (response, predictors);
        var design = Matrix<double>.Build.DenseOfColumnVectors(predictors.Select(predictor => predictor.Unit));
        var qr = design.QR(QRMethod.Thin);
        RefuseDependent(qr.R, predictors);
        (standardSlopes, inverseR) = (qr.Solve(response.Unit), qr.R.Inverse());

        var explained = design * standardSlopes;
        var unexplained = response.Unit - explained;
        Fitted = Array.AsReadOnly((response.Mean + (response.Length * explained)).ToArray());
        Residuals = Array.AsReadOnly((response.Length * unexplained).ToArray());
        DegreesOfFreedom = design.RowCount - design.ColumnCount - 1;
        ResidualStandardDeviation = response.Length * unexplained.L2Norm() / Math.Sqrt(DegreesOfFreedom);
        RSquared = 1 - unexplained.DotProduct(unexplained);
        ConditionNumber = qr.R.ConditionNumber();

        var origin = Standardise(new double[predictors.Length]);
        Terms = [Term("intercept", Predict(origin), Math.Sqrt(Leverage(origin)), null), .. predictors.Select(Slope)];
    }

    /// <summary>The intercept, then each predictor in the order given.</summary>
    public IReadOnlyList<RegressionTerm> Terms { get; }

    /// <summary>The equation's value at each observation.</summary>
    public IReadOnlyList<double> Fitted { get; }

    /// <summary>Observed less fitted.</summary>
    public IReadOnlyList<double> Residuals { get; }

    /// <summary>Observations less coefficients.</summary>
    public int DegreesOfFreedom { get; }

    /// <summary>The estimated standard deviation of the errors, in the response's units.</summary>
    public double ResidualStandardDeviation { get; }

    /// <summary>The share of the response's variance that the equation accounts for.</summary>
    public double RSquared { get; }

    /// <summary>R² with a charge for each predictor. It is negative where they do worse than chance.</summary>
    public double AdjustedRSquared => 1 - ((1 - RSquared) * (Residuals.Count - 1) / DegreesOfFreedom);

    /// <summary>
    /// The largest singular value of the centred and scaled predictors over the smallest: 1 if they are unrelated.
    /// </summary>
    public double ConditionNumber { get; }

    /// <summary>The term of a predictor, or <c>intercept</c>.</summary>
    public RegressionTerm this[string name] =>
        Terms.FirstOrDefault(term => term.Name == name)
        ?? throw Require.Refusal(
            $"There is no term '{name}'. The terms are: '{string.Join("', '", Terms.Select(term => term.Name))}'.");

    /// <summary>
    /// Fits a response to named predictors: <c>Regression.Fit(tfr, ("income", income), ("schooling", years))</c>.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// Too few observations, a missing value, or a predictor that the others determine.
    /// </exception>
    public static Regression Fit(
        IEnumerable<double> response, params IEnumerable<(string Name, IEnumerable<double> Values)> predictors)
    {
        ArgumentNullException.ThrowIfNull(response);
        ArgumentNullException.ThrowIfNull(predictors);
        double[] observed = [.. response];
        (string Name, IEnumerable<double> Values)[] columns = [.. predictors];
        if (columns.Length == 0)
        {
            throw Require.Refusal($"A regression needs at least one predictor.");
        }

        if (observed.Length < columns.Length + 2)
        {
            throw Require.Refusal(
                $"{columns.Length + 1} coefficients and their errors need at least {columns.Length + 2} observations; there are {observed.Length}.");
        }

        var names = columns.Select(column => column.Name).Prepend("intercept");
        if (names.CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key is { } repeated)
        {
            throw Require.Refusal($"Two terms are named '{repeated}'. Give each predictor its own name.");
        }

        return new(
            Standardised.Of("", "The response", observed, observed.Length),
            [.. columns.Select(
                column => Standardised.Of(
                    column.Name, $"The predictor '{column.Name}'", [.. column.Values], observed.Length))]);
    }

    /// <summary>The equation's value for one value of each predictor, in the order of the fit.</summary>
    public double Predict(params IEnumerable<double> values) => Predict(Standardise(values));

    /// <summary>
    /// The range that holds one new observation with a given probability, if the equation is true there too.
    /// It widens quickly where the predictors leave the pattern that they had in the data.
    /// </summary>
    public (double Lower, double Upper) PredictionInterval(IEnumerable<double> values, double probability = 0.95)
    {
        if (probability is not (> 0 and < 1))
        {
            throw Require.Refusal($"The probability is {probability}; it must be between 0 and 1, such as 0.95.");
        }

        var point = Standardise(values);
        var spread = ResidualStandardDeviation * Math.Sqrt(1 + Leverage(point));
        var half = spread * StudentT.InvCDF(0, 1, DegreesOfFreedom, (1 + probability) / 2);
        return (Predict(point) - half, Predict(point) + half);
    }

    /// <summary>The terms and R².</summary>
    public override string ToString() => FormattableString.Invariant($"{string.Join("; ", Terms)}; R² = {RSquared:F4}");

    private static void RefuseDependent(Matrix<double> r, Standardised[] predictors)
    {
        for (var j = 1; j < predictors.Length; j++)
        {
            if (!(Math.Abs(r[j, j]) > Rounding * predictors.Take(j + 1).Max(predictor => predictor.SizeOverSpread)))
            {
                var earlier = string.Join("', '", predictors.Take(j).Select(predictor => predictor.Name));
                throw Require.Refusal(
                    $"The predictor '{predictors[j].Name}' is a linear function of '{earlier}', so their effects cannot be told apart.");
            }
        }
    }

    private double Predict(Vector<double> point) =>
        response.Mean + (response.Length * standardSlopes.DotProduct(point));

    private double Leverage(Vector<double> point) => (1.0 / Residuals.Count) + Math.Pow((point * inverseR).L2Norm(), 2);

    private Vector<double> Standardise(IEnumerable<double> values)
    {
        double[] given = [.. values];
        if (given.Length != predictors.Length)
        {
            throw Require.Refusal($"{given.Length} values were given for {predictors.Length} predictors.");
        }

        return Vector<double>.Build.DenseOfEnumerable(predictors.Zip(given, (predictor, value) => double.IsFinite(value)
            ? (value - predictor.Mean) / predictor.Length
            : throw Require.Refusal($"The predictor '{predictor.Name}' is {value}; it must be a finite number.")));
    }

    private RegressionTerm Slope(Standardised predictor, int j)
    {
        var inflation = inverseR.Row(j).DotProduct(inverseR.Row(j));
        var slope = standardSlopes[j] * response.Length / predictor.Length;
        return Term(predictor.Name, slope, Math.Sqrt(inflation) / predictor.Length, inflation);
    }

    private RegressionTerm Term(string name, double estimate, double errorPerDeviation, double? inflation)
    {
        var error = ResidualStandardDeviation * errorPerDeviation;
        var chance = estimate == 0
            ? 1
            : error == 0 ? 0 : 2 * StudentT.CDF(0, 1, DegreesOfFreedom, -Math.Abs(estimate / error));
        return double.IsFinite(estimate + error)
            ? new(name, estimate, error, chance, inflation)
            : throw Require.Refusal($"The coefficient of '{name}' is too large to hold. Give the data in other units.");
    }

    /// <summary>A variable as its mean plus a multiple of a centred vector of length one.</summary>
    private sealed record Standardised(string Name, double Mean, double Length, Vector<double> Unit)
    {
        public double SizeOverSpread => 1 + (Math.Abs(Mean) * Math.Sqrt(Unit.Count) / Length);

        public static Standardised Of(string name, string what, double[] values, int count)
        {
            if (values.Length != count)
            {
                throw Require.Refusal($"{what} has {values.Length} values, but the response has {count}.");
            }

            if (Array.FindIndex(values, value => !double.IsFinite(value)) is >= 0 and var bad)
            {
                throw Require.Refusal($"{what} is {values[bad]} at observation {bad + 1}; it must be a finite number.");
            }

            var mean = values.Sum(value => value / count);
            var centred = Vector<double>.Build.Dense(values) - mean;
            var length = centred.L2Norm();
            return length > Rounding * Math.Abs(mean) * Math.Sqrt(count) && double.IsFinite(length)
                ? new(name, mean, length, centred / length)
                : throw (double.IsFinite(length)
                    ? Require.Refusal($"{what} is {values[0]} throughout; a regression needs it to vary.")
                    : Require.Refusal($"{what} is too large to hold. Give it in other units."));
        }
    }
}
