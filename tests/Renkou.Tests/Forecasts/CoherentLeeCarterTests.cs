using System.Text.Json.Nodes;
using CsCheck;
using MathNet.Numerics.RootFinding;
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
    public void The_fit_gives_MortCasts_rates_by_MortCasts_life_table(int index, bool fromLatest, bool rotate, int maleFloorFromAge)
    {
        var reference = OutsideFiles.Reference("mortcast_projected_mx");
        var model = CoherentLeeCarter.Fit(MortCastsChina(), fromLatest);
        Mortality[] rates = [.. reference.Numbers("inputs.female_e0").Zip(reference.Numbers("inputs.male_e0"),
            (female, male) => Solved(model, female, male, PublishedLifeTable.Of, rotate, maleFloorFromAge))];

        AssertRates(reference.At("expected.cases")[index]!, "exact_root_", rates, reference.Number("tolerance.exact_root_mx_relative"));
        AssertRates(reference.At("expected.cases")[index]!, "", rates, reference.Number("tolerance.peer_mx_relative"));
    }

    [SkippableFact]
    public void Rates_for_a_life_expectancy_are_that_solution_by_our_life_table_and_close_to_MortCasts()
    {
        var (reference, model) = (OutsideFiles.Reference("mortcast_projected_mx"), CoherentLeeCarter.Fit(MortCastsChina()));
        var targets = reference.Numbers("inputs.female_e0").Zip(reference.Numbers("inputs.male_e0")).ToArray();
        Mortality[] rates = [.. targets.Select(target => model.At(target.First, target.Second))];

        Near.Equal(
            targets.Select(target => Solved(model, target.First, target.Second, one => one.LifeTable())).SelectMany(BothSexes),
            rates.SelectMany(BothSexes), relative: 1e-9);
        AssertRates(reference.At("expected.cases")[2]!, "", rates, reference.Number("tolerance.peer_mx_relative"));

        static IEnumerable<double> BothSexes(Mortality mortality) => mortality.Male.Values.Concat(mortality.Female.Values);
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
            Near.Equal(targets, Sexes.Both.Select(sex => rates[sex].LifeTable().LifeExpectancy()), absolute: 1e-8);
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
            using var tables = new MatchedLifeTables<NativeLanes>(model, lastMove: 0.25);
            for (var i = 0; i < 200; i++)
            {
                var female = 25 + (90 * random.NextDouble());
                var male = female - (15 * Math.Pow(random.NextDouble(), 3));
                tables.Match(female, male);
                Near.Equal(male, Rows<NativeLanes>.Sum(tables[Sex.Male].PersonYears, model.Ages.Count).First, absolute: 1e-6);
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

    private static void AssertRates(JsonNode expected, string prefix, Mortality[] rates, double relative) =>
        Assert.All(Sexes.Both, sex => Near.Equal(
            expected.Rows($"{prefix}{sex.Word()}_mx_rows_by_target").SelectMany(row => row),
            rates.SelectMany(mortality => mortality[sex].Values), relative));

    /// <summary>The rates exp(a + B k) with two life expectancies, by a plain search on any life table.</summary>
    private static Mortality Solved(
        CoherentLeeCarter model, double female, double male, Func<DeathRates, LifeTable> table, bool rotate = true,
        int maleFloorFromAge = 0)
    {
        var response = rotate ? model.RotatedResponse((female + male) / 2) : model.Response;
        var women = Reaching(Sex.Female, female, floor: _ => 0);
        return new(Reaching(Sex.Male, male, age => age >= maleFloorFromAge ? women[age] : 0), women);

        DeathRates Reaching(Sex sex, double years, Func<int, double> floor)
        {
            DeathRates At(double k) => new(sex, model.Ages, model.Ages.Select(
                (age, x) => Math.Max(floor(age.Start), Math.Exp(model.Level(sex)[x] + (response[x] * k)))));
            return At(Brent.FindRoot(k => table(At(k)).LifeExpectancy() - years, -1000, 20, 1e-11, 500));
        }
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
