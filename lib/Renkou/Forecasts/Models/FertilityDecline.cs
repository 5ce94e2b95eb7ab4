using static Renkou.CountryVectors;
using V = Renkou.NativeLanes;

namespace Renkou;

/// <summary>
/// Phase II: total fertility falls by a double logistic function of its level (Alkema and others 2011).
/// </summary>
internal sealed class FertilityDecline : StepLikelihood
{
    /// <summary>The places of the shared parameters of the first step of a decline.</summary>
    public const int OpeningMean = 5, OpeningScale = 6;

    private const double LeastUnseenStart = 5.5, MostUnseenStart = 8.8;
    private const int LastNoisyYear = 1980;

    private readonly V[] leastStart, startRange, early, opening;

    private FertilityDecline(StepTable table, ErrorLaw law)
        : base(table, law)
    {
        var starts = Array.ConvertAll(table.Countries, StartLevel);
        leastStart = Pack(table.Blocks * V.Count, c => starts[Math.Min(c, starts.Length - 1)].Least);
        startRange = Pack(starts.Length, c => starts[c].Range);
        early = table.Column((_, step) => step.Year <= LastNoisyYear ? 1 : 0);
        opening = table.Column((country, step) => step.Year == OpeningYear(country) ? 1 : 0);
    }

    public static StepFit Fit(IEnumerable<PeriodSeries> panel, ErrorLaw law, Func<HierarchicalModel, Posterior> sample)
    {
        var table = new StepTable(panel, Steps);
        CountryParameter[] own =
        [
            Pooled("logit_d", "chi", -1.5, 0.6, "psi"),
            Pooled("logit_Delta4", "D4", 0.3, 0.8, "delta4"),
            Pooled("gamma1", "alpha1", -1, 1, "delta1"),
            Pooled("gamma2", "alpha2", 0.5, 1, "delta2"),
            Pooled("gamma3", "alpha3", 1.5, 1, "delta3"),

            // Where U lies in its range. So wide a normal distribution is uniform there.
            new("U_share", new("U_mean", Prior.Fixed(0.5)), new("U_spread", Prior.Fixed(1000)), 0, 1),
            .. law.Own,
        ];
        WorldParameter[] shared =
        [
            new("a", Prior.Uniform(0, 0.2)), new("b", Prior.Uniform(0, 0.2)), new("F", Prior.Uniform(3.5, 6.5)),
            new("sigma0", Prior.Uniform(0.01, 0.6)), new("c", Prior.Uniform(0.8, 2)),
            new("m_tau", Prior.Normal(-0.25, 0.4)), new("s_tau", Prior.GammaPrecision(1, 0.16)), .. law.Shared,
        ];
        var model = new HierarchicalModel(
            "fertility decline", table.Names, own, shared, _ => new FertilityDecline(table, law))
        {
            // A faster decline that starts later or slows sooner looks much the same. Only differences among the gammas
            // matter.
            Ridges = [[1, 0, 1, .. new double[own.Length - 3]], [1, 0, 0, -2, .. new double[own.Length - 4]]],
            Flat = [0, 0, 1, 1, 1, .. new double[own.Length - 5]],
        };
        return new(sample(model), table, law);

        static CountryParameter Pooled(string name, string mean, double centre, double width, string spread) =>
            new(name, new(mean, Prior.Normal(centre, width)), new(spread, Prior.GammaPrecision(1, width * width)));
    }

    /// <summary>
    /// The end of the period that the first step of the decline leads to, if the series shows its start.
    /// </summary>
    public static int? OpeningYear(PeriodSeries series) =>
        FertilityPhases.Of(series.Values).DeclineStart is { } start ? series.Years[start] + PeriodSeries.Step : null;

    /// <summary>The values that U, the level from which the decline began, can take.</summary>
    public static (double Least, double Range) StartLevel(PeriodSeries series) =>
        FertilityPhases.Of(series.Values).DeclineStart is { } start
            ? (series.Values[start], 0)
            : (LeastUnseenStart, MostUnseenStart - LeastUnseenStart);

    /// <summary>A block's curve, and Δ4, the level at which its decline dies away.</summary>
    [MethodImpl(Inline)]
    public static DoubleLogistic Curve(ReadOnlySpan<V> own, V start, out V end)
    {
        var (pace, ending) = 1 / (1 + LanePairs.Exp(new(-own[0], -own[1])));
        var (first, second) = LanePairs.Exp(new(own[2] - own[4], own[3] - own[4]));
        end = 1 + (1.5 * ending);
        V delta3 = (start - end) / (first + second + 1), delta1 = first * delta3;
        var most = 5 * (0.05 + (0.45 * pace));
        return new(
            heights: new(most, -most), middles: new(end + (0.5 * delta3), start - (0.5 * delta1)),
            widths: new(delta3, delta1));
    }

    /// <summary>The expected fall: the curve, but never a rise, and nothing from one child or fewer.</summary>
    [MethodImpl(Inline)]
    public static V Decrement(V curve, V tfr) =>
        V.Where(tfr > 1, V.Max(curve, 0), 0);

    /// <summary>The scale of the errors is greatest at the level F, and falls away on both sides.</summary>
    [MethodImpl(Inline)]
    public static V Scale(ReadOnlySpan<double> shared, V tfr)
    {
        var above = tfr - shared[2];
        return V.Max(shared[3] - V.Max(shared[0] * above, -shared[1] * above), 0.04);
    }

    [MethodImpl(Hot)]
    protected override V FillResiduals(int block, ReadOnlySpan<V> own)
    {
        var curve = Curve(own, leastStart[block] + (startRange[block] * own[5]), out _);
        var (levels, from, to, residuals) = (Table.Levels, Table.From, Table.To, Residuals);
        for (var (row, end) = Table.Rows(block); row < end; row++)
        {
            residuals[row] = to[row] - from[row] + Decrement(curve.At(levels[row]), from[row]);
        }

        return 0;
    }

    [MethodImpl(Hot)]
    protected override void FillWeights(ReadOnlySpan<double> shared)
    {
        var (from, present, weights, offsets) = (Table.From, Table.Present, Weights, Offsets);
        V earlyExcess = shared[4] - 1, openingMean = shared[OpeningMean], openingScale = shared[OpeningScale];
        for (var block = 0; block < LogWeights.Length; block++)
        {
            V product = 1;
            for (var (row, end) = Table.Rows(block); row < end; row++)
            {
                V scale = Scale(shared, from[row]) * (1 + (early[row] * earlyExcess)), opens = opening[row];
                var weight = present[row] / (scale + (opens * (openingScale - scale)));
                product *= weight + (1 - present[row]);
                weights[row] = weight;
                offsets[row] = opens * openingMean;
            }

            LogWeights[block] = V.Log(product);
        }
    }

    private static IEnumerable<ObservedStep> Steps(PeriodSeries series)
    {
        var phases = FertilityPhases.Of(series.Values);
        return StepTable.Of(series, phases.DeclineStart ?? 0, phases.RecoveryStart);
    }
}
