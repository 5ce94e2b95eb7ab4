using MathNet.Numerics.Statistics;

namespace Renkou;

/// <summary>
/// The customary tests of a <see cref="GreyModel"/>, for a series x(1..n) with running sum X. All look at the fitted
/// years only, so none measures a forecast. Means and standard deviations divide by n and include the first residual,
/// which is zero.
/// </summary>
public sealed class GreyChecks
{
    // Half of a normal distribution lies within this many standard deviations of its mean.
    private const double ProbableError = 0.6745;

    internal GreyChecks(double[] observed, IReadOnlyList<double> fitted)
    {
        ClassRatios = [.. observed.Zip(observed.Skip(1), (previous, value) => previous / value)];
        ClassRatioBounds = (Math.Exp(-2.0 / (observed.Length + 1)), Math.Exp(2.0 / (observed.Length + 1)));

        var smoothness = new double[observed.Length - 1];
        var sum = 0.0;
        for (var k = 1; k < observed.Length; k++)
        {
            sum += observed[k - 1];
            smoothness[k - 1] = observed[k] / sum;
        }

        SmoothnessRatios = [.. smoothness];
        AccumulatedRatios = [.. smoothness.Select(ratio => 1 + ratio)];

        Residuals = [.. observed.Zip(fitted, (value, fit) => value - fit)];
        MeanRelativeError = Residuals.Zip(observed, (residual, value) => Math.Abs(residual) / value).Average();

        var largest = observed.Max();
        double[] errors = [.. Residuals.Select(residual => residual / largest)];
        var (spread, bias) =
            (observed.Select(value => value / largest).PopulationStandardDeviation(), errors.Average());
        VarianceRatio = errors.PopulationStandardDeviation() / spread;
        SmallErrorProbability =
            errors.Count(error => Math.Abs(error - bias) < ProbableError * spread) / (double)errors.Length;
    }

    /// <summary>x(k - 1) / x(k) for k = 2..n.</summary>
    public IReadOnlyList<double> ClassRatios { get; }

    /// <summary>The range allowed to the class ratios: exp(-2 / (n + 1)) to exp(2 / (n + 1)).</summary>
    public (double Lower, double Upper) ClassRatioBounds { get; }

    /// <summary>Whether every class ratio lies inside its bounds.</summary>
    public bool PassesClassRatio =>
        ClassRatios.All(ratio => ratio > ClassRatioBounds.Lower && ratio < ClassRatioBounds.Upper);

    /// <summary>ρ(k) = x(k) / X(k - 1) for k = 2..n.</summary>
    public IReadOnlyList<double> SmoothnessRatios { get; }

    /// <summary>Whether ρ(k) is below 0.5 for every k above 3.</summary>
    public bool IsSmooth => SmoothnessRatios.Skip(2).All(ratio => ratio < 0.5);

    /// <summary>σ(k) = X(k) / X(k - 1) for k = 2..n.</summary>
    public IReadOnlyList<double> AccumulatedRatios { get; }

    /// <summary>
    /// Whether σ(k) lies between 1 and 1.5 for every k above 3. As σ = 1 + ρ, this is the smoothness test again.
    /// </summary>
    public bool FollowsExponentialLaw => IsSmooth;

    /// <summary>Observed minus fitted, for k = 1..n.</summary>
    public IReadOnlyList<double> Residuals { get; }

    /// <summary>Q: the mean of |residual| / observed, as a fraction.</summary>
    public double MeanRelativeError { get; }

    /// <summary>
    /// C, the posterior-error ratio: the standard deviation of the residuals over that of the series.
    /// </summary>
    public double VarianceRatio { get; }

    /// <summary>
    /// P: the share of residuals that lie within 0.6745 standard deviations of the series from their own mean.
    /// </summary>
    public double SmallErrorProbability { get; }

    /// <summary>The grade of the posterior-error test: the worse of those that C and P earn.</summary>
    public GreyGrade Grade => (VarianceRatio, SmallErrorProbability) switch
    {
        ( <= 0.35, >= 0.95) => GreyGrade.Good,
        ( <= 0.50, >= 0.80) => GreyGrade.Qualified,
        ( <= 0.65, >= 0.70) => GreyGrade.Marginal,
        _ => GreyGrade.Unqualified,
    };

    /// <summary>The grade that Q earns.</summary>
    public GreyGrade RelativeErrorGrade => MeanRelativeError switch
    {
        <= 0.01 => GreyGrade.Good,
        <= 0.05 => GreyGrade.Qualified,
        <= 0.10 => GreyGrade.Marginal,
        _ => GreyGrade.Unqualified,
    };
}
