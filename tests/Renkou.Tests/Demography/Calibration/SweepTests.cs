using CsCheck;

namespace Renkou.Tests;

public class SweepTests
{
    [Fact]
    public void Keys_are_the_decimals_that_a_user_would_type() => Gen.Select(Gen.Int[-500, 500], Gen.Int[1, 40], Gen.Int[0, 30]).ForAll(
        (first, step, count) =>
        {
            var sweep = Sweep.Over(first / 100.0, (first + (count * step)) / 100.0, step / 100.0, x => 2 * x);

            Assert.Equal(Enumerable.Range(0, count + 1).Select(i => (first + (i * step)) / 100.0), sweep.Keys);
            Assert.All(sweep, run => Assert.Equal(2 * run.Key, run.Value));
        });

    [Fact]
    public void Stops_short_of_a_bound_that_no_step_lands_on() => Assert.Equal([0, 0.4, 0.8], Sweep.Over(0, 1, 0.4, x => x).Keys);

    [Fact]
    public void A_step_that_is_no_decimal_still_lands() => Assert.Equal(2, Sweep.Over(0, 2, 2.0 / 3, x => x).Keys.Last());

    [Theory]
    [InlineData(3, 1, 0.1, "the lower first")]
    [InlineData(double.NaN, 1, 0.1, "The bounds are NaN")]
    [InlineData(1, 3, 0, "The step is 0")]
    [InlineData(1, 3, 1e-9, "the limit is 1,000,000")]
    [InlineData(-1, 1, 1, "at -1, the outcome is NaN")]
    public void Bad_sweeps_are_refused(double from, double to, double step, string cause) =>
        Assert.Contains(cause, Assert.Throws<ArgumentException>(() => Sweep.Over(from, to, step, Math.Sqrt)).Message);
}
