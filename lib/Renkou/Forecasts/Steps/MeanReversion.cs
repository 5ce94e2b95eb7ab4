using V = Renkou.NativeLanes;

namespace Renkou;

/// <summary>
/// A first-order autoregression. A country's parameters are its long-run level and the share of its distance from that
/// level that outlasts a step; the first shared parameter is the scale of the errors.
/// </summary>
internal sealed class MeanReversion(StepTable table, ErrorLaw law) : StepLikelihood(table, law)
{
    public static double Expected(ReadOnlySpan<double> own, double from) => own[0] + (own[1] * (from - own[0]));

    [MethodImpl(Hot)]
    protected override V FillResiduals(int block, ReadOnlySpan<V> own)
    {
        for (var (row, end) = Table.Rows(block); row < end; row++)
        {
            Residuals[row] = Table.To[row] - own[0] - (own[1] * (Table.From[row] - own[0]));
        }

        return 0;
    }

    protected override void FillWeights(ReadOnlySpan<double> shared) => FillWeights(shared[0], Table.Present);
}
