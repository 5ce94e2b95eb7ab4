namespace Renkou;

/// <summary>Gives the plain engine the rates that one trajectory works out from its own population.</summary>
internal sealed unsafe class OwnRatesReplay : IDisposable
{
    private readonly KernelPlan plan;
    private readonly GeneralBlock<NativeLanes> block;
    private (StepContext Context, StepRows<NativeLanes> Rows)? last;

    public OwnRatesReplay(KernelPlan plan, int seed, int trajectory)
    {
        (this.plan, block) = (plan, new(plan, seed));
        block.Restart(trajectory, count: 1);
    }

    private AgeGrid Ages => plan.Start.Ages;

    public ProjectionModel Replacing(ProjectionModel model) => model with
    {
        Mortality = step => new Survivorship(Survival(step, Sex.Male), Survival(step, Sex.Female)),
        Fertility = step => new(Ages, FirstLane(RowsOf(step).Fertility), model.Fertility(step).SexRatioAtBirth),
        NetMigration = step =>
            new(Ages, FirstLane(RowsOf(step).Migrants(Sex.Male)), FirstLane(RowsOf(step).Migrants(Sex.Female))),
    };

    public void Dispose() => block.Dispose();

    // Where nobody dies, rounding can leave a ratio just above 1.
    private SurvivalRatios Survival(StepContext step, Sex sex) =>
        new(Ages, FirstLane(RowsOf(step).Survival(sex)).Select(ratio => ratio is > 1 and < 1 + 1e-14 ? 1 : ratio),
            RowsOf(step).Survival(sex)[Ages.Count].Each()[0]);

    private double[] FirstLane(NativeLanes* row) => [.. Enumerable.Range(0, Ages.Count).Select(x => row[x].Each()[0])];

    private StepRows<NativeLanes> RowsOf(StepContext step)
    {
        if (last?.Context != step)
        {
            block.Load(step.Population);
            last = (step, block.RatesOf(plan.StepOf(step.Year), step.Population.IndexOf(step.Region)));
        }

        return last.Value.Rows;
    }
}
