namespace Renkou;

/// <summary>
/// Total fertility in five-year periods, learned from all countries at once: a decline along a double logistic curve
/// (Phase II), and then swings around a low level (Phase III). After Alkema and others (2011) and Raftery, Alkema and
/// Gerland (2014).
/// </summary>
public sealed class TfrModel
{
    private const double LeastTfr = 0.5, MostTfr = 12;

    private readonly StepFit decline, recovery;
    private readonly bool staysBelowStart;

    internal TfrModel(
        IEnumerable<PeriodSeries> series, BayesianMethod method, Func<HierarchicalModel, Posterior> sample)
    {
        var panel = PeriodSeries.Panel(series, "Total fertility", 0.1, MostTfr, "children per woman").Values;

        // A peak is known only in hindsight. The UN takes the last one seen as final, and so misses every rise still to
        // come.
        staysBelowStart = method == BayesianMethod.UnitedNations;
        decline = FertilityDecline.Fit(panel, ErrorLaws.Decline(method), sample);
        recovery = FitRecovery(panel, ErrorLaws.Recovery(method), sample);
    }

    /// <summary>Phase II, for every country.</summary>
    public Posterior Decline => decline.Posterior;

    /// <summary>Phase III, for the countries that have reached it.</summary>
    public Posterior Recovery => recovery.Posterior;

    /// <summary>Fits both phases to each country's children per woman.</summary>
    public static TfrModel Fit(
        IEnumerable<PeriodSeries> series, int seed, BayesianMethod method = BayesianMethod.Calibrated,
        SamplerOptions? options = null,
        CancellationToken cancellation = default) =>
            new(series, method, Sampler.InTurn(seed, options, cancellation, 0.9, 1));

    /// <summary>
    /// The expected fall in five years from a level of total fertility. The four deltas add up to the level at which
    /// the decline began: it gathers pace over the first, runs at up to <paramref name="d"/> children a year over the
    /// second, slows over the third, and dies away at the fourth.
    /// </summary>
    public static double Decrement(double tfr, double delta1, double delta2, double delta3, double delta4, double d)
    {
        var start = delta1 + delta2 + delta3 + delta4;
        var curve = 5 * d
            * (DoubleLogistic.Rise(tfr, delta4 + (delta3 / 2), delta3)
                - DoubleLogistic.Rise(tfr, start - (delta1 / 2), delta1));
        return delta1 > 0 && delta3 > 0 && double.IsFinite(tfr + start + d)
            ? FertilityDecline.Decrement(curve, tfr).First
            : throw Require.Refusal(
                $"The curve needs finite numbers, and positive widths delta1 and delta3, here {delta1} and {delta3}.");
    }

    /// <summary>A country's expected fall in five years from this level, in each draw from the posterior.</summary>
    public double[] ExpectedDecrement(string country, double tfr)
    {
        var (index, past) = decline.Find(country);
        var start = FertilityDecline.StartLevel(past);
        return
        [
            .. Enumerable.Range(0, Decline.Count)
                .Select(draw => Fall(CurveOf(Decline.OwnAt(draw, index), start).Curve, tfr)),
        ];
    }

    /// <summary>A country's total fertility in each period up to the one that ends in <paramref name="to"/>.</summary>
    public PeriodPaths Project(string country, int to, int trajectories, int seed) =>
        Project(country, to, trajectories, seed, first: 0);

    internal PeriodPaths Project(string country, int to, int trajectories, int seed, int first)
    {
        var (index, past) = decline.Find(country);
        var paths = new PeriodPaths("Total fertility", past, to, trajectories, first);
        var errors = new FutureErrors(seed, "fertility", past.Country);
        var (start, openingYear, lowestSeen) =
            (FertilityDecline.StartLevel(past), FertilityDecline.OpeningYear(past), past.Values.Min());
        var recovered = Array.IndexOf(Recovery.Model.Countries, past.Country);
        for (var trajectory = 0; trajectory < trajectories; trajectory++)
        {
            var (before, tfr, period, draw) =
                (past.Values[^2], past.Values[^1], 0, Decline.DrawFor(first + trajectory));
            errors.Restart(first + trajectory);
            if (recovered < 0)
            {
                ReadOnlySpan<double> own = Decline.OwnAt(draw, index), shared = Decline.SharedAt(draw);
                var (curve, peak, end) = CurveOf(own, start);
                var highest = staysBelowStart ? peak : MostTfr;
                errors.Follow(decline, draw, own);
                errors.Departure = openingYear > past.LastYear ? 0 : tfr - Expected(before, past.LastYear, shared);
                for (var lowest = lowestSeen; period < paths.Periods && !(lowest <= end && tfr > before); period++)
                {
                    var year = past.LastYear + (PeriodSeries.Step * (period + 1));
                    var scale = year == openingYear
                        ? shared[FertilityDecline.OpeningScale]
                        : FertilityDecline.Scale(shared, tfr).First;
                    (before, tfr) =
                        (tfr, paths[trajectory, period] =
                            errors.Next(Expected(tfr, year, shared), scale, LeastTfr, highest));
                    lowest = Math.Min(period == 0 ? before : lowest, tfr);
                }

                double Expected(double from, int year, ReadOnlySpan<double> shared) =>
                    from - Fall(curve, from) + (year == openingYear ? shared[FertilityDecline.OpeningMean] : 0);
            }

            // A country that recovers only in the forecast takes the world's means as its own.
            draw = Recovery.DrawFor(first + trajectory);
            var reversion = recovered < 0
                ? Recovery.WorldAt(draw)[..Recovery.Model.Own.Length]
                : Recovery.OwnAt(draw, recovered);
            errors.Follow(recovery, draw, reversion);
            errors.Departure = tfr - MeanReversion.Expected(reversion, before);
            for (; period < paths.Periods; period++)
            {
                tfr = paths[trajectory, period] =
                    errors.Next(MeanReversion.Expected(reversion, tfr), Recovery.SharedAt(draw)[0], LeastTfr, MostTfr);
            }
        }

        return paths;
    }

    private static double Fall(in DoubleLogistic curve, double tfr) =>
        FertilityDecline.Decrement(curve.At(tfr), tfr).First;

    private static (DoubleLogistic Curve, double Start, double End) CurveOf(
        ReadOnlySpan<double> own, (double Least, double Range) start)
    {
        var level = start.Least + (start.Range * own[5]);
        var curve = FertilityDecline.Curve([own[0], own[1], own[2], own[3], own[4]], level, out var end);
        return (curve, level, end.First);
    }

    private static StepFit FitRecovery(
        IEnumerable<PeriodSeries> panel, ErrorLaw law, Func<HierarchicalModel, Posterior> sample)
    {
        static int? Start(PeriodSeries series) => FertilityPhases.Of(series.Values).RecoveryStart;
        var table =
            new StepTable(panel.Where(one => Start(one) is not null), one => StepTable.Of(one, Start(one)!.Value));
        CountryParameter[] own =
        [
            new("level", new("mu", Prior.Uniform(0, 2.1)), new("sigma_mu", Prior.Uniform(1e-5, 0.318)), Lower: 0),
            new("inertia", new("rho", Prior.Uniform(0, 1)), new("sigma_rho", Prior.Uniform(1e-5, 0.289)), 0, 1),
            .. law.Own,
        ];
        WorldParameter[] shared = [new("sigma_eps", Prior.Uniform(1e-5, 0.5)), .. law.Shared];
        return new(
            sample(new("fertility recovery", table.Names, own, shared, _ => new MeanReversion(table, law))),
            table, law);
    }
}
