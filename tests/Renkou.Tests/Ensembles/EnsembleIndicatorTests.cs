namespace Renkou.Tests;

public class EnsembleIndicatorTests
{
    private static readonly Population Start = Simulated.Flat(AgeGrid.FiveYears(), 1000, "north", "south");
    private static readonly EnsembleModel Model = EnsembleAgreementTests.Model(Simulated.Mortality(AgeGrid.Abridged()));

    [Fact]
    public void Weights_go_by_sex_age_and_year_and_a_wide_group_takes_their_mean()
    {
        // Women of 55 and over, and men of 60 and over until the age rises to 63: 10 groups, and 9 or 8.4.
        var retired = Indicator.Weighted((sex, age, year) => age >= (sex == Sex.Female ? 55 : year < 2025 ? 60 : 63) ? 1 : 0, "north");
        Near.Equal([19_000, 18_400], [retired.ValueFor(Start), retired.ValueFor(Start.AsOf(2025))], 1e-15);
    }

    [Fact]
    public void A_weight_that_is_no_number_is_refused_with_its_place() => Assert.Contains(
        "The male weight of 2025 at age 10-14 is NaN",
        Assert.Throws<ArgumentException>(
            () => Kept(Indicator.Weighted((_, age, year) => (age, year) == (12, 2025) ? double.NaN : 1))).Message);

    [Fact]
    public void Zero_over_zero_is_refused_by_name_in_every_summary()
    {
        var paths = Kept(Indicator.UnmetDepartures / (Indicator.NetMigrants + Indicator.NetMigrants));
        Func<object>[] summaries = [() => paths.Chance(at => at(2025) > 0.5), paths.Mean, paths.PeakYears, () => paths.Quantile(0.5)];
        Assert.All(summaries, summary => Assert.StartsWith(
            "In 2025 the indicator UnmetDepartures / (NetMigrants + NetMigrants)", Assert.Throws<ArgumentException>(summary).Message));
    }

    [Fact]
    public void Births_say_which_step_a_year_stands_for()
    {
        var births = Kept(Indicator.Births);
        Near.Equal(Model.Prepare(Start, 2025).Trajectory(0, 1).Steps.Single(step => step.Year == 2020).Births, births.In(2025)[0], 1e-12);
        Assert.Equal("Births in the step that ends in each year", births.Name);
        Assert.Contains(births.Name, Assert.Throws<ArgumentException>(() => births.In(2020)).Message);
        Assert.Contains(births.Name, Assert.Throws<ArgumentException>(() => Indicator.Births.ValueFor(Start)).Message);
        Assert.Equal("Count(65) / Count(15, 64, male)", (Indicator.Count(65) / Indicator.Count(15, 64, Sex.Male)).ToString());
    }

    private static IndicatorPaths Kept(Indicator indicator) =>
        Model.Prepare(Start, 2030).Run(3, seed: 1, new() { Indicators = [indicator] })[indicator];
}
