using System.Runtime.CompilerServices;
using static Renkou.CountryVectors;

namespace Renkou;

/// <summary>The sum of two logistic curves. Each climbs from 10% to 90% of its height over its width, which is centred on its middle.</summary>
internal readonly struct DoubleLogistic
{
    private const double Ln81 = 4.394449154672439;

    private readonly CountryVector height1, middle1, slope1, height2, middle2, slope2;

    [MethodImpl(Inline)]
    public DoubleLogistic(
        CountryVector height1, CountryVector middle1, CountryVector width1, CountryVector height2, CountryVector middle2, CountryVector width2)
    {
        (this.height1, this.middle1, slope1) = (height1, middle1, All(Ln81) / width1);
        (this.height2, this.middle2, slope2) = (height2, middle2, All(Ln81) / width2);
    }

    [MethodImpl(Inline)]
    public CountryVector At(CountryVector x)
    {
        var first = CountryVector.One + Exp((middle1 - x) * slope1);
        var second = CountryVector.One + Exp((middle2 - x) * slope2);
        return ((height1 * second) + (height2 * first)) / (first * second);
    }
}
