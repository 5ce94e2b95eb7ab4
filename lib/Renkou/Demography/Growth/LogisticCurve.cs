using MathNet.Numerics;
using static System.FormattableString;

namespace Renkou;

/// <summary>Growth towards a ceiling K: x(t) = K / (1 + (K / initial - 1) × exp(-rate × (t - origin))).</summary>
public sealed record LogisticCurve
{
    // A series that has covered under 1% of the way is exponential to within its noise.
    private const double FarthestCeiling = 100;

    /// <summary>
    /// The curve that has the value <paramref name="initial"/> in the year <paramref name="origin"/>.
    /// </summary>
    /// <param name="ceiling">The carrying capacity K, in the unit of the values.</param>
    /// <param name="rate">The positive growth rate per year far below the ceiling.</param>
    /// <param name="origin">The year from which time is counted.</param>
    /// <param name="initial">The value at the origin, between zero and the ceiling.</param>
    public LogisticCurve(double ceiling, double rate, int origin, double initial)
    {
        if (!double.IsFinite(rate) || rate <= 0)
        {
            throw new ArgumentException(Invariant($"A logistic curve needs a positive, finite rate, not {rate}."));
        }

        if (!(double.IsFinite(ceiling) && initial > 0 && initial < ceiling))
        {
            throw new ArgumentException(
                Invariant(
                    $"The value for {origin}, {initial}, must lie between zero and a finite ceiling, here {ceiling}."));
        }

        (Ceiling, Rate, Origin, Initial) = (ceiling, rate, origin, initial);
    }

    /// <summary>The carrying capacity K, in the unit of the values.</summary>
    public double Ceiling { get; }

    /// <summary>The continuous growth rate per year far below the ceiling. At x it is Rate × (1 - x / K).</summary>
    public double Rate { get; }

    /// <summary>The year from which time is counted.</summary>
    public int Origin { get; }

    /// <summary>The value at the origin.</summary>
    public double Initial { get; }

    /// <summary>The year in which the curve is at half its ceiling and rises fastest.</summary>
    public double Midpoint => Origin + Math.Log(Ceiling / Initial - 1) / Rate;

    /// <summary>The value in a year.</summary>
    public double At(double year) => Ceiling * SpecialFunctions.Logistic(Rate * (year - Midpoint));

    /// <summary>The curve with the same ceiling and rate, moved in time to pass through one point.</summary>
    public LogisticCurve Through(int year, double value) => new(Ceiling, Rate, year, value);

    /// <summary>
    /// Regresses the relative growth rate on the value, (dx/dt) / x = r - (r / K) x. The curve starts from the first
    /// observation.
    /// </summary>
    /// <param name="years">At least three rising years (four for central differences); gaps are allowed.</param>
    /// <param name="values">A positive value for each year.</param>
    /// <param name="differences">How dx/dt is estimated.</param>
    public static LogisticCurve FitLinearised(
        IEnumerable<int> years, IEnumerable<double> values, Differences differences = Differences.Central)
    {
        var (back, ahead) = differences switch
        {
            Differences.Forward => (0, 1),
            Differences.Backward => (1, 0),
            Differences.Central => (1, 1),
            _ => throw new ArgumentOutOfRangeException(
                nameof(differences), differences, "Choose forward, backward or central."),
        };
        var series = new ObservedSeries(years, values, fewest: 2 + back + ahead, "a linearised logistic fit");
        RequireGrowth(series);
        var (t, x) = (series.Elapsed, series.Scaled);
        var growth = Enumerable.Range(back, x.Length - back - ahead)
            .Select(i => (x[i + ahead] - x[i - back]) / (t[i + ahead] - t[i - back]) / x[i]);
        var (rate, slope) = Fit.Line(x[back..^ahead], [.. growth]);
        if (!(rate > 0 && -slope > rate / FarthestCeiling))
        {
            throw NoCeiling();
        }

        return new(rate / -slope * series.Largest, rate, series.Years[0], series.Values[0]);
    }

    /// <summary>Takes the ceiling as known and fits a straight line to the logit, ln(x / (K - x)).</summary>
    /// <param name="years">At least two rising years; gaps are allowed. The first is the origin.</param>
    /// <param name="values">A value between zero and the ceiling for each year.</param>
    /// <param name="ceiling">The assumed ceiling, in the unit of the values.</param>
    public static LogisticCurve FitLogit(IEnumerable<int> years, IEnumerable<double> values, double ceiling)
    {
        var series = new ObservedSeries(years, values, fewest: 2, "a logit fit");
        if (!double.IsFinite(ceiling) || ceiling <= series.Largest)
        {
            var year = series.Years[Array.IndexOf(series.Values, series.Largest)];
            throw new ArgumentException(
                Invariant(
                    $"The ceiling, {ceiling}, must be finite and above every value, but {year} has {series.Largest}."));
        }

        var (intercept, slope) =
            Fit.Line(series.Elapsed, [.. series.Values.Select(x => SpecialFunctions.Logit(x / ceiling))]);
        return slope > 0 && series.Values.Min() < series.Largest
            ? new(ceiling, slope, series.Years[0], ceiling * SpecialFunctions.Logistic(intercept))
            : throw NoGrowth();
    }

    /// <summary>
    /// Minimises the squared errors of the values themselves. The estimates are <c>Ceiling</c>, <c>Rate</c> and
    /// <c>Initial</c>.
    /// </summary>
    /// <param name="years">At least four rising years; gaps are allowed. The first is the origin.</param>
    /// <param name="values">A positive value for each year.</param>
    /// <param name="start">Where the search begins; by default the best of a range of logit fits.</param>
    public static CurveFit<LogisticCurve> FitNonlinear(
        IEnumerable<int> years, IEnumerable<double> values, LogisticCurve? start = null)
    {
        var series = new ObservedSeries(years, values, fewest: 4, "a nonlinear logistic fit");
        RequireGrowth(series);
        start ??= BestLogitFit(series);
        var (origin, span, scale) = (series.Years[0], series.Elapsed[^1], series.Largest);

        // Searching over 1 / x = p0 + exp(p1 - p2 t) lets 1 / K pass through zero where K itself would run away.
        static double Model(double[] p, double t) => 1 / (p[0] + Math.Exp(p[1] - p[2] * t));
        static double[] Slopes(double[] p, double t)
        {
            var (square, gap) = (Math.Pow(Model(p, t), 2), Math.Exp(p[1] - p[2] * t));
            return [-square, -square * gap, square * gap * t];
        }

        var floor = scale / start.Ceiling;
        double[] guess = [floor, Math.Log(floor) + start.Rate * (start.Midpoint - origin), start.Rate * span];
        var best = NonlinearLeastSquares.Minimise(series, Model, Slopes, guess)
            ?? throw new ArgumentException(
                "The logistic fit does not converge: the series shows no S-shaped approach to a ceiling.");
        if (best[0] < 1 / FarthestCeiling || best[2] <= 0)
        {
            throw NoCeiling();
        }

        var curve = new LogisticCurve(scale / best[0], best[2] / span, origin, scale * Model(best, 0));
        return new(
            curve, series, curve.At, curve.Gradient,
            [(nameof(Ceiling), curve.Ceiling), (nameof(Rate), curve.Rate), (nameof(Initial), curve.Initial)]);
    }

    private static LogisticCurve BestLogitFit(ObservedSeries series) =>
        Generate.LogSpaced(21, -3, 2)
            .Select(headroom => FitLogit(series.Years, series.Values, series.Largest * (1 + headroom)))
            .MinBy(curve =>
                Distance.SSD(series.Scaled, [.. series.Years.Select(year => curve.At(year) / series.Largest)]))!;

    private static void RequireGrowth(ObservedSeries series)
    {
        if (series.Values[^1] <= series.Values[0])
        {
            throw NoGrowth();
        }
    }

    private static ArgumentException NoGrowth() => new("The series does not grow, and a logistic curve can only rise.");

    private static ArgumentException NoCeiling() => new(
        "There is no ceiling in sight: the growth rate does not fall as the series rises. " +
        "Fit an exponential curve, or assume a ceiling and use FitLogit.");

    private double[] Gradient(double year)
    {
        var (x, elapsed) = (At(year), year - Origin);
        var decay = Math.Exp(-Rate * elapsed);
        return [Math.Pow(x / Ceiling, 2) * (1 - decay), elapsed * x * (1 - x / Ceiling),
            Math.Pow(x / Initial, 2) * decay];
    }
}
