using CsCheck;
using MathNet.Numerics.Statistics;
using Renkou.Data;
using Xunit.Abstractions;

namespace Renkou.Tests;

/// <summary>The same deaths in wider groups, or with a younger open group, must give nearly the same results.</summary>
public class GroupingTests(ITestOutputHelper output)
{
    private static readonly AgeGrid Single = AgeGrid.SingleYears(), Five = AgeGrid.FiveYears();

    // Simulated rates of a human shape, with life expectancies from about 35 to 90.
    private static readonly Gen<Mortality> Schedules = Gen.Select(Gen.Double[-6, -1.6], Gen.Double[-2.9, -1.9], Gen.Double[0.085, 0.125],
        (logInfants, logitAt80, slope) =>
        {
            var infants = Math.Exp(logInfants);
            DeathRates Rates(Sex sex, double level) => new(sex, Single, Single.Select(age => level * (
                (infants * (age.Start == 0 ? 1 : 0.02 + ((0.1 + (2 * infants)) * Math.Exp(-0.7 * (age.Start - 1)))))
                + (1 / (1 + Math.Exp(-logitAt80 - (slope * (age.Start + (age.IsOpen ? 2 : 0.5) - 80))))))));
            return new Mortality(Rates(Sex.Male, 1.1), Rates(Sex.Female, 0.9));
        });

    public static TheoryData<string, double, double> Coarser => new()
    {
        { "abridged", 0.05, 0.01 }, { "five", 0.05, 0.01 }, { "ten", 0.3, 0.02 }, { "85+", 1e-9, 1e-4 }, { "65+", 1e-9, 1e-4 },
    };

    [Theory]
    [MemberData(nameof(Coarser))]
    public void Coarser_rates_move_life_expectancy_and_a_projection_little(string grouping, double years, double shareOfTotal)
    {
        var ages = grouping switch
        {
            "abridged" => AgeGrid.Abridged(),
            "five" => Five,
            "ten" => AgeGrid.FromStarts(Enumerable.Range(0, 11).Select(i => 10 * i)),
            _ => AgeGrid.SingleYears(grouping == "85+" ? 85 : 65),
        };
        Gen.Select(Schedules, Gen.Double[1.2, 6]).ForAll((mortality, children) =>
        {
            var (coarse, fertility) = (mortality.Regrouped(ages), Simulated.Fertility(children));
            var start = new StablePopulation(Single, mortality, fertility).Structure(1e6);
            double Total(Mortality rates) => new ProjectionModel(rates, fertility).Project(start, 50).End.Total;

            Near.Equal(mortality.Male.LifeTable().LifeExpectancy(), coarse.Male.LifeTable().LifeExpectancy(), absolute: years);
            Near.Equal(Total(mortality), Total(coarse), shareOfTotal);
        }, cases: 40);
    }

    [Theory]
    [InlineData(5, 100, 0.01)]
    [InlineData(1, 85, 0.002)]
    public void A_coarser_population_moves_a_projection_little(int width, int openAge, double shareOfTotal)
    {
        Gen.Select(Schedules, Gen.Double[1.2, 6]).ForAll((mortality, children) =>
        {
            var model = new ProjectionModel(mortality, Simulated.Fertility(children));
            var start = new StablePopulation(Single, mortality, Simulated.Fertility(children)).Structure(1e6);
            var coarse = start.Regrouped(width == 5 ? AgeGrid.FiveYears(openAge) : AgeGrid.SingleYears(openAge));
            Near.Equal(model.Project(start, 50).End.Total, model.Project(coarse, 50).End.Total, shareOfTotal);
        }, cases: 40);
    }

    [Fact]
    public void One_group_under_five_gives_what_the_same_deaths_give_with_infants_apart()
    {
        var table = new DeathRates(Sex.Male, AgeGrid.FiveYears(5), [0.12956, 0.03]).LifeTable();
        Near.Equal([0.432, 0.668], [table.DeathProbabilities[0], table.Survival(table.Ages)[0]], 0.01);
    }

    [SkippableFact]
    public void One_group_under_five_is_within_two_percent_on_the_UNs_schedules()
    {
        double[] errors = [.. UnitedNationsFiles.Mortality.Values.SelectMany(both => new[] { both.Male, both.Female }).Select(rates =>
        {
            var (apart, together) = (rates.LifeTable(), rates.Regrouped(Five).LifeTable());
            return Math.Max(
                Math.Abs((together.DeathProbabilities[0] / (1 - apart.Survivors[2])) - 1),
                Math.Abs((together.Survival(Five)[0] / apart.Survival(Five)[0]) - 1));
        })];
        var within = errors.Count(error => error <= 0.02);
        output.WriteLine($"{within} of {errors.Length} within 2%; median {errors.Median():P4}, worst {errors.Max():P2}");
        Assert.InRange(within / (double)errors.Length, 0.99, 1);
    }

    [SkippableFact]
    public void Mali_from_1950_ends_nearly_the_same_with_one_group_under_five()
    {
        const int Mali = 466;
        var people = UnitedNationsFiles.Read("pop_1july_all.csv.gz", "pop_male", "pop_female")[(Mali, 1950)];
        double Total(AgeGrid ages) =>
            new ProjectionModel(step => UnitedNationsFiles.Mortality[(Mali, step.Year)].Regrouped(ages), _ => Simulated.Fertility(7))
                .Project(new(1950, Five, people[0], people[1]), 2020).End.Total;
        Near.Equal(Total(AgeGrid.Abridged()), Total(Five), 0.025);
    }

    [Fact]
    public void Rates_that_end_at_85_give_about_as_many_centenarians_as_the_full_rates()
    {
        double Centenarians(Mortality rates) =>
            new ProjectionModel(rates, China.Fertility(2020)).Project(China.Census(2020), 2050).End.Count(100);
        var (raw, to85) = (China.Mortality(2020), AgeGrid.SingleYears(85));
        var repaired = raw.Map(rates => Kannisto.Fit(rates).Extend(100));
        Near.Equal(Centenarians(repaired), Centenarians(repaired.Regrouped(to85)), 0.02);

        // The raw rates stop rising at 95, which no younger age foretells. Level rates from 85 would give twice as many.
        Assert.InRange(Centenarians(raw.Regrouped(to85)), Centenarians(repaired), Centenarians(raw));
    }

    [SkippableFact]
    public void Rates_that_end_at_85_give_about_as_many_years_after_100_on_the_UNs_schedules()
    {
        double[] errors = [.. UnitedNationsFiles.Mortality.Where(pair => pair.Key.Year == 2015).Select(pair => pair.Value.Female)
            .Select(rates => Math.Abs((After100(rates.Regrouped(AgeGrid.Abridged(85)).Regrouped(rates.Ages)) / After100(rates)) - 1))];
        output.WriteLine($"Median {errors.Median():P1}, 90th percentile {errors.Percentile(90):P1}");
        Assert.InRange(errors.Median(), 0, 0.1);

        static double After100(DeathRates rates) => rates.LifeTable().PersonYears[^1];
    }

    [Fact]
    public void A_split_open_group_rises_with_age_and_keeps_its_life_expectancy() =>
        Gen.Select(Schedules, Gen.Int[8, 19], Gen.Bool, Gen.Bool).ForAll((mortality, fives, single, noDeathsBefore) =>
        {
            var given = mortality.Female.Regrouped(AgeGrid.Abridged(5 * fives))
                .Map((age, rate) => noDeathsBefore && age.Start == (5 * fives) - 5 ? 0 : rate);
            var split = given.Regrouped(single ? AgeGrid.SingleYears(110) : AgeGrid.Abridged(110));
            double[] old = [.. split.Values.Skip(split.Ages.IndexOf(5 * fives))];

            Assert.All(old.Zip(old.Skip(1)), pair => Assert.True(pair.First < pair.Second));
            Near.Equal(1 / given.Values[^1], split.LifeTable().LifeExpectancy(5 * fives), 1e-8);
        });

    [Fact]
    public void Rates_that_do_not_age_stay_level_in_a_split_open_group()
    {
        var ages = AgeGrid.SingleYears(60);
        Near.Equal(Single.Select(_ => 0.02), new DeathRates(Sex.Male, ages, ages.Select(_ => 0.02)).Regrouped(Single).Values, 1e-12);
    }

    [Fact]
    public void Any_rates_can_be_regrouped_and_a_split_first_group_keeps_its_rate() =>
        Gen.Select(Gen.OneOf(Gen.Const(0.0), Gen.Double[0, 0.1], Gen.Double[0, 1], Gen.Double[0, 10]).Array[13], Gen.Double[0.001, 2])
            .ForAll((closed, open) =>
            {
                var rates = new DeathRates(Sex.Male, AgeGrid.FiveYears(65), [.. closed, open]);
                Near.Equal(closed[0], rates.Regrouped(AgeGrid.Abridged()).Regrouped(Five)[0], 1e-6, 1e-100);
                Assert.All(rates.SplitAt(Single).LifeTable().Survival(Single).Values, ratio => Assert.InRange(ratio, 0, 1));
            }, cases: 300);

    [Fact]
    public void Counts_and_rates_join_by_their_exposure_even_where_an_age_has_nobody()
    {
        var (ages, wider) = (AgeGrid.SingleYears(3), AgeGrid.FromStarts([0, 2]));
        Near.Equal([0.01, 0.3], DeathRates.FromCounts(Sex.Male, ages, [4, 0, 3, 0], [100, 300, 10, 0], wider).Values, 1e-12);
        Near.Equal([0.01, 0.2], new DeathRates(Sex.Male, ages, [0.04, 0, 0.3, 0]).Regrouped(wider, [100, 300, 10, 5]).Values, 1e-12);
        Assert.InRange(new DeathRates(Sex.Male, ages, [0.04, 0, 0.3, 0]).Regrouped(wider)[2], 0.25, 0.3);
    }
}
