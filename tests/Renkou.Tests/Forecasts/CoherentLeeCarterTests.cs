using System.Runtime.Intrinsics;
using CsCheck;
using Renkou.Data;

namespace Renkou.Tests;

public class CoherentLeeCarterTests
{
    [SkippableFact]
    public void The_fit_and_its_rotation_equal_MortCasts()
    {
        var reference = OutsideFiles.Reference("mortcast_coherent_lee_carter");
        var (model, tolerance) = (CoherentLeeCarter.Fit(MortCastsChina(), fromLatest: false), reference.Number("tolerance.absolute"));
        Near.Equal(reference.Numbers("expected.male.ax"), model.Level(Sex.Male), absolute: tolerance);
        Near.Equal(reference.Numbers("expected.female.ax"), model.Level(Sex.Female), absolute: tolerance);
        Near.Equal(reference.Numbers("expected.bx"), model.Response, absolute: tolerance);
        Near.Equal(reference.Numbers("expected.ultimate_bx"), model.UltimateResponse, absolute: tolerance);
        Near.Equal(
            reference.Rows("expected.rotated_bx_rows_by_e0").SelectMany(row => row),
            reference.Numbers("inputs.rotation_mean_e0").SelectMany(model.RotatedResponse), absolute: tolerance);
    }

    [SkippableTheory]
    [InlineData(0, false, true, 105)]
    [InlineData(1, false, false, 105)]
    [InlineData(2, true, true, 0)]
    public void Rates_for_a_life_expectancy_equal_MortCasts(int index, bool fromLatest, bool rotate, int maleFloorFromAge)
    {
        var reference = OutsideFiles.Reference("mortcast_projected_mx");
        var (expected, fitted) = (reference.At("expected.cases")[index]!, CoherentLeeCarter.Fit(MortCastsChina(), fromLatest));
        var model = rotate ? fitted : fitted.Unrotated();
        Mortality[] rates = [.. reference.Numbers("inputs.female_e0")
            .Zip(reference.Numbers("inputs.male_e0"), (female, male) => model.At(female, male, maleFloorFromAge))];
        foreach (var sex in Sexes.Both)
        {
            var ours = rates.SelectMany(mortality => mortality[sex].Values).ToArray();
            Near.Equal(expected.Rows($"exact_root_{sex.Word()}_mx_rows_by_target").SelectMany(row => row), ours,
                relative: reference.Number("tolerance.exact_root_mx_relative"));
            Near.Equal(expected.Rows($"{sex.Word()}_mx_rows_by_target").SelectMany(row => row), ours,
                relative: reference.Number("tolerance.peer_mx_relative"));
        }
    }

    [Theory]
    [InlineData(1970)]
    [InlineData(1995)]
    [InlineData(2020)]
    public void Any_country_reaches_any_life_expectancy(int origin)
    {
        var world = UnitedNations.World.Until(origin);
        var patterns = new WorldPatterns(world, origin);
        var gaps = Gen.OneOf(Gen.Double[-3, 14], Gen.Double[0, 0.2]);
        Gen.Select(Gen.Int[0, world.Count - 1], Gen.Double[20, 110], gaps, Gen.Bool).ForAll((country, female, gap, single) =>
        {
            var model = patterns.MortalityOf(world[country]);
            var rates = (single ? model.BySingleAges() : model).At(female, female - gap);
            double[] targets = [female - gap, female];
            Near.Equal(targets, Sexes.Both.Select(sex => PublishedLifeTable.Of(rates[sex]).LifeExpectancy()), absolute: 1e-4);

            // The library's table has other rules where n m passes 1, which for infants takes a life expectancy under 20.
            if (targets.Min() > 20)
            {
                Near.Equal(targets, Sexes.Both.Select(sex => rates[sex].LifeTable().LifeExpectancy()), absolute: 0.01);
            }

            Assert.True(gap < 0.11 || rates.Male.Values.Zip(rates.Female.Values).All(rate => rate.First >= rate.Second));
        }, cases: 300);
    }

    [Theory]
    [InlineData(1990)]
    [InlineData(2020)]
    public unsafe void A_search_from_the_last_one_meets_its_target_exactly(int origin)
    {
        var world = UnitedNations.World.Until(origin);
        var (patterns, random) = (new WorldPatterns(world, origin), new Random(origin));
        Assert.All(world, country =>
        {
            var model = patterns.MortalityOf(country);
            using var tables = new MatchedLifeTables<Vector128<double>, Lanes128>(model, lastMove: 0.25);
            for (var i = 0; i < 200; i++)
            {
                var female = 25 + (90 * random.NextDouble());
                var male = female - (15 * Math.Pow(random.NextDouble(), 3));
                tables.Match(Vector128.Create(female), Vector128.Create(male));
                Near.Equal(male, Rows<Vector128<double>, Lanes128>.Sum(tables.PersonYears(Sex.Male), model.Ages.Count)[0], absolute: 1e-6);
            }
        });
    }

    [Fact]
    public void What_cannot_be_fitted_or_reached_is_refused()
    {
        Mortality[] japan = [.. UnitedNations.Country("Japan").Mortality.Values];
        Refuses("at least two periods", () => CoherentLeeCarter.Fit(japan[..1]));
        Refuses("no trend", () => CoherentLeeCarter.Fit([japan[0], japan[0]]));
        Refuses("is 0", () => CoherentLeeCarter.Fit([japan[0], japan[1].Scaled(0)]));
        Refuses("not 0, 1-4", () => CoherentLeeCarter.Fit([China.Mortality(2010), China.Mortality(2020)]));
        Refuses("male life expectancy of -1", () => CoherentLeeCarter.Fit(japan).At(80, -1));
        Refuses("life expectancy of NaN", () => CoherentLeeCarter.Fit(japan).At(double.NaN, 80));

        static void Refuses(string cause, Func<object> call) => Assert.Contains(cause, Assert.Throws<ArgumentException>(call).Message);
    }

    /// <summary>MortCast gives its open group the rate that a closed one would have.</summary>
    private static IEnumerable<Mortality> MortCastsChina()
    {
        var inputs = OutsideFiles.Reference("mortcast_coherent_lee_carter").At("inputs");
        return Enumerable.Range(0, 14).Select(period =>
        {
            DeathRates Observed(Sex sex) =>
                new(sex, AgeGrid.Abridged(), inputs.Rows($"{sex.Word()}_mx_rows_by_age").Select(age => age[period]));
            var law = CoherentKannisto.Fit(new(Observed(Sex.Male), Observed(Sex.Female)), 80, 99);
            return law.Extend(130).Map(rates =>
                rates.Map((age, rate) => age.IsOpen ? (rates.Sex == Sex.Male ? law.Male : law.Female).Rate(132.5) : rate));
        });
    }
}
