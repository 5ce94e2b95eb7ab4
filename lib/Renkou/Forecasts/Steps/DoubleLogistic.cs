using V = Renkou.NativeLanes;

namespace Renkou;

/// <summary>
/// The sum of two logistic curves, each of which climbs from 10% to 90% of its height over a width centred on its
/// middle. Sampling spends most of its time here. In single precision both curves of a block fit in one vector, and the
/// error, about a millionth of the height, is far below that of any data.
/// </summary>
[method: MethodImpl(Inline)]
internal readonly struct DoubleLogistic(LanePairs heights, LanePairs middles, LanePairs widths)
{
    private const double Ln81 = 4.394449154672439;

    private readonly LanePairs slopes = (float)Ln81 / widths;

    /// <summary>One curve of height 1, in full precision.</summary>
    public static double Rise(double x, double middle, double width) => 1 / (1 + Math.Exp(Ln81 * (middle - x) / width));

    /// <param name="x">The level, paired with itself.</param>
    [MethodImpl(Inline)]
    public V At(LanePairs x) => (heights / (1 + LanePairs.Exp((middles - x) * slopes))).Sum;

    [MethodImpl(Inline)]
    public double At(double x) => At((LanePairs)(float)x).First;
}
