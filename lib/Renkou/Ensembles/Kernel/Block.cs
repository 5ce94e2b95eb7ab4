namespace Renkou;

/// <summary>
/// As many trajectories as one vector holds, projected together. Their whole state fits the first-level cache, so a
/// block runs through all its years before the next one starts. One thread reuses one block; a step allocates nothing.
/// </summary>
internal abstract unsafe class Block<V> : IDisposable
    where V : unmanaged, ILanes<V>
{
    private readonly AlignedBuffer<V> memory;
    private readonly V* beforeMoves;
    private V totalBefore, signs;

    protected Block(KernelPlan plan, int seed)
    {
        (Plan, Draws, Ages) = (plan, new(plan, seed), plan.Start.Ages.Count);
        var cells = 2 * plan.Start.Regions.Count * Ages;
        memory = new(2 * cells);
        beforeMoves = memory.Start + cells;
    }

    public V Total { get; private set; }

    /// <summary>Births in the last step, over all regions; and likewise the other flows.</summary>
    public V Births { get; protected set; }

    public V NetMigrants { get; protected set; }

    public V UnmetDepartures { get; protected set; }

    public V Deaths => totalBefore - Total + (NetMigrants + Births);

    /// <summary>A bit for each lane whose trajectory this block cannot vouch for.</summary>
    public uint DoubtfulLanes => Draws.ImpossibleLanes | signs.SignBits | OverflowedLanes;

    public uint OverflowedLanes => V.Where(Total < double.MaxValue, 0, -1).SignBits;

    /// <summary>A bit for each lane in which fewer left some place than were assumed to.</summary>
    public uint ShortfallLanes { get; protected set; }

    public BlockDraws<V> Draws { get; }

    protected KernelPlan Plan { get; }

    protected int Ages { get; }

    /// <summary>A negative number that is ORed into this makes its lane doubtful.</summary>
    protected ref V Signs => ref signs;

    /// <summary>The row of one region and sex, numbered 2 x region + sex: a vector for each age.</summary>
    public V* Row(int row) => memory.Start + (row * Ages);

    /// <summary>Goes back to the start with up to a vector of trajectories. Spare lanes repeat the last.</summary>
    public virtual void Restart(int first, int count)
    {
        Draws.Draw(first, count);
        Load(Plan.Start);
        (signs, ShortfallLanes) = (default, 0);
    }

    /// <summary>Puts one population in every lane.</summary>
    [MethodImpl(Hot)]
    public void Load(Population population)
    {
        for (var row = 0; row < 2 * Plan.Steps[0].Regions.Length; row++)
        {
            Rows<V>.Fill(Row(row), population.Cells(row / 2, (Sex)(row % 2)), 1);
        }

        Total = population.Total;
    }

    [MethodImpl(Hot)]
    public void Advance(int step)
    {
        var rates = Plan.Steps[step];
        V rural = 0;
        totalBefore = Total;
        Total = Births = NetMigrants = UnmetDepartures = 0;
        for (var region = 0; region < rates.Regions.Length; region++)
        {
            var persons = AdvanceRegion(step, region, rates.Regions[region]);
            Total += persons;
            rural = region == rates.RuralRegion ? persons : rural;
        }

        if (rates.Routes.Length > 0 || rates.UrbanShare is not null)
        {
            Move(rates, rates.UrbanShare is { } target ? ScaleToReach(target, rates, rural) : 1);
        }
    }

    public virtual void Dispose()
    {
        memory.Dispose();
        Draws.Dispose();
    }

    /// <summary>Takes one region through one step, adds to the flows, and gives the persons it ends with.</summary>
    protected abstract V AdvanceRegion(int step, int region, RegionRates rates);

    /// <summary>The factor on the moves that gives an urban share, as in <see cref="Urbanisation"/>.</summary>
    [MethodImpl(Hot)]
    private V ScaleToReach(double target, StepRates rates, in V rural)
    {
        V leaving = 0, wanted = V.MultiplyAdd(target - 1, Total, rural);
        foreach (var route in rates.Routes)
        {
            leaving = V.MultiplyAdd(route.Direction, Rows<V>.Dot(Row(route.From), route.Shares), leaving);
        }

        // The target is out of reach where the pattern flows the wrong way, or would have to take more than everyone.
        ShortfallLanes |= (wanted > 0 & V.Where(leaving > 0, wanted * rates.HighestOutflow > leaving, -1)).SignBits;
        return V.Where(wanted > 0 & leaving > 0, V.Min(1 / rates.HighestOutflow, wanted / leaving), 0);
    }

    [MethodImpl(Hot)]
    private void Move(StepRates rates, in V scale)
    {
        foreach (var origin in rates.Origins)
        {
            new Span<V>(Row(origin), Ages).CopyTo(new(beforeMoves + (origin * Ages), Ages));
        }

        foreach (var route in rates.Routes)
        {
            Move(beforeMoves + (route.From * Ages), Row(route.From), Row(route.To), route.Shares, scale);
        }
    }

    [MethodImpl(Hot)]
    private static void Move(V* before, V* origin, V* destination, double[] shares, in V factor)
    {
        var scale = factor;
        for (var x = 0; x < shares.Length; x++)
        {
            var movers = before[x] * (shares[x] * scale);
            origin[x] = V.Max(0, origin[x] - movers); // where all leave, rounding could take more
            destination[x] += movers;
        }
    }
}
