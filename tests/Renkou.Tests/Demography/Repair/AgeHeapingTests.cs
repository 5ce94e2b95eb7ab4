using CsCheck;

namespace Renkou.Tests;

public class AgeHeapingTests
{
    [SkippableFact]
    public void Indices_match_DemoTools()
    {
        var reference = OutsideFiles.Reference("demotools_age_heaping");
        var counts = reference.Numbers("inputs.counts");
        var census = new Population(2000, AgeGrid.SingleYears(99), counts, new double[counts.Length]);
        var tolerance = reference.Number("tolerance.relative");

        Near.Equal(reference.Number("expected.whipple_numerator_25_60_denominator_23_62"), census.WhippleIndex(), tolerance);
        Near.Equal(reference.Number("expected.myers_original_10_89"), census.MyersIndex(), tolerance);
        Near.Equal(reference.Number("expected.myers_original_23_82"), census.MyersIndex(Sex.Male, 23, 82), tolerance);
    }

    [Fact]
    public void Counts_on_a_straight_line_show_Myers_no_preference() => Gen.Double[0, 9].ForAll(slope =>
        Near.Equal(0, Census(age => 1000 - (slope * age)).MyersIndex(), absolute: 1e-11));

    [Fact]
    public void Round_ages_alone_give_the_highest_values()
    {
        var census = Census(age => age % 10 == 0 ? 1 : 0);
        Near.Equal([5, 90, 1], [census.WhippleIndex(), census.MyersIndex(), census.DigitShares(from: 23, to: 82)[0]], 1e-12);
    }

    [Fact]
    public void Grouped_ages_and_broken_decades_are_refused()
    {
        Assert.Contains("single years",
            Assert.Throws<ArgumentException>(() => Simulated.Flat(AgeGrid.FiveYears(), 1).WhippleIndex()).Message);
        Assert.Contains("whole decades", Assert.Throws<ArgumentException>(() => Census(_ => 1).MyersIndex(to: 85)).Message);
        Assert.Contains("Nobody", Assert.Throws<ArgumentException>(() => Census(_ => 0).WhippleIndex()).Message);
    }

    private static Population Census(Func<int, double> count) =>
        Simulated.Flat(AgeGrid.SingleYears(), 1).Map((_, _, age, _) => count(age.Start));
}
