using System.Runtime.Intrinsics;

namespace Renkou;

/// <summary>Gives the plain engine the rates that one trajectory's <see cref="IOwnRates"/> work out from its population.</summary>
internal sealed unsafe class OwnRatesReplay : IDisposable
{
    private readonly Ensemble ensemble;
    private readonly GeneralBlock<Vector128<double>, Lanes128> block;
    private (StepContext Context, StepRows<Vector128<double>> Rows)? last;

    public OwnRatesReplay(Ensemble ensemble, int seed, int trajectory)
    {
        (this.ensemble, block) = (ensemble, new(ensemble, seed));
        block.Restart([trajectory, trajectory]);
    }

    private AgeGrid Ages => ensemble.Start.Ages;

    public ProjectionModel Replacing(ProjectionModel model) => model with
    {
        Mortality = step => new Survivorship(Survival(step, Sex.Male), Survival(step, Sex.Female)),
        Fertility = step => new(Ages, FirstLane(RowsOf(step).Fertility), model.Fertility(step).SexRatioAtBirth),
        NetMigration = step => new(Ages, FirstLane(RowsOf(step).Migrants(Sex.Male)), FirstLane(RowsOf(step).Migrants(Sex.Female))),
    };

    public void Dispose() => block.Dispose();

    private SurvivalRatios Survival(StepContext step, Sex sex)
    {
        var row = RowsOf(step).Survival(sex);

        // Where nobody dies, rounding can leave a ratio just above 1.
        return new(Ages, FirstLane(row).Select(ratio => ratio is > 1 and < 1 + 1e-14 ? 1 : ratio), row[Ages.Count][0]);
    }

    private double[] FirstLane(Vector128<double>* row) => [.. Enumerable.Range(0, Ages.Count).Select(age => row[age][0])];

    private StepRows<Vector128<double>> RowsOf(StepContext step)
    {
        if (last?.Context != step)
        {
            block.Load(step.Population);
            last = (step, block.RatesOf(ensemble.StepOf(step.Year), step.Population.IndexOf(step.Region)));
        }

        return last.Value.Rows;
    }
}
