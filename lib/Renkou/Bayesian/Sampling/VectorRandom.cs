using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static Renkou.CountryVectors;

namespace Renkou;

/// <summary>Blackman and Vigna's xoshiro256+ in every lane. Scalar generators would cost more than the likelihood does.</summary>
internal sealed class VectorRandom(Random seeds)
{
    private Vector256<ulong> a = Seed(seeds), b = Seed(seeds), c = Seed(seeds), d = Seed(seeds);

    /// <summary>Above 0 and up to 1.</summary>
    [MethodImpl(Inline)]
    public CountryVector Uniform()
    {
        var (bits, shifted) = (a + d, b << 17);
        c ^= a;
        d ^= b;
        b ^= c;
        a ^= d;
        c ^= shifted;
        d = (d << 45) | (d >>> 19);
        return All(2) - ((bits >>> 12).AsDouble() | CountryVector.One);
    }

    /// <summary>Standard normal draws by Box and Muller's method, which makes them in pairs.</summary>
    [MethodImpl(Hot)]
    public void FillNormal(Span<CountryVector> evenCount)
    {
        for (var i = 0; i < evenCount.Length; i += 2)
        {
            var radius = Vector256.Sqrt(-2 * Vector256.Log(Uniform()));
            var (sine, cosine) = Vector256.SinCos(Math.Tau * Uniform());
            (evenCount[i], evenCount[i + 1]) = (radius * sine, radius * cosine);
        }
    }

    private static Vector256<ulong> Seed(Random seeds) =>
        Vector256.Create([.. Enumerable.Range(0, 2 * Width).Select(_ => (uint)(seeds.NextDouble() * (1L << 32)))]).AsUInt64();
}
