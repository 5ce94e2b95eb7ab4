using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.RootFinding;

namespace Renkou;

/// <summary>
/// The years by which women outlive men (Raftery, Lalic and Gerland 2014). Up to a high female life expectancy the gap
/// follows a regression with Student's t errors, fitted by maximum likelihood; beyond it, a random walk.
/// </summary>
public sealed class SexGapModel
{
    private const double Bend = 75, HighestFitted = 83, HighestProjected = 86, WidestGap = 18;
    private const int FewestSteps = 10, FewestForWalk = 5;

    private readonly Dictionary<string, (double FirstFemale, PeriodSeries Gap)> countries = [];
    private readonly double[] coefficients;

    private SexGapModel(Dictionary<string, PeriodSeries> female, Dictionary<string, PeriodSeries> male)
    {
        List<(double[] Terms, double Gap)> lower = [];
        List<double> upper = [];
        foreach (var country in female.Keys.Union(male.Keys).Order(StringComparer.Ordinal))
        {
            if (!female.TryGetValue(country, out var women) || !male.TryGetValue(country, out var men)
                || women.LastYear != men.LastYear)
            {
                throw Require.Refusal(
                    $"The sex gap of {country} needs a female and a male series that end in the same year.");
            }

            var firstYear = Math.Max(women.FirstYear, men.FirstYear);
            var gap = new PeriodSeries(
                country, firstYear, women.Years.Intersect(men.Years).Select(year => women[year] - men[year]));
            countries[country] = (women[gap.Years[0]], gap);
            foreach (var step in StepTable.Of(gap))
            {
                if (women[step.Year] <= HighestFitted)
                {
                    var e0 = women[step.Year];
                    lower.Add(([1, women[gap.Years[0]], step.From, e0, Math.Max(e0 - Bend, 0)], step.To));
                }
                else
                {
                    upper.Add(step.To - step.From);
                }
            }
        }

        if (lower.Count < FewestSteps)
        {
            throw Require.Refusal(
                $"The sex gap needs {FewestSteps} steps with female life expectancy up to {HighestFitted}, and there are {lower.Count}.");
        }

        var terms = Matrix<double>.Build.DenseOfRowArrays(lower.Select(row => row.Terms));
        (coefficients, Scale, DegreesOfFreedom) =
            Regress(terms, Vector<double>.Build.DenseOfEnumerable(lower.Select(row => row.Gap)));
        WalkDeviation = upper.Count < FewestForWalk ? Scale : Math.Sqrt(upper.Average(change => change * change));
    }

    /// <summary>
    /// The intercept, and the effects of the country's first female life expectancy, the last gap, female life
    /// expectancy, and its excess over 75.
    /// </summary>
    public IReadOnlyList<double> Coefficients => coefficients;

    /// <summary>The scale of the regression's errors, in years.</summary>
    public double Scale { get; }

    /// <summary>The degrees of freedom of the regression's errors.</summary>
    public double DegreesOfFreedom { get; }

    /// <summary>
    /// The standard deviation of the walk's steps, in years; <see cref="Scale"/> if fewer than five have been seen.
    /// </summary>
    public double WalkDeviation { get; }

    /// <summary>Fits the model to the periods for which a country has both sexes' life expectancy, in years.</summary>
    public static SexGapModel Fit(IEnumerable<PeriodSeries> female, IEnumerable<PeriodSeries> male) => new(
        PeriodSeries.Panel(
            female, "Female life expectancy", LifeExpectancyModel.Least, LifeExpectancyModel.Most, "years"),
        PeriodSeries.Panel(male, "Male life expectancy", LifeExpectancyModel.Least, LifeExpectancyModel.Most, "years"));

    /// <summary>Male life expectancy, trajectory by trajectory, from the female.</summary>
    public PeriodPaths Project(PeriodPaths female, int seed)
    {
        ArgumentNullException.ThrowIfNull(female);
        if (!countries.TryGetValue(female.Country, out var past)
            || past.Gap.LastYear + PeriodSeries.Step != female.Years[0])
        {
            throw Require.Refusal(
                $"The sex gap was not fitted to {female.Country} up to {female.Years[0] - PeriodSeries.Step}.");
        }

        var male = new PeriodPaths("Male life expectancy", past.Gap, female.Years[^1], female.Count, female.First);
        var b = coefficients;
        var errors = new FutureErrors(seed, "sex gap", female.Country);
        for (var trajectory = 0; trajectory < female.Count; trajectory++)
        {
            errors.Restart(female.First + trajectory);
            var gap = past.Gap.Values[^1];
            for (var period = 0; period < female.Periods; period++)
            {
                var e0 = female[trajectory, period];
                var regressed =
                    b[0] + (b[1] * past.FirstFemale) + (b[2] * gap) + (b[3] * e0) + (b[4] * Math.Max(e0 - Bend, 0));
                var (expected, scale, tails) = e0 > HighestProjected
                    ? (gap, WalkDeviation, 0)
                    : (regressed, Scale, DegreesOfFreedom);
                errors.Follow(tails);
                gap = errors.Next(
                    expected, scale, Math.Min(0, gap), Math.Min(WidestGap, e0 - LifeExpectancyModel.LeastProjected));
                male[trajectory, period] = e0 - gap;
            }
        }

        return male;
    }

    /// <summary>Least squares, reweighted until the t's likelihood stops rising (Liu and Rubin's ECME).</summary>
    private static (double[] Coefficients, double Scale, double Nu) Regress(Matrix<double> terms, Vector<double> gaps)
    {
        const double LeastNu = 1, MostNu = 100, LeastVariance = 1e-12;
        var (weights, variance, nu, fitted) = (Vector<double>.Build.Dense(gaps.Count, 1), 0.0, 4.0, gaps);
        for (var (round, change) = (0, 1.0); round < 500 && change > 1e-7; round++)
        {
            // The pseudo-inverse gives 0 to a term that never varies, as the last does before any country passes 75.
            var weighted = terms.MapIndexed((row, _, term) => term * weights[row]);
            fitted = weighted.TransposeThisAndMultiply(terms).PseudoInverse() * weighted.TransposeThisAndMultiply(gaps);
            var squares = (gaps - (terms * fitted)).Map(error => error * error);
            var before = variance;
            variance = Math.Max(squares * weights / weights.Sum(), LeastVariance);
            nu = Slope(LeastNu) <= 0
                ? LeastNu
                : Slope(MostNu) >= 0 ? MostNu : Brent.FindRoot(Slope, LeastNu, MostNu, 1e-7);
            weights = squares.Map(square => (nu + 1) / (nu + (square / variance)), Zeros.Include);
            change = Math.Abs(1 - (before / variance));

            double Slope(double v) => SpecialFunctions.DiGamma((v + 1) / 2) - SpecialFunctions.DiGamma(v / 2) + 1
                + squares.Average(square =>
                    Math.Log(v / (v + (square / variance))) - ((v + 1) / (v + (square / variance))));
        }

        return (fitted.ToArray(), Math.Sqrt(variance), nu);
    }
}
