using CsCheck;
using Renkou.Data;

namespace Renkou.Tests;

public class StepIndicatorsTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    public void A_step_gives_back_the_fertility_and_life_table_that_made_it(int width)
    {
        var ages = width == 1 ? AgeGrid.SingleYears() : AgeGrid.FiveYears();
        Gen.Select(Simulated.Population(ages, "city", "rural"), Gen.Double[0.5, 3], Gen.Double[0.8, 6]).ForAll((start, level, tfr) =>
        {
            var mortality = Simulated.Mortality(ages, level);
            var model = new ProjectionModel(_ => mortality, step => Simulated.Fertility(step.Region == "city" ? tfr : 2 * tfr));
            var step = model.Project(start, 2020 + width).Steps[0];

            Near.Equal([tfr, 2 * tfr], [step.TotalFertility("city"), step.TotalFertility("rural")], 1e-9);
            Assert.InRange(step.TotalFertility(), tfr, 2 * tfr);
            Near.Equal(mortality.Male.LifeTable().LifeExpectancy(), step.LifeExpectancy(Sex.Male), 1e-9);
            Near.Equal(mortality.Female.LifeTable().LifeExpectancy(), step.LifeExpectancy(Sex.Female, "rural"), 1e-9);
        }, cases: 10);
    }

    [Fact]
    public void Nobody_has_no_rates()
    {
        var ages = AgeGrid.FiveYears();
        var step = new ProjectionModel(Simulated.Mortality(ages), Simulated.Fertility()).Project(Simulated.Flat(ages, 0), 2025).Steps[0];

        Assert.Equal([double.NaN, double.NaN], [step.TotalFertility(), step.LifeExpectancy(Sex.Male)]);
    }

    [Fact]
    public void A_run_on_the_UNs_rates_stands_level_with_the_UNs_published_figures()
    {
        var run = new ProjectionModel(step => UnitedNations.Mortality(step.Year), step => UnitedNations.Fertility(step.Year))
            .Project(UnitedNations.Population(2030), 2050);
        var table = run.BesideUnitedNations(2032, 2047);

        Assert.Equal(["2032-2033", "2047-2048"], table.Labels("step"));
        Near.Equal(table.Numbers("un_tfr"), table.Numbers("tfr"), absolute: 0.015);
        Near.Equal(table.Numbers("un_e0_male"), table.Numbers("e0_male"), absolute: 0.25);
        Near.Equal(table.Numbers("un_e0_female"), table.Numbers("e0_female"), absolute: 0.25);
        Assert.Equal(["2030-2031", "2040-2041", "2049-2050"], run.BesideUnitedNations().Labels("step"));
        Assert.Contains("No step starts in 2050", Assert.Throws<ArgumentException>(() => run.BesideUnitedNations(2050)).Message);
    }

    [Fact]
    public void Migrants_leave_a_steps_life_expectancy_as_it_is() =>
        Gen.Select(Gen.Double[-300, 3000], Gen.Enum<MigrationTiming>()).ForAll((net, timing) =>
        {
            var ages = AgeGrid.FiveYears();
            var mortality = Simulated.Mortality(ages);
            var model = new ProjectionModel(mortality, Simulated.Fertility())
            {
                NetMigration = _ => new(ages, ages.Select(_ => net), ages.Select(_ => 0.0)),
                MigrationTiming = timing,
                Shortfall = Shortfall.Limit,
            };
            var step = model.Project(Simulated.Flat(ages, 1000, "city", "rural"), 2025).Steps[0];

            Near.Equal(mortality.Male.LifeTable().LifeExpectancy(), step.LifeExpectancy(Sex.Male), 1e-9);
        }, cases: 20);
}
