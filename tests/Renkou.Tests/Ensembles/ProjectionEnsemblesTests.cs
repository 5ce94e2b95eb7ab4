using static Renkou.Tests.EnsembleAgreementTests;

namespace Renkou.Tests;

public class ProjectionEnsemblesTests
{
    private static readonly AgeGrid Ages = AgeGrid.SingleYears();
    private static readonly Population Start = Simulated.Flat(Ages, 1000, Simulated.Regions);
    private static readonly MigrationMatrix Moves =
        new(Simulated.Regions, Ages, (from, _, _, _) => from == "rural" ? 0.01 : 0);

    private static readonly ProjectionModel WithFeedback = new(
        step => Simulated.Mortality(Ages, step.Region.Length / 4.0),
        step => Simulated.Fertility(2 * Start.Total / step.Population.Total))
    {
        NetMigration = step => RogersCastro.Standard.Spread(-500, step.Population.Region(step.Region)),
        Moves = end => Moves.ScaledToUrbanShare(end, 0.67 + (0.005 * (end.Year - 2020))),
        MigrationTiming = MigrationTiming.End,
    };

    [Fact]
    public void Without_random_paths_every_trajectory_is_the_plain_projection_under_the_same_dates()
    {
        Indicator[] kept =
            [Indicator.Total, Indicator.Births, Indicator.NetMigrants, Indicator.Count(65, region: "rural")];
        var plain = WithFeedback.Project(Start, 2035);
        var result = WithFeedback.ToEnsemble(Start, 2035).Run(3, seed: 1, new() { Indicators = kept });

        Assert.Equal(plain.Flows(step => step.Births)[2024], Indicator.Births.ValuesFor(plain)[2025]);
        Assert.All(kept, indicator =>
        {
            Assert.Equal(indicator.ValuesFor(plain).Keys, result[indicator].Years);
            Near.Equal(indicator.ValuesFor(plain).Values, result[indicator].Path(2).Values, 1e-12);
        });
    }

    [Fact]
    public void Each_path_moves_its_own_rates()
    {
        var twice = new RandomPath((_, _, byStep) => byStep.Fill(2));
        var plain = WithFeedback.Project(Start, 2021).Steps[0];
        ProjectionStep Step(Ensemble ensemble) => ensemble.Trajectory(0, seed: 1).Steps[0];

        Near.Equal(2 * plain.Births, Step(WithFeedback.ToEnsemble(Start, 2021, fertilityFactor: twice)).Births, 1e-12);
        Near.Equal(-3000, Step(WithFeedback.ToEnsemble(Start, 2021, migrationFactor: twice)).NetMigrants, 1e-12);
        Assert.True(
            Step(WithFeedback.ToEnsemble(Start, 2021, null, new(twice, (_, _) => 0.5))).Deaths > 2 * plain.Deaths);
        AssertAgree(WithFeedback.ToEnsemble(Start, 2025, twice, new(Walk(0.1), (_, _) => 1), Walk(1)), count: 5);
    }

    [Fact]
    public void The_simple_convention_is_refused() => Assert.Contains("Simple", Assert.Throws<ArgumentException>(
        () => (WithFeedback with { Convention = Convention.Simple }).ToEnsemble(Start, 2030)).Message);
}
