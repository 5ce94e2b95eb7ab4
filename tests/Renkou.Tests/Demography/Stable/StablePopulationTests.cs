using CsCheck;

namespace Renkou.Tests;

public class StablePopulationTests
{
    private static readonly AgeGrid Ages = AgeGrid.FiveYears();
    private static readonly Mortality Mortality = Simulated.Mortality(Ages);

    [SkippableFact]
    public void Lotkas_equation_matches_Preston_for_Egypt()
    {
        var reference = OutsideFiles.Reference("preston_egypt_lotka");
        var maternity = reference.Numbers("inputs.nLx_radix1")
            .Zip(reference.Numbers("inputs.daughters_rate"), (lived, rate) => lived * rate);
        var lotka = new Lotka(reference.Numbers("inputs.age_mid"), maternity);

        Near.Equal(
            [reference.Number("expected.NRR"), reference.Number("expected.r"),
                reference.Number("expected.stable_mean_age_childbearing")],
            [lotka.NetReproduction, lotka.IntrinsicRate, lotka.MeanAge],
            reference.Number("tolerance.relative"));
    }

    [SkippableFact]
    public void Growth_and_structure_match_Rodriguez_for_Sweden()
    {
        var reference = OutsideFiles.Reference("preston_sweden_1993_closed");
        var ages = AgeGrid.FiveYears(85);
        var survival = SurvivalRatios.FromPersonYears(ages, reference.Numbers("inputs.nLx"), reference.Number("inputs.radix"));
        var stable = new StablePopulation(ages, survival, new(ages, reference.Numbers("inputs.asfr"), reference.Number("inputs.srb")));
        var tolerance = reference.Number("tolerance.other_relative");

        Near.Equal(reference.Number("expected.lambda"), stable.Matrix.GrowthFactor, tolerance);
        Near.Equal(reference.Number("expected.intrinsic_rate"), stable.IntrinsicRate, tolerance);
        Near.Equal(reference.Numbers("expected.stable_age"), stable.Matrix.StableStructure, tolerance);
        Near.Equal(reference.Numbers("expected.stable_age"), stable.Structure(1 + reference.Number("inputs.srb")).Females, tolerance);
    }

    [Fact]
    public void Any_population_converges_on_the_stable_one() =>
        Gen.Select(Simulated.Population(Ages, ""), Gen.Double[0.7, 6], Gen.Enum<Convention>()).ForAll(
            (start, total, convention) =>
            {
                var fertility = Simulated.Fertility(total);
                var stable = new StablePopulation(Ages, Mortality, fertility, convention);
                var step = new ProjectionModel(Mortality, fertility) { Convention = convention }.Project(start, 4020).Steps[^1];
                var personYears = (step.End.Total - step.Start.Total) / stable.IntrinsicRate;

                Near.Equal(Math.Log(step.End.Total / step.Start.Total) / 5, stable.IntrinsicRate, absolute: 1e-10);
                Near.Equal(step.End.Males, stable.Structure(step.End.Total).Males, 1e-8);
                Near.Equal([step.Births / personYears, step.Deaths / personYears], [stable.BirthRate, stable.DeathRate], 1e-6);
            },
            cases: 20);

    [Fact]
    public void Momentum_is_where_the_engine_settles_at_replacement() =>
        Gen.Select(Simulated.Population(Ages, "city", "rural"), Gen.Double[0.7, 6]).ForAll(
            (start, total) =>
            {
                var stable = new StablePopulation(Ages, Mortality, Simulated.Fertility(total));
                var end = new ProjectionModel(Mortality, Simulated.Fertility(stable.ReplacementFertility)).Project(start, 4020).End;
                Near.Equal(end.Total / start.Total, stable.Momentum(start), 1e-9);
            },
            cases: 20);

    [Theory]
    [InlineData(1.0)]
    [InlineData(4.0)]
    public void Lotka_and_the_eigenvalues_agree_on_single_years(double total)
    {
        var ages = AgeGrid.SingleYears();
        var stable = new StablePopulation(ages, Simulated.Mortality(ages), Simulated.Fertility(total));

        Near.Equal(
            [stable.IntrinsicRate, stable.NetReproduction, stable.GenerationTime],
            [Math.Log(stable.Matrix.GrowthFactor), stable.Matrix.NetReproduction(), stable.Matrix.GenerationTime()],
            1e-9);
    }

    [Fact]
    public void At_replacement_the_birth_rate_is_one_over_life_expectancy()
    {
        var mortality = Simulated.Mortality(AgeGrid.Abridged());
        var replacement = new StablePopulation(Ages, mortality, Simulated.Fertility()).ReplacementFertility;
        var stable = new StablePopulation(Ages, mortality, Simulated.Fertility(replacement));
        var meanLife = ((1.05 * mortality.Male.LifeTable().LifeExpectancy()) + mortality.Female.LifeTable().LifeExpectancy()) / 2.05;

        Near.Equal([1, 1 / meanLife, 1], [stable.NetReproduction, stable.BirthRate, stable.Momentum(stable.Structure())], 1e-10);
        Near.Equal(5 * stable.Matrix.GenerationTime(), stable.GenerationTime, 1e-9);
    }

    [Fact]
    public void Rates_without_a_stable_structure_are_refused()
    {
        var young = AgeGrid.FiveYears(50);
        Assert.Contains("No daughters",
            Assert.Throws<ArgumentException>(() => new StablePopulation(Ages, Mortality, Simulated.Fertility(0))).Message);
        Assert.Contains("50+",
            Assert.Throws<ArgumentException>(() => new StablePopulation(young, Mortality, Simulated.Fertility(0.5))).Message);
    }
}
