using CsCheck;

namespace Renkou.Tests;

public class GraduationTests
{
    private static readonly Gen<GraduationMethod> Method = Gen.Enum<GraduationMethod>();

    [SkippableTheory]
    [InlineData(GraduationMethod.Sprague, "sprague")]
    [InlineData(GraduationMethod.BeersOrdinary, "beers_ordinary")]
    [InlineData(GraduationMethod.BeersModified, "beers_modified")]
    public void Multipliers_match_DemoTools(GraduationMethod method, string key)
    {
        var reference = OutsideFiles.Reference("demotools_graduation");
        var (groups, expected) = (reference.Numbers("inputs.counts"), reference.Numbers($"expected.{key}"));
        var tolerance = reference.Number("tolerance.absolute");
        var (counts, repairs) = Graduation.Split(groups, method);

        Near.Equal(expected, [.. GraduationMultipliers.Apply(groups[..^1], method), groups[^1]], absolute: tolerance);
        Near.Equal(expected.Where(count => count < 0), repairs.Select(repair => repair.RawCount), absolute: tolerance);
        Near.Equal(expected[..90], counts.Take(90), absolute: tolerance);
    }

    [Fact]
    public void Counts_on_a_parabola_are_recovered_exactly() =>
        Gen.Select(Method, Gen.Int[5, 20], Gen.Double[-10, 10], Gen.Double[0, 1]).ForAll((method, groups, slope, curve) =>
        {
            double[] years = [.. Enumerable.Range(0, 5 * groups).Select(age => 2000 + (slope * age) + (curve * age * age))];
            Near.Equal([.. years, 7], Graduation.Split([.. years.Chunk(5).Select(group => group.Sum()), 7], method).Counts, 1e-11);
        });

    [Fact]
    public void Any_counts_keep_their_totals_and_none_is_negative() =>
        Gen.Select(Method, Gen.OneOf(Gen.Const(0.0), Gen.Double[0, 1e6]).Array[6, 21]).ForAll((method, groups) =>
        {
            var counts = Graduation.Split(groups, method).Counts;
            Assert.All(counts, count => Assert.True(count >= 0));
            Near.Equal(groups.Sum(), counts.Sum(), 1e-12);
            if (method != GraduationMethod.BeersModified)
            {
                Near.Equal(groups, counts.Chunk(5).Select(group => group.Sum()), 1e-12, 1e-8);
            }
        });

    [Fact]
    public void A_repair_names_its_region_sex_and_age()
    {
        var ages = AgeGrid.FiveYears(25);
        var rural = new Population(2020, ages, [9, 9, 9, 9, 9, 9], [900, 800, 700, 100, 1, 9], "rural");
        var (graduated, repairs) = Population.Combine(Simulated.Flat(ages, 5, "city"), rural).Graduated();

        Assert.NotEmpty(repairs);
        Assert.All(repairs, repair =>
            Assert.Equal(("rural", Sex.Female, 0), (repair.Region, repair.Sex, graduated["rural", Sex.Female, repair.Age])));
        Near.Equal(1, graduated["city", Sex.Male, 13], 1e-12);
    }

    [Fact]
    public void Too_few_groups_and_negative_counts_are_refused()
    {
        Assert.Contains("five closed groups", Assert.Throws<ArgumentException>(() => Graduation.Split([1, 2, 3, 4, 5])).Message);
        Assert.Contains("age 5-9", Assert.Throws<ArgumentException>(() => Graduation.Split([1, -2, 3, 4, 5, 6])).Message);
    }
}
