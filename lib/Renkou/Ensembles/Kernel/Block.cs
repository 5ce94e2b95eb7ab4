using System.Runtime.CompilerServices;

namespace Renkou;

/// <summary>
/// As many trajectories as one vector holds, projected together. Their whole state fits the first-level cache, so a
/// block runs through all its years before the next one starts. One thread reuses one block; a step allocates nothing.
/// </summary>
internal abstract unsafe class Block<T, TLanes> : IDisposable
    where T : unmanaged
    where TLanes : ILanes<T>
{
    private readonly AlignedBuffer<T> memory;
    private readonly T* beforeMoves;
    private T total, totalBefore, signs;

    protected Block(Ensemble ensemble, int seed)
    {
        (Ensemble, Draws, Ages) = (ensemble, new(ensemble, seed), ensemble.Start.Ages.Count);
        var cells = 2 * ensemble.Start.Regions.Count * Ages;
        memory = new(2 * cells);
        beforeMoves = memory.Start + cells;
    }

    public static int Lanes => sizeof(T) / sizeof(double);

    public T Total => total;

    /// <summary>Births in the last step, over all regions; and likewise the other flows.</summary>
    public T Births { get; protected set; }

    public T NetMigrants { get; protected set; }

    public T UnmetDepartures { get; protected set; }

    public T Deaths => TLanes.Add(TLanes.Subtract(totalBefore, total), TLanes.Add(NetMigrants, Births));

    /// <summary>A bit for each lane whose trajectory this block cannot vouch for.</summary>
    public virtual uint DoubtfulLanes => Draws.ImpossibleLanes | TLanes.SignBits(signs) | OverflowedLanes;

    public uint OverflowedLanes => TLanes.SignBits(TLanes.WhereLess(total, TLanes.Of(double.MaxValue), default, TLanes.Of(-1)));

    public BlockDraws<T> Draws { get; }

    protected Ensemble Ensemble { get; }

    protected int Ages { get; }

    /// <summary>A negative number that is ORed into this makes its lane doubtful.</summary>
    protected ref T Signs => ref signs;

    /// <summary>The row of one region and sex, numbered 2 x region + sex.</summary>
    public T* Row(int row) => memory.Start + (row * Ages);

    /// <summary>Goes back to the start with a trajectory for each lane.</summary>
    public virtual void Restart(ReadOnlySpan<int> trajectories)
    {
        Draws.Draw(trajectories);
        Load(Ensemble.Start);
        signs = default;
    }

    /// <summary>Puts one population in every lane.</summary>
    [MethodImpl(Rows<T, TLanes>.Hot)]
    public void Load(Population population)
    {
        for (var row = 0; row < 2 * Ensemble.Steps[0].Regions.Length; row++)
        {
            Rows<T, TLanes>.Fill(Row(row), population.Cells(row / 2, (Sex)(row % 2)), TLanes.Of(1));
        }

        total = TLanes.Of(population.Total);
    }

    [MethodImpl(Rows<T, TLanes>.Hot)]
    public void Advance(int step)
    {
        var rates = Ensemble.Steps[step];
        T rural = default;
        totalBefore = total;
        total = Births = NetMigrants = UnmetDepartures = default;
        for (var region = 0; region < rates.Regions.Length; region++)
        {
            var persons = AdvanceRegion(step, region, rates.Regions[region]);
            total = TLanes.Add(total, persons);
            rural = region == rates.RuralRegion ? persons : rural;
        }

        if (rates.Routes.Length > 0 || rates.UrbanShare is not null)
        {
            Move(rates, rural);
        }
    }

    public virtual void Dispose()
    {
        memory.Dispose();
        Draws.Dispose();
    }

    /// <summary>Takes one region through one step, adds to the flows, and gives the persons that it ends with.</summary>
    protected abstract T AdvanceRegion(int step, int region, RegionRates rates);

    [MethodImpl(Rows<T, TLanes>.Hot)]
    private void Move(StepRates rates, T rural)
    {
        var scale = TLanes.Of(1);
        if (rates.UrbanShare is { } target)
        {
            T leaving = default, wanted = TLanes.MultiplyAdd(TLanes.Of(target - 1), total, rural);
            foreach (var route in rates.Routes)
            {
                leaving = TLanes.MultiplyAdd(TLanes.Of(route.Direction), Rows<T, TLanes>.Dot(Row(route.From), route.Shares), leaving);
            }

            // The target is out of reach where the pattern flows the wrong way, or would have to take more than everyone.
            var spare =
                TLanes.WhereLess(default, leaving, TLanes.MultiplyAdd(TLanes.Of(-rates.HighestOutflow), wanted, leaving), TLanes.Of(-1));
            signs = TLanes.Or(signs, TLanes.WhereLess(default, wanted, spare, default));
            scale = TLanes.WhereLess(default, wanted, TLanes.Divide(wanted, leaving), default);
        }

        foreach (var origin in rates.Origins)
        {
            new Span<T>(Row(origin), Ages).CopyTo(new(beforeMoves + (origin * Ages), Ages));
        }

        foreach (var route in rates.Routes)
        {
            Rows<T, TLanes>.Move(beforeMoves + (route.From * Ages), Row(route.From), Row(route.To), route.Shares, scale);
        }
    }
}
