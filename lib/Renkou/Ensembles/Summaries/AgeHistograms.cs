namespace Renkou;

/// <summary>
/// A histogram of the trajectories for every step, sex and age. As it holds whole counts, the order in which threads
/// add to it cannot change it.
/// </summary>
internal sealed class AgeHistograms
{
    private readonly KernelPlan plan;
    private readonly Lock[] locks = [.. Enumerable.Range(0, 1024).Select(_ => new Lock())];

    public AgeHistograms(KernelPlan plan)
    {
        const int Bins = CellHistogram.FewestBins;
        var cells = plan.Steps.Length * 2 * plan.Start.Ages.Count;
        var bins = HugePages.Allocate<int>(checked(cells * Bins));
        bins.AsSpan().Clear();
        (this.plan, FirstTrajectory) = (plan, new double[cells]);
        Cells = [.. Enumerable.Range(0, cells).Select(cell => new CellHistogram(bins.Slice(cell * Bins, Bins)))];
    }

    /// <summary>By step, then sex, then age.</summary>
    public CellHistogram[] Cells { get; }

    /// <summary>Its counts to the last digit, for the cells in which all trajectories agree.</summary>
    public double[] FirstTrajectory { get; }

    /// <summary>Threads add to different stretches of cells at once.</summary>
    public Lock LockFor(int stretch) => locks[stretch % locks.Length];

    public Population Quantile(int year, double probability, int trajectories)
    {
        var (ages, step) = (plan.Start.Ages, Array.IndexOf(plan.Years, year) - 1);
        if (step < -1)
        {
            throw Require.Refusal($"The run has no year {year}: it goes from {plan.Years[0]} to {plan.Years[^1]}.");
        }

        Require.QuantileProbability(probability);
        return step < 0 ? plan.Start.Merged() : new(year, ages, Row(Sex.Male), Row(Sex.Female));

        IEnumerable<double> Row(Sex sex) => Enumerable.Range(((2 * step) + (int)sex) * ages.Count, ages.Count)
            .Select(cell =>
                Cells[cell].IsConstant ? FirstTrajectory[cell] : Cells[cell].Quantile(probability, trajectories));
    }
}
