using V = Renkou.NativeLanes;

namespace Renkou;

/// <summary>Female life expectancy gains a double logistic function of its level (Raftery and others 2013).</summary>
internal sealed class LifeExpectancyGain(StepTable table, ErrorLaw law, V[] fixedWeights) : StepLikelihood(table, law)
{
    private const double LeastSum = 30, MostSum = 86;

    public static StepFit Fit(
        StepTable table, ErrorLaw law, Func<double, double> errorScale, Func<HierarchicalModel, Posterior> sample)
    {
        CountryParameter[] own =
        [
            // The world's first two widths have two modes, which give the same curve over the range of the data.
            Pooled("Delta1", 100, 13.2183, 12.2311, 19.1568, judged: false),
            Pooled("Delta2", 100, 40.9121, 7.8385, 22.4103, judged: false),
            Pooled("Delta3", 50, 9.4620, 13.7835, 14.8666),
            Pooled("Delta4", 100, 22.1044, 5.6280, 21.5181),
            Pooled("k", 10, 2.7478, 2.7677, 2.7678),
            Pooled("z", 0.653, 0.6270, 0.0714, 0.2650),
            .. law.Own,
        ];
        WorldParameter[] shared = [new("omega", Prior.Uniform(0, 10)), .. law.Shared];
        var weights = table.Column((_, step) => 1 / errorScale(step.From));
        var model = new HierarchicalModel(
            "life expectancy", table.Names, own, shared, _ => new LifeExpectancyGain(table, law, weights))
        {
            // Trading one width for the next leaves the slowdown where it was.
            Ridges = [Along(1, -1), Along(0, -1, 1), Along(0, 1, 0, -1)],
            Allows = world => world[0] + world[1] + world[2] + world[3] is >= LeastSum and <= MostSum,
        };
        return new(sample(model), table, law);

        double[] Along(params double[] first) => [.. first, .. new double[own.Length - first.Length]];

        static CountryParameter Pooled(
            string name, double upper, double mean, double width, double spread, bool judged = true) => new(
            $"{name}_c",
            new(name, Prior.Normal(mean, width, 0, upper)) { Judged = judged },
            new($"sigma_{name}", Prior.GammaPrecision(2, spread * spread)) { Judged = judged },
            0,
            upper);
    }

    [MethodImpl(Inline)]
    public static DoubleLogistic Curve(ReadOnlySpan<V> own) => new(
        heights: new(own[4], own[5] - own[4]),
        middles: new(own[0] + (0.5 * own[1]), own[0] + own[1] + own[2] + (0.5 * own[3])),
        widths: new(own[1], own[3]));

    [MethodImpl(Hot)]
    protected override V FillResiduals(int block, ReadOnlySpan<V> own)
    {
        var (curve, levels, from, to, residuals) = (Curve(own), Table.Levels, Table.From, Table.To, Residuals);
        for (var (row, end) = Table.Rows(block); row < end; row++)
        {
            residuals[row] = to[row] - from[row] - curve.At(levels[row]);
        }

        var sum = own[0] + own[1] + own[2] + own[3];
        return V.Where(sum < LeastSum | sum > MostSum, double.NegativeInfinity, 0);
    }

    protected override void FillWeights(ReadOnlySpan<double> shared) => FillWeights(shared[0], fixedWeights);
}
