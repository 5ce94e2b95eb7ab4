namespace Renkou;

/// <summary>One region in one step. Each row has a vector of trajectories for each age group.</summary>
internal sealed unsafe class StepRows<V>(int ages) : IDisposable
    where V : unmanaged, ILanes<V>
{
    private readonly AlignedBuffer<V> memory = new((5 * ages) + 2);
    private V* people;

    /// <summary>Births per woman-year; 0 in the first group and in the open one.</summary>
    public V* Fertility => memory.Start;

    /// <summary>All persons at the step's start.</summary>
    public V Total => Rows<V>.Sum(People(Sex.Male), ages) + Rows<V>.Sum(People(Sex.Female), ages);

    /// <summary>Persons at the step's start.</summary>
    public V* People(Sex sex) => people + ((int)sex * ages);

    /// <summary>Net migrants in the step, in persons.</summary>
    public V* Migrants(Sex sex) => memory.Start + ((1 + (int)sex) * ages);

    /// <summary>As in <see cref="SurvivalRatios"/>: into each group, and then within the open one.</summary>
    public V* Survival(Sex sex) => memory.Start + (3 * ages) + ((int)sex * (ages + 1));

    public void PointAt(V* malesThenFemales) => people = malesThenFemales;

    /// <summary><see cref="RogersCastro.Spread"/> in each lane.</summary>
    [MethodImpl(Hot)]
    public void SpreadMigrants(in V total, double[] rates)
    {
        V* males = People(Sex.Male), females = People(Sex.Female), men = Migrants(Sex.Male),
            women = Migrants(Sex.Female);
        var weight = Rows<V>.Dot(males, rates) + Rows<V>.Dot(females, rates);

        // Where nobody lives, one person in each cell stands in.
        var standIn = V.Where(weight > 0, 0, 1);
        var scale = total / ((standIn > 0).SignBits == 0 ? weight : V.MultiplyAdd(standIn, 2 * rates.Sum(), weight));
        for (var x = 0; x < rates.Length; x++)
        {
            men[x] = rates[x] * scale * (males[x] + standIn);
            women[x] = rates[x] * scale * (females[x] + standIn);
        }
    }

    public void Dispose() => memory.Dispose();
}
