using CsCheck;
using MathNet.Numerics.Statistics;
using Xunit.Abstractions;

namespace Renkou.Tests;

public class LifeTableRowsTests(ITestOutputHelper output)
{
    [SkippableTheory]
    [InlineData(Sex.Male)]
    [InlineData(Sex.Female)]
    public void MortCasts_q_and_l_columns_give_back_its_rates_from_birth_or_from_60(Sex sex)
    {
        var reference = OutsideFiles.Reference("mortcast_life_table_single_year");
        double[] Column(string name) => reference.Numbers($"expected.{sex.Word()}.{name}");
        var (ages, rates, open) = (AgeGrid.SingleYears(), reference.Numbers($"inputs.mx_{sex.Word()}"), Column("ex")[^1]);

        Near.Equal(rates, DeathRates.FromProbabilities(sex, ages, Column("qx"), open).Values, 1e-6);
        Near.Equal(rates, DeathRates.FromSurvivors(sex, ages, Column("lx"), open).Values, 1e-6);
        Near.Equal(Column("ex")[60..],
            LifeTableRows.FromRates(null, ages.Starts.Skip(60), rates[60..]).Select(row => row.LifeExpectancy), 1e-8);
    }

    [SkippableFact]
    public void Prestons_survivors_for_Austria_give_its_life_expectancies_without_its_separation_factors()
    {
        var reference = OutsideFiles.Reference("preston_austria_1992_life_table");
        var (starts, l, e) = (AgeGrid.Abridged(85).Starts, reference.Numbers("expected.lx"), reference.Numbers("expected.ex"));

        Near.Equal(e, LifeTableRows.FromSurvivors(Sex.Male, starts, l, e[^1]).Select(row => row.LifeExpectancy), absolute: 0.03);
        Near.Equal(e[13], LifeTableRows.FromSurvivors(Sex.Male, starts.Skip(13), l[13..]).LifeExpectancy(60), absolute: 0.1);
    }

    [SkippableFact]
    public void Closing_the_UNs_tables_at_85_by_the_trend_moves_life_expectancy_little()
    {
        double[] errors = [.. UnitedNationsFiles.Mortality.Where(pair => pair.Key.Year == 2015)
            .Select(pair => pair.Value.Female.LifeTable())
            .Select(table => Math.Abs(table.LifeExpectancy()
                - LifeTableRows.FromSurvivors(Sex.Female, table.Ages.Starts.Take(19), table.Survivors.Take(19)).LifeExpectancy(0)))];
        output.WriteLine($"Median {errors.Median():F3} years, 90th percentile {errors.Percentile(90):F3}");
        Assert.InRange(errors.Median(), 0, 0.05);
        Assert.InRange(errors.Percentile(90), 0, 0.3);
    }

    [Fact]
    public void Any_probabilities_are_given_back() =>
        Gen.Select(Gen.OneOf(Gen.Const(0.0), Gen.Double[0, 0.01], Gen.Double[0, 0.999]).Array[10],
            Gen.Int[1, 10], Gen.Int[0, 1].Select(i => 40 * i))
            .ForAll((q, width, first) => Near.Equal([.. q, 1], LifeTableRows
                .FromProbabilities(null, Enumerable.Range(0, 11).Select(i => first + (i * width)), [.. q, 1], 3)
                .Select(row => row.DeathProbability), 1e-6));

    [Fact]
    public void Both_sexes_together_are_the_sexes_weighted_by_their_survivors()
    {
        var mortality = Simulated.Mortality(AgeGrid.Abridged());
        var (men, women) = (mortality.Male.LifeTable(), mortality.Female.LifeTable());
        var both = LifeTableRows.ForBothSexes(mortality, 1.1);
        double[] Mixed(Func<LifeTable, IReadOnlyList<double>> column) =>
            [.. column(men).Zip(column(women), (m, f) => ((1.1 * m) + f) / 2.1)];

        Near.Equal(Mixed(table => table.Survivors), both.Select(row => row.Survivors), 1e-10);
        Near.Equal(Mixed(table => table.PersonYearsAbove), both.Select(row => row.LifeExpectancy * row.Survivors), 1e-10);
        Near.Equal(both.LifeExpectancy(0),
            LifeTableRows.FromRates(null, men.Ages.Starts, both.Select(row => row.Rate)).LifeExpectancy(0), absolute: 0.01);
    }

    [Fact]
    public void A_table_ends_where_its_survivors_do_and_impossible_columns_are_named()
    {
        static string Refusal(Func<object> make) => Assert.Throws<ArgumentException>(make).Message;

        Assert.Equal("2+", LifeTableRows.FromSurvivors(null, [0, 1, 2, 3, 4], [1000, 500, 100, 0, 0])[^1].Age.ToString());
        Assert.Contains("rises from 90 at age 65 to 95 at 70",
            Refusal(() => LifeTableRows.FromSurvivors(null, [60, 65, 70], [100, 90, 95])));
        Assert.Contains("age 60-64 is 40", Refusal(() => LifeTableRows.FromProbabilities(null, [60, 65], [40, 1])));
        Assert.Contains("3 values were given for 2", Refusal(() => LifeTableRows.FromRates(null, [60, 65], [0.1, 0.1, 0.1])));
        Assert.Contains("runs from 60-64", Refusal(() => LifeTableRows.FromRates(null, [60, 65], [0.1, 0.2]).LifeExpectancy(0)));
    }

    [Fact]
    public void A_cohort_that_dies_out_lives_no_longer_than_its_table_says()
    {
        Near.Equal(0.5, LifeTableRows.FromSurvivors(null, [0, 1, 2, 3], [1000, 950, 900, 0]).LifeExpectancy(2), 1e-12);
        Near.Equal(12.5, LifeTableRows.FromProbabilities(null, [20, 25, 30, 35], [0, 0, 1, 1]).LifeExpectancy(20), 1e-12);
    }

    [Fact]
    public void A_table_of_children_is_not_closed_by_their_low_rates() =>
        Assert.Contains("give the life expectancy at age 15+", Assert.Throws<ArgumentException>(
            () => LifeTableRows.FromProbabilities(Sex.Male, [0, 1, 5, 10, 15], [0.01, 0.002, 0.001, 0.001, 1])).Message);
}
