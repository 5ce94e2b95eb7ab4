using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.RootFinding;

namespace Renkou;

/// <summary>
/// Lee and Carter's model of one sex's mortality, ln m(x, t) = a(x) + b(x) k(t), with k forecast as a random walk with
/// drift. The ages may be single or abridged, and the years unevenly spaced.
/// </summary>
public sealed class LeeCarter
{
    private readonly SortedList<int, DeathRates> observed;
    private readonly double[] a, b, k;
    private readonly bool startsFromFit;

    private LeeCarter(
        SortedList<int, DeathRates> observed, double[] a, double[] b, double[] k, double explained, bool startsFromFit)
    {
        this.startsFromFit = startsFromFit;
        (this.observed, this.a, this.b, this.k, ExplainedVariance) = (observed, a, b, k, explained);
        Index = new SortedDictionary<int, double>(observed.Keys.Zip(k).ToDictionary()).AsReadOnly();

        // Li, Lee and Tuljapurkar's estimates for uneven years, which are the usual ones for yearly data.
        double[] gaps = [.. observed.Keys.Zip(observed.Keys.Skip(1), (earlier, later) => (double)later - earlier)];
        var span = gaps.Sum();
        Drift = (k[^1] - k[0]) / span;
        var squares = gaps.Select((gap, i) => Math.Pow(k[i + 1] - k[i] - (Drift * gap), 2)).Sum();
        ShockDeviation = Math.Sqrt(squares / (span - (gaps.Sum(gap => gap * gap) / span)));
        DriftError = ShockDeviation / Math.Sqrt(span);
    }

    /// <summary>The age groups.</summary>
    public AgeGrid Ages => Latest.Ages;

    /// <summary>a(x): each age group's mean log death rate.</summary>
    public IReadOnlyList<double> MeanLogRates => Array.AsReadOnly(a);

    /// <summary>b(x): how fast each group's log rate moves with the index. They add up to 1.</summary>
    public IReadOnlyList<double> Pace => Array.AsReadOnly(b);

    /// <summary>k(t): the level of mortality by year. It adds up to 0, until it is refitted.</summary>
    public IReadOnlyDictionary<int, double> Index { get; }

    /// <summary>
    /// The share of the log rates' variance over time that the fit explains; for a Poisson fit, of the deviance.
    /// </summary>
    public double ExplainedVariance { get; }

    /// <summary>The mean change of the index in a year.</summary>
    public double Drift { get; }

    /// <summary>The standard error of the drift.</summary>
    public double DriftError { get; }

    /// <summary>The standard deviation of one year's change of the index about the drift.</summary>
    public double ShockDeviation { get; }

    private DeathRates Latest => observed.Values[^1];

    /// <summary>
    /// Fits the model by singular value decomposition to at least three years of rates, all above zero.
    /// </summary>
    public static LeeCarter Fit(IEnumerable<KeyValuePair<int, DeathRates>> ratesByYear)
    {
        var observed = Checked(ratesByYear);
        if (observed.FirstOrDefault(pair => pair.Value.Values.Contains(0)) is (var year, { } rates))
        {
            var (sex, age) = (rates.Sex.Word(), rates.Ages[rates.Span.IndexOf(0)]);
            throw Require.Refusal(
                $"The {sex} death rate at age {age} in {year} is 0, which has no logarithm. Use FitPoisson, or Regrouped rates.");
        }

        var logs = Matrix<double>.Build.DenseOfColumns(observed.Values.Select(rates => rates.Values)).PointwiseLog();
        var a = logs.RowSums() / logs.ColumnCount;
        var svd = logs.MapIndexed((age, _, log) => log - a[age]).Svd();
        var scale = svd.U.Column(0).Sum();
        if (svd.S[0] < 1e-10 || Math.Abs(scale) < 1e-8)
        {
            throw Require.Refusal(
                $"The death rates of {observed.Keys[0]} to {observed.Keys[^1]} show no common change to fit.");
        }

        var explained = svd.S[0] * svd.S[0] / svd.S.DotProduct(svd.S);
        return new(
            observed, [.. a], [.. svd.U.Column(0) / scale], [.. svd.VT.Row(0) * svd.S[0] * scale], explained,
            startsFromFit: false);
    }

    /// <summary>Fits the model to these years of a function that gives each year's rates.</summary>
    public static LeeCarter Fit(IEnumerable<int> years, Func<int, DeathRates> rates) =>
        Fit(years.Select(year => KeyValuePair.Create(year, rates(year))));

    /// <summary>
    /// Fits the model by Poisson likelihood (Brouhns, Denuit and Vermunt, 2002), so rates may be zero. An age with too
    /// few deaths to fix a pace of its own takes the mean of the others. Forecasts start from the last fitted rates.
    /// </summary>
    /// <param name="years">At least three years.</param>
    /// <param name="rates">A year's death rates.</param>
    /// <param name="personYears">A year's exposure in each age group.</param>
    public static LeeCarter FitPoisson(
        IEnumerable<int> years, Func<int, DeathRates> rates, Func<int, IEnumerable<double>> personYears)
    {
        ArgumentNullException.ThrowIfNull(personYears);
        var observed = Checked(years.Select(year => KeyValuePair.Create(year, rates(year))));
        var (a, b, k, explained) = PoissonLeeCarter.Fit(
            observed, [.. observed.Select(pair => Exposure(pair.Value.Ages, pair.Key, personYears))]);
        return new(observed, a, b, k, explained, startsFromFit: true);
    }

    /// <summary>
    /// Lee and Carter's second stage: each year's index changed to give that year's total deaths. It is not centred
    /// again.
    /// </summary>
    /// <param name="personYears">The exposure in each age group, for a year.</param>
    public LeeCarter RefitToDeaths(Func<int, IEnumerable<double>> personYears)
    {
        ArgumentNullException.ThrowIfNull(personYears);
        return WithIndex(observed.Select((pair, t) =>
        {
            var exposure = Exposure(Ages, pair.Key, personYears);
            var deaths = exposure.Zip(pair.Value.Values, (lived, rate) => lived * rate).Sum();
            double Excess(double index) =>
                Math.Log(exposure.Select((lived, x) => lived * Math.Exp(a[x] + (b[x] * index))).Sum() / deaths);
            return deaths > 0
                ? Root(Excess, t, "deaths")
                : throw Require.Refusal($"The exposure of {pair.Key} is 0 at every age.");
        }));
    }

    /// <summary>
    /// Lee and Miller's second stage: each year's index changed to give that year's life expectancy at birth.
    /// </summary>
    public LeeCarter RefitToLifeExpectancy() => WithIndex(observed.Values.Select((rates, t) =>
    {
        var target = rates.LifeTable().LifeExpectancy();
        return Root(index => Rates(index).LifeTable().LifeExpectancy() - target, t, "life expectancy");
    }));

    /// <summary>
    /// The model's rates at a value of the index: <c>Rates(Index[year])</c> are a year's fitted rates.
    /// </summary>
    public DeathRates Rates(double index) => FromLogs(a.Select((mean, x) => mean + (b[x] * index)));

    /// <summary>
    /// The index in the last fitted year or a later one. Its standard error covers both the shocks and the drift.
    /// </summary>
    public (double Mean, double StandardError) ForecastIndex(int year)
    {
        double ahead = year >= observed.Keys[^1]
            ? year - observed.Keys[^1]
            : throw Require.Refusal($"A forecast starts from {observed.Keys[^1]}, so it cannot give {year}.");
        return (k[^1] + (Drift * ahead),
            Math.Sqrt((ahead * ShockDeviation * ShockDeviation) + Math.Pow(ahead * DriftError, 2)));
    }

    /// <summary>
    /// The forecast rates. After <c>Fit</c> they start from the last observed rates, so there is no jump.
    /// </summary>
    /// <param name="year">The last fitted year or a later one.</param>
    /// <param name="probability">
    /// 0.9 gives high mortality: the shortest life of any index between the 0.1 and 0.9 quantiles. 0.1 gives the
    /// longest.
    /// </param>
    public DeathRates Forecast(int year, double probability = 0.5)
    {
        if (probability is not (> 0 and < 1))
        {
            throw Require.Refusal($"The probability is {probability}; it must be between 0 and 1, such as 0.975.");
        }

        var (mean, error) = ForecastIndex(year);
        var reach = error * Normal.InvCDF(0, 1, probability);
        var start = startsFromFit ? Rates(k[^1]) : Latest;
        DeathRates At(double shift) =>
            FromLogs(start.Values.Select((rate, x) => Math.Log(rate) + (b[x] * (mean + shift - k[^1]))));
        if (reach == 0 || b.Min() >= 0)
        {
            return At(reach);
        }

        // Where some ages move against the rest, a higher index may lengthen life, and life may be longest inside the
        // range.
        const int Steps = 10;
        return Enumerable.Range(-Steps, (2 * Steps) + 1).Select(step => At(reach * (step / (double)Steps)))
            .MinBy(rates => Math.Sign(reach) * rates.LifeTable().LifeExpectancy())!;
    }

    private static double[] Exposure(AgeGrid ages, int year, Func<int, IEnumerable<double>> personYears) =>
        Require.ByAge(
            ages, personYears(year), FormattableString.Invariant($"The exposure of {year}"), 0, double.MaxValue);

    private static SortedList<int, DeathRates> Checked(IEnumerable<KeyValuePair<int, DeathRates>> ratesByYear)
    {
        ArgumentNullException.ThrowIfNull(ratesByYear);
        SortedList<int, DeathRates> observed = [];
        foreach (var (year, rates) in ratesByYear)
        {
            if (observed.Count > 0 && observed.Values[0] is var other
                && (other.Sex != rates.Sex || !other.Ages.Equals(rates.Ages)))
            {
                throw Require.Refusal(
                    $"The rates of {year} are {rates.Sex.Word()} at ages {rates.Ages}, but those of {observed.Keys[0]} are {other.Sex.Word()} at {other.Ages}.");
            }

            if (!observed.TryAdd(year, rates))
            {
                throw Require.Refusal($"The year {year} appears twice.");
            }
        }

        return observed.Count >= 3
            ? observed
            : throw Require.Refusal($"Lee-Carter needs at least three years, but has {observed.Count}.");
    }

    private DeathRates FromLogs(IEnumerable<double> logs) =>
        new(Latest.Sex, Ages, logs.Select(log => Math.Min(DeathRates.Highest, Math.Exp(log))));

    private LeeCarter WithIndex(IEnumerable<double> index) =>
        new(observed, a, b, [.. index], ExplainedVariance, startsFromFit);

    private double Root(Func<double, double> excess, int t, string what)
    {
        var step = 0.05 / b.Max(Math.Abs);
        var (low, high) = (k[t] - step, k[t] + step);
        return ZeroCrossingBracketing.Expand(excess, ref low, ref high, maxIterations: 8)
            && Brent.TryFindRoot(excess, low, high, 1e-10, 200, out var root)
            ? root
            : throw Require.Refusal($"No value of the index gives the {what} of {observed.Keys[t]}.");
    }
}
