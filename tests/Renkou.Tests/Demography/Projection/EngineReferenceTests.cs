using System.Text.Json.Nodes;
using MathNet.Numerics.LinearAlgebra;

namespace Renkou.Tests;

public class EngineReferenceTests
{
    private static readonly AgeGrid SwedishAges = AgeGrid.FiveYears(85);

    [SkippableFact]
    public void Closed_projection_matches_Preston_for_Sweden()
    {
        var reference = OutsideFiles.Reference("preston_sweden_1993_closed");
        var (women, survival, fertility) = Sweden(reference);
        var projection = new ProjectionModel(survival, fertility).Project(women, 2003);
        var tolerance = reference.Number("tolerance.population_absolute");

        Near.Equal(reference.Numbers("expected.female_1998"), projection[1998].Females, absolute: tolerance);
        Near.Equal(reference.Numbers("expected.female_2003"), projection[2003].Females, absolute: tolerance);
    }

    [SkippableFact]
    public void Leslie_matrix_matches_Rodriguez_for_Sweden()
    {
        var reference = OutsideFiles.Reference("preston_sweden_1993_closed");
        var (_, survival, fertility) = Sweden(reference);
        Matrix<double> leslie = Leslie.Matrix(SwedishAges, survival, fertility);
        var tolerance = reference.Number("tolerance.other_relative");

        Near.Equal(reference.Numbers("expected.leslie_first_row"), leslie.Row(0), tolerance);
        Near.Equal(reference.Number("expected.lambda"), leslie.Evd().EigenValues.Max(root => root.Real), tolerance);
    }

    [SkippableFact]
    public void Migration_matches_Preston_for_Sweden()
    {
        var reference = OutsideFiles.Reference("preston_sweden_1993_migration");
        var (women, survival, fertility) = Sweden(reference);
        var migrants = new NetMigrants(SwedishAges, women.Males, reference.Numbers("inputs.net_migrants_female"));
        var model = new ProjectionModel(survival, fertility) { NetMigration = _ => migrants, MigrationTiming = MigrationTiming.Halves };
        var step = model.Project(women, 1998).Steps[0];
        var tolerance = reference.Number("tolerance.absolute");

        Near.Equal(reference.Numbers("expected.female_1998"), step.End.Females, absolute: tolerance);
        Near.Equal(reference.Numbers("expected.births_by_mother_age"), step.BirthsByAge, absolute: tolerance);
        Near.Equal(reference.Numbers("expected.female_1998_unrounded_peer_run"),
            step.End.Females, reference.Number("tolerance.unrounded_relative"));
    }

    [SkippableTheory]
    [InlineData(MigrationTiming.End, "end")]
    [InlineData(MigrationTiming.Even, "even")]
    public void One_year_step_matches_the_UN_for_Canada(MigrationTiming timing, string key)
    {
        var reference = OutsideFiles.Reference("un_ccmpp_canada_1950_one_year");
        var ages = AgeGrid.SingleYears();
        var survival = new Survivorship(new(ages, Input("survivorship_into_age_male")), new(ages, Input("survivorship_into_age_female")));
        var model = new ProjectionModel(survival, new(ages, Input("asfr"), reference.Number("inputs.srb")))
        {
            NetMigration = _ => new(ages, Input("net_migrants_male"), Input("net_migrants_female")),
            MigrationTiming = timing,
        };
        var step = model.Project(new(1950, ages, Input("male"), Input("female")), 1951).Steps[0];

        Near.Equal(reference.Number($"expected.{key}.births"), step.Births, reference.Number("tolerance.relative"));
        Matches("male", step.End.Males);
        Matches("female", step.End.Females);
        Matches("cohort_deaths_male", step.DeathsByCohort(Sex.Male));
        Matches("cohort_deaths_female", step.DeathsByCohort(Sex.Female));

        double[] Input(string name) => reference.Numbers($"inputs.{name}");

        void Matches(string name, IEnumerable<double> actual) => Near.Equal(
            reference.Numbers($"expected.{key}.{name}"), actual,
            reference.Number("tolerance.relative"), reference.Number("tolerance.absolute"));
    }

    private static (Population, SurvivalRatios, FertilityRates) Sweden(JsonNode reference) => (
        new(1993, SwedishAges, new double[SwedishAges.Count], reference.Numbers("inputs.female")),
        SurvivalRatios.FromPersonYears(SwedishAges, reference.Numbers("inputs.nLx"), reference.Number("inputs.radix")),
        new(SwedishAges, reference.Numbers("inputs.asfr"), reference.Number("inputs.srb")));
}
