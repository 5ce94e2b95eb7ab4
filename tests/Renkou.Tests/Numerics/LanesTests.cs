using CsCheck;

namespace Renkou.Tests;

public class LanesTests
{
    [Fact]
    public void The_vector_exponential_agrees_with_the_runtimes_at_every_width() =>
        Gen.OneOf(Gen.Double[-700, 700], Gen.Double[-2, 2]).ForAll(
            x =>
            {
                var (native, wide) = (Lanes.Exp<NativeLanes>(x), Lanes.Exp<Lanes512>(x));
                Near.Equal([Math.Exp(x), Math.Exp(x)], [native.Each()[^1], wide.Each()[^1]], relative: 1e-15);
            },
            cases: 2000);

    [Fact]
    public void A_formula_gives_in_each_lane_what_it_gives_for_one_number() => Gen.Double[-9, 9].Array[8].ForAll(
        values =>
    {
        AssertFormula<NativeLanes>(values[..NativeLanes.Count]);
        AssertFormula<Lanes512>(values);
    });

    [Fact]
    public void Spare_lanes_repeat_the_last_value()
    {
        var vector = Lanes.Load<Lanes512>([1, 2, 3]);
        Assert.Equal([1, 2, 3, 3, 3, 3, 3, 3], vector.Each().ToArray());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(131_072)]
    [InlineData(262_144)]
    [InlineData(262_145)]
    public void A_large_array_holds_what_was_asked_for(int length)
    {
        var values = HugePages.Allocate<double>(length);
        values.AsSpan().Fill(1);
        Assert.Equal(length, values.Sum());
    }

    private static void AssertFormula<V>(double[] values)
        where V : unmanaged, ILanes<V>
    {
        var x = Lanes.Load<V>(values);
        var result = V.Where(x > 1 | x < -3, V.Max(1 - (2 * x), 0.5), -Lanes.Abs(x) / 4);

        Assert.Equal(
            values.Select(v => v is > 1 or < -3 ? Math.Max(1 - (2 * v), 0.5) : -Math.Abs(v) / 4),
            result.Each().ToArray());
        Assert.Equal(values.Select((v, lane) => v > 1 ? 1 << lane : 0).Sum(), (int)(x > 1).SignBits);
    }
}
