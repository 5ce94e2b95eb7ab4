using CsCheck;

namespace Renkou.Tests;

public class LifeTableTests
{
    [SkippableTheory]
    [InlineData(Sex.Male)]
    [InlineData(Sex.Female)]
    public void Infant_separation_factor_matches_DemoTools_on_every_branch(Sex sex)
    {
        var reference = OutsideFiles.Reference("andreev_kingkade_a0");
        var factors = reference.Numbers("inputs.m0")
            .Select(rate => new DeathRates(sex, AgeGrid.SingleYears(1), [rate, 0.1]).LifeTable().YearsLivedByDying[0]);
        Near.Equal(reference.Numbers($"expected.{sex.Word()}"), factors, absolute: reference.Number("tolerance.absolute"));
    }

    [SkippableTheory]
    [InlineData(Sex.Male)]
    [InlineData(Sex.Female)]
    public void Complete_table_matches_MortCast(Sex sex)
    {
        var reference = OutsideFiles.Reference("mortcast_life_table_single_year");
        var ages = AgeGrid.SingleYears();
        var table = new DeathRates(sex, ages, reference.Numbers($"inputs.mx_{sex.Word()}")).LifeTable();

        Matches("ax", table.YearsLivedByDying);
        Matches("qx", table.DeathProbabilities);
        Matches("lx", table.Survivors);
        Matches("Lx", table.PersonYears);
        Matches("sx", table.Survival(ages).Values);
        Matches("ex", ages.Starts.Select(table.LifeExpectancy));

        void Matches(string column, IEnumerable<double> actual) =>
            Near.Equal(reference.Numbers($"expected.{sex.Word()}.{column}"), actual, reference.Number("tolerance.relative"));
    }

    [SkippableFact]
    public void Abridged_table_matches_Preston_for_Austria()
    {
        var reference = OutsideFiles.Reference("preston_austria_1992_life_table");
        var ages = AgeGrid.Abridged(85);
        var rates = DeathRates.FromCounts(Sex.Male, ages, reference.Numbers("inputs.deaths"), reference.Numbers("inputs.population"));
        var table = new LifeTable(rates, reference.Numbers("inputs.nax"));
        var radix = reference.Number("inputs.radix");

        Matches("nqx", table.DeathProbabilities);
        Matches("lx", table.Survivors.Select(value => value * radix));
        Matches("nLx", table.PersonYears.Select(value => value * radix));
        Matches("Tx", table.PersonYearsAbove.Select(value => value * radix));
        Matches("ex", ages.Starts.Select(table.LifeExpectancy));

        void Matches(string column, IEnumerable<double> actual) =>
            Near.Equal(reference.Numbers($"expected.{column}"), actual, absolute: reference.Number($"tolerance.{column}_absolute"));
    }

    [Fact]
    public void A_constant_rate_gives_its_reciprocal_as_life_expectancy() =>
        Gen.Select(Gen.Double[0.001, 3], Gen.OneOf(AgeGrid.SingleYears(40), AgeGrid.Abridged(), AgeGrid.FiveYears(85))).ForAll(
            (rate, ages) =>
                Near.Equal(1 / rate, new DeathRates(Sex.Female, ages, ages.Select(_ => rate)).LifeTable().LifeExpectancy(), 1e-10));

    [Fact]
    public void Any_rates_give_probabilities_and_falling_survivors() =>
        Gen.OneOf(Gen.Const(0.0), Gen.Double[0, 0.1], Gen.Double[0, 5]).Array[21].ForAll(
            rates =>
            {
                var table = new DeathRates(Sex.Male, AgeGrid.Abridged(), [.. rates, 0.5]).LifeTable();
                Assert.All(table.DeathProbabilities, q => Assert.InRange(q, 0, 1));
                Assert.Equal(table.Survivors.OrderDescending(), table.Survivors);
                Assert.All(table.Survival(AgeGrid.FiveYears()).Values, ratio => Assert.InRange(ratio, 0, 1));
            });

    [Theory]
    [InlineData(0.7, 0.970)]
    [InlineData(1, 0.993)]
    [InlineData(1.19, 0.997)]
    public void A_high_constant_rate_gives_the_probability_of_a_constant_hazard(double rate, double probability)
    {
        var ages = AgeGrid.Abridged();
        Near.Equal(probability, new DeathRates(Sex.Male, ages, ages.Select(_ => rate)).LifeTable().DeathProbabilities[^2], absolute: 5e-4);
    }

    [Fact]
    public void No_probability_falls_as_its_rate_rises() =>
        Gen.Select(Gen.Int[1, 20].Array[2, 8], Gen.Double[-9, 1].Array[9], Gen.Int[0, 7], Gen.Enum<Sex>()).ForAll((widths, logs, at, sex) =>
        {
            AgeGrid[] grids = [AgeGrid.FromStarts([0, .. widths.Select((_, i) => widths[..(i + 1)].Sum())]), AgeGrid.Abridged(35)];
            foreach (var (ages, alone) in grids.SelectMany(ages => new[] { (ages, true), (ages, false) }))
            {
                // One group's rate rises from 0.0001 to 10, alone or with all the others in proportion.
                var group = at % (ages.Count - 1);
                double[] q = [.. Enumerable.Range(0, 230).Select(step => (0.05 * step) - 9.2).Select(log => SeparationFactors.Probability(
                    ages[group].Width!.Value, Math.Exp(log), SeparationFactors.Of(sex, ages, [.. logs.Take(ages.Count)
                        .Select((own, i) => Math.Exp(i == group ? log : alone ? own : own + log - logs[group]))])[group]))];
                Assert.All(q.Zip(q.Skip(1)), pair => Assert.True(pair.Second >= pair.First - 1e-14, $"{ages[group]}: {pair}"));
            }
        });

    [Fact]
    public void Per_mille_rates_are_refused_by_age() =>
        Assert.Contains(
            "age 5+ is 250; it cannot be above 10. Is it per mille?",
            Assert.Throws<ArgumentException>(() => new DeathRates(Sex.Male, AgeGrid.Abridged(5), [6, 0.4, 250])).Message);

    [Fact]
    public void An_immortal_open_group_is_refused() =>
        Assert.Contains("age 5+ is 0",
            Assert.Throws<ArgumentException>(new DeathRates(Sex.Male, AgeGrid.Abridged(5), [0.1, 0.1, 0]).LifeTable).Message);

    [Fact]
    public void Abridged_rates_serve_a_single_year_population()
    {
        var abridged = new DeathRates(Sex.Female, AgeGrid.Abridged(10), [0.01, 0.002, 0.001, 0.05]);
        var mortality = new Mortality(new(Sex.Male, abridged.Ages, abridged.Values), abridged);
        var survival = mortality.Survival(Sex.Female, AgeGrid.SingleYears(20));
        Near.Equal(Math.Exp(-0.002), survival[3], 1e-8);
        Near.Equal(Math.Exp(-0.05), survival[15], 1e-4);
    }
}
