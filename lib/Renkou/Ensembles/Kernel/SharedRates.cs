using System.Runtime.InteropServices;

namespace Renkou;

/// <summary>
/// Keeps one copy of rates that several steps, regions or sexes have in common. Every block reads all of an ensemble's
/// rates, so the less room they take in the cache, the quicker it runs.
/// </summary>
internal sealed class SharedRates(MortalityVariation? variation, AgeGrid ages)
{
    private readonly Dictionary<(IMortality, Sex), VaryingRates> varying = [];
    private readonly HashSet<double[]> rows =
        new(EqualityComparer<double[]>.Create((a, b) => a.AsSpan().SequenceEqual(b), Hash));

    public AgeGrid Ages => ages;

    public bool MortalityVaries => variation is not null;

    public double[] Row(double[] values)
    {
        rows.Add(values);
        return rows.TryGetValue(values, out var first) ? first : values;
    }

    public VaryingRates Varying(IMortality mortality, Sex sex) =>
        varying.GetValueOrDefault((mortality, sex))
            ?? (varying[(mortality, sex)] = new(variation!, mortality, sex, ages));

    private static int Hash(double[] values)
    {
        var hash = default(HashCode);
        hash.AddBytes(MemoryMarshal.AsBytes(values.AsSpan()));
        return hash.ToHashCode();
    }
}
