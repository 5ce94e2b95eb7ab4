namespace Renkou;

/// <summary>Rates that each trajectory works out for itself, where three random factors on the central rates will not do.</summary>
internal interface IOwnRates
{
    /// <summary>One thread's source of rates, at one vector width.</summary>
    IBlockRates<T> ForBlock<T, TLanes>(int seed)
        where T : unmanaged
        where TLanes : ILanes<T>;
}

/// <summary>The rates of one block of trajectories. A lane's rates must not depend on the other lanes.</summary>
internal interface IBlockRates<T> : IDisposable
    where T : unmanaged
{
    /// <summary>Goes back to the start, with a trajectory's index for each lane. An index may repeat.</summary>
    void Restart(ReadOnlySpan<int> trajectories);

    /// <summary>Overwrites any of the rows, which arrive holding the model's rates. Steps come in order, from 0.</summary>
    void Fill(int step, int region, StepRows<T> rows);
}

/// <summary>One region in one step. Each row has a vector of trajectories for each of the population's age groups.</summary>
internal sealed unsafe class StepRows<T>(int ages) : IDisposable
    where T : unmanaged
{
    private readonly AlignedBuffer<T> memory = new((5 * ages) + 2);
    private T* people;

    public int Ages => ages;

    /// <summary>Births per woman-year; 0 in the first group and in the open one.</summary>
    public T* Fertility => memory.Start;

    /// <summary>Persons at the step's start. Only to be read.</summary>
    public T* People(Sex sex) => people + ((int)sex * ages);

    /// <summary>Net migrants in the step, in persons.</summary>
    public T* Migrants(Sex sex) => memory.Start + ((1 + (int)sex) * ages);

    /// <summary>Survivorship into each group, as in <see cref="SurvivalRatios"/>; then one more value, within the open group.</summary>
    public T* Survival(Sex sex) => memory.Start + (3 * ages) + ((int)sex * (ages + 1));

    public void PointAt(T* malesThenFemales) => people = malesThenFemales;

    public void Dispose() => memory.Dispose();
}
