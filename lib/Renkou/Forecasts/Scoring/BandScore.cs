using MathNet.Numerics.Statistics;

namespace Renkou;

/// <summary>A forecast beside what then happened.</summary>
/// <param name="Horizon">The years from the last figure that the forecast knew to the outcome.</param>
/// <param name="Band">The forecast.</param>
/// <param name="Outcome">What happened, in the band's units.</param>
public readonly record struct ForecastOutcome(int Horizon, ForecastBand Band, double Outcome)
{
    /// <summary>Each five-year period's band beside what happened, for the periods that both have.</summary>
    internal static IEnumerable<ForecastOutcome> Of(IndicatorPaths paths, PeriodSeries actual) =>
        from year in paths.Years.Intersect(actual.Years)
        select new ForecastOutcome(year - paths.Years[0] + PeriodSeries.Step, paths.Band(year), actual[year]);
}

/// <summary>How well a set of forecasts did. Scores and errors are in the forecasts' units.</summary>
/// <param name="Count">The number of forecasts.</param>
/// <param name="Coverage80">The share of outcomes within their 80% band, from 0 to 1.</param>
/// <param name="Coverage95">The share within their 95% band.</param>
/// <param name="IntervalScore80">
/// The mean of the 80% band's width plus 10 times the distance by which it missed (Gneiting and Raftery 2007). Lower is
/// better, and neither widening nor narrowing an honest band improves it.
/// </param>
/// <param name="IntervalScore95">The same for the 95% band, with 40 times the miss.</param>
/// <param name="MedianError">The median distance between a forecast's median and its outcome.</param>
/// <param name="Bias">The median of the forecast's median less the outcome: positive where forecasts ran high.</param>
public sealed record BandScore(
    int Count, double Coverage80, double Coverage95, double IntervalScore80, double IntervalScore95, double MedianError,
    double Bias)
{
    /// <summary>The score of all the forecasts together.</summary>
    public static BandScore Of(IEnumerable<ForecastOutcome> outcomes)
    {
        ArgumentNullException.ThrowIfNull(outcomes);
        ForecastOutcome[] all = [.. outcomes];
        if (all.Length == 0)
        {
            throw new ArgumentException("There are no forecasts to score.");
        }

        foreach (var (index, (_, b, outcome)) in all.Index())
        {
            var rises = b.Lower95 <= b.Lower80 && b.Lower80 <= b.Median && b.Median <= b.Upper80
                && b.Upper80 <= b.Upper95;
            if (!rises || !double.IsFinite(outcome + b.Lower95 + b.Upper95))
            {
                throw Require.Refusal(
                    $"Forecast {index + 1} needs a finite outcome and a band that rises, but has {outcome} and {b}.");
            }
        }

        var (coverage80, score80) = Interval(all, 0.8, band => (band.Lower80, band.Upper80));
        var (coverage95, score95) = Interval(all, 0.95, band => (band.Lower95, band.Upper95));
        double[] errors = [.. all.Select(one => one.Band.Median - one.Outcome)];
        return new(
            all.Length, coverage80, coverage95, score80, score95, errors.Select(Math.Abs).Median(), errors.Median());
    }

    /// <summary>A score for each horizon, from the nearest to the farthest.</summary>
    public static IReadOnlyDictionary<int, BandScore> ByHorizon(IEnumerable<ForecastOutcome> outcomes) =>
        new SortedDictionary<int, BandScore>(outcomes.GroupBy(one => one.Horizon).ToDictionary(group => group.Key, Of));

    private static (double Coverage, double Score) Interval(
        ForecastOutcome[] all, double level, Func<ForecastBand, (double Lower, double Upper)> bounds)
    {
        var (held, score) = (0.0, 0.0);
        foreach (var one in all)
        {
            var (lower, upper) = bounds(one.Band);
            var miss = Math.Abs(one.Outcome - Math.Clamp(one.Outcome, lower, upper));
            (held, score) = (held + (miss == 0 ? 1 : 0), score + upper - lower + (2 / (1 - level) * miss));
        }

        return (held / all.Length, score / all.Length);
    }
}
