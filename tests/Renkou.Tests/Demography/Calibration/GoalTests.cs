using CsCheck;

namespace Renkou.Tests;

public class GoalTests
{
    [Fact]
    public void Finds_the_root_of_Wallis_cubic() => Near.Equal(2.0945514815423266, Goal.Seek(x => (x * x * x) - (2 * x), 5, 2, 3), 1e-12);

    [Fact]
    public void Recovers_the_fertility_behind_a_projection()
    {
        var start = Simulated.Flat(AgeGrid.FiveYears(), 1e7);
        var mortality = Simulated.Mortality(start.Ages);
        double Old(double tfr) => new ProjectionModel(mortality, Simulated.Fertility(tfr)).Project(start, 2070).End.Share(65);

        Gen.Double[0.5, 4].ForAll(tfr => Near.Equal(tfr, Goal.Seek(Old, Old(tfr), 0.5, 4), 1e-9), cases: 20);
    }

    [Fact]
    public void Units_do_not_matter() => Gen.Select(Gen.Int[-12, 12], Gen.Int[-12, 12]).ForAll((across, up) =>
    {
        var (unit, size) = (Math.Pow(10, across), Math.Pow(10, up));
        Near.Equal(Math.Log(7) * unit, Goal.Seek(x => size * Math.Exp(x / unit), 7 * size, 0, 5 * unit), 1e-10);
    });

    [Theory]
    [InlineData(0.75, 0.5)]
    [InlineData(0.999999, 0.999)]
    public void Finds_a_target_that_only_the_middle_reaches(double target, double root) =>
        Near.Equal(root, Goal.Seek(x => x * (2 - x), target, 0, 2.3), 1e-8);

    [Fact]
    public void A_bound_may_be_the_answer() => Assert.Equal([1, 3], [Goal.Seek(x => x, 1, 1, 3), Goal.Seek(x => x, 3, 1, 3)]);

    [Fact]
    public void What_cannot_be_solved_is_refused_with_the_cause()
    {
        Refused("out of reach: from 1 to 3, the outcome ranges from 1 to 9.", () => Goal.Seek(x => x * x, 10, 1, 3));
        Refused("ranges from -0.69 to 1.", () => Goal.Seek(x => x * (2 - x), 2, 0, 2.3));
        Refused("jumps over the target 2.5 at 3", () => Goal.Seek(Math.Floor, 2.5, 0, 10));
        Refused("at -1, the outcome is NaN", () => Goal.Seek(Math.Sqrt, 1, -1, 4));
        Refused("With the parameter at -1: Total fertility", () => Goal.Seek(tfr => Simulated.Fertility(tfr).Total, 1, -1, 4));
        Refused("the lower first", () => Goal.Seek(x => x, 1, 3, 0));
        Refused("The target is NaN", () => Goal.Seek(x => x, double.NaN, 0, 1));
    }

    private static void Refused(string cause, Func<object> attempt) =>
        Assert.Contains(cause, Assert.Throws<ArgumentException>(attempt).Message);
}
