using MathNet.Numerics.Random;

namespace Renkou;

/// <summary>
/// Steele, Lea and Flood's SplitMix64. Unlike the generators of .NET and MathNet it restarts without allocating,
/// which lets every trajectory have a stream that depends on the seed and its index alone.
/// </summary>
internal sealed class TrajectoryRandom() : RandomSource(threadSafe: false)
{
    private const ulong GoldenGamma = 0x9E3779B97F4A7C15;

    private ulong state;

    public void Restart(int seed, int trajectory, int source = 0, int? region = null) =>
        state =
            Mix(Mix((((ulong)(uint)seed << 32) | (uint)trajectory) + GoldenGamma) + (ulong)source
                + ((ulong)(region + 1 ?? 0) << 32));

    // Random's own way to a derived class's numbers is three calls deep.
    public override double NextDouble() => DoSample();

    protected override double DoSample() => (long)(Mix(state += GoldenGamma) >> 11) * (1.0 / (1L << 53));

    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
