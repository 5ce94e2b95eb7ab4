namespace Renkou;

/// <summary>
/// Rates that each trajectory works out for itself, where random factors on central rates will not do.
/// </summary>
internal interface IOwnRates
{
    /// <summary>One thread's source of rates, at one vector width.</summary>
    IBlockRates<V> ForBlock<V>()
        where V : unmanaged, ILanes<V>;
}

/// <summary>The rates of one block of trajectories. A lane's rates must not depend on the other lanes.</summary>
internal interface IBlockRates<V> : IDisposable
    where V : unmanaged, ILanes<V>
{
    /// <inheritdoc cref="Block{V}.Restart"/>
    void Restart(int first, int count);

    /// <summary>Fills in survivorship and migrants, and may change fertility. Steps come in order, from 0.</summary>
    void Fill(int step, StepRows<V> rows);
}
