using CsCheck;
using Renkou.Data;

namespace Renkou.Tests;

public class VitalCalibrationTests
{
    private static readonly AgeGrid Ages = AgeGrid.SingleYears();
    private static readonly Population Start = Simulated.Flat(Ages, 1000);
    private static readonly ProjectionModel Model = new(Simulated.Mortality(Ages), Simulated.Fertility());

    [Fact]
    public void Known_factors_are_recovered_from_the_counts_that_they_gave()
    {
        var factors = Gen.Double[0.3, 2].Array[3];
        var moves = new MigrationMatrix(Simulated.Regions, Ages, (from, _, _, _) => from == "rural" ? 0.05 : 0);
        var model = Model with { Moves = _ => moves, Fertility = step => Simulated.Fertility(step.Region == "rural" ? 2.2 : 1.1) };
        Gen.Select(Simulated.Population(Ages, Simulated.Regions), factors, factors).ForAll(
            (start, fertility, mortality) =>
            {
                var truth = (model with
                {
                    Fertility = step => model.Fertility(step).Scaled(fertility[step.Year - 2020]),
                    Mortality = step => Simulated.Mortality(Ages).Scaled(mortality[step.Year - 2020]),
                }).Project(start, 2023);

                var found = model.CalibratedTo(start, 2023, truth.Flows(step => step.Births), truth.Flows(step => step.Deaths));

                Near.Equal(fertility, found.FertilityFactors.Values, relative: 1e-9);
                Near.Equal(mortality, found.MortalityFactors.Values, relative: 1e-9);
                Near.Equal(truth.End.Region("city").Females, found.Projection.End.Region("city").Females, relative: 1e-8);
            },
            cases: 20);
    }

    [Fact]
    public void A_model_that_fits_already_keeps_its_rates()
    {
        var plain = Model.Project(Start, 2022);
        var found = Model.CalibratedTo(Start, 2022, plain.Flows(step => step.Births), plain.Flows(step => step.Deaths));
        Assert.Equal([1, 1, 1, 1], [.. found.FertilityFactors.Values, .. found.MortalityFactors.Values]);
    }

    [Theory]
    [InlineData(1, 0, 1200)]
    [InlineData(1, 0.75, 1275)]
    [InlineData(1, 1, 1300)]
    [InlineData(5, 0.5, 600 + 1300 + 1400 + 1500 + 1600 + 850)]
    public void A_step_takes_its_share_of_each_calendar_year(int width, double yearElapsed, double expected)
    {
        var births = Enumerable.Range(0, 6).ToDictionary(i => 2020 + i, i => 1200.0 + (100 * i));
        var deaths = births.ToDictionary(year => year.Key, year => 3 * year.Value);
        var start = width == 1 ? Start : Start.Regrouped(AgeGrid.FiveYears());
        var step = Model.CalibratedTo(start, 2020 + width, births, deaths, yearElapsed).Projection.Steps[0];
        Near.Equal([expected, 3 * expected], [step.Births, step.Deaths], relative: 1e-10);
    }

    [Fact]
    public void The_calibrated_model_repeats_the_projection_and_holds_its_last_factors()
    {
        var found = Model.CalibratedTo(Start, 2022, Counts(1000, 800), Counts(5000, 4000));
        var further = found.Model.Project(Start, 2030);
        var held = new ProjectionModel(
            Simulated.Mortality(Ages).Scaled(found.MortalityFactors[2021]), Simulated.Fertility().Scaled(found.FertilityFactors[2021]));
        Assert.Equal(found.Projection.End.Males, further[2022].Males);
        Assert.Equal(held.Project(found.Projection.End, 2030).End.Males, further.End.Males);
    }

    [Fact]
    public void Chinas_census_follows_the_official_totals_to_2025()
    {
        var model = new ProjectionModel(step => China.Mortality(2020, step.Region), step => China.Fertility(2020, step.Region));
        var official = China.Series("population");
        var start = China.Census(2020, China.CityTownRural).ScaledTo(official[2020]);
        var found = model.CalibratedTo(start, 2025, China.Series("births"), China.Series("deaths"), yearElapsed: 1);

        // Each of the ten counts and two totals is published to the nearest 10,000.
        Near.Equal(official[2025], found.Projection.End.Total, absolute: 12 * 5000);
        Assert.All(found.MortalityFactors.Values, factor => Assert.True(factor > 1, "The census under-reports deaths."));
    }

    [Fact]
    public void What_cannot_be_calibrated_is_refused_with_the_reason()
    {
        var (births, deaths) = (Counts(1000, 800), Counts(5000, 4000));
        var ratios = Simulated.Mortality(Ages).Survival(Sex.Male, Ages);
        Refused("needs the births of 2022", () => Model.CalibratedTo(Start, 2022, births, deaths, 0.5));
        Refused("The deaths of 2021 are NaN", () => Model.CalibratedTo(Start, 2022, births, Counts(5000, double.NaN)));
        Refused("From 2021, no possible rates give 800 births and 900,000 deaths",
            () => Model.CalibratedTo(Start, 2022, births, Counts(5000, 9e5)));
        Refused("Is everything in persons?", () => Model.CalibratedTo(Start, 2021, Counts(1e7), deaths));
        Refused("the model gives 0 and", () => (Model with { Fertility = _ => Simulated.Fertility(0) })
            .CalibratedTo(Start, 2021, births, deaths));
        Refused("ready survival ratios", () => (Model with { Mortality = _ => ratios }).CalibratedTo(Start, 2021, births, deaths));
        Refused("between 0 and 1", () => Model.CalibratedTo(Start, 2021, births, deaths, 10));
        Refused("no step", () => Model.CalibratedTo(Start, 2020, births, deaths));

        static void Refused(string reason, Func<object> call) => Assert.Contains(reason, Assert.Throws<ArgumentException>(call).Message);
    }

    private static Dictionary<int, double> Counts(params double[] from2020) =>
        from2020.Index().ToDictionary(pair => 2020 + pair.Index, pair => pair.Item);
}
