using System.Runtime.Intrinsics;

namespace Renkou;

/// <summary>
/// Four streams of Blackman and Vigna's xoshiro256+, whatever the processor's width, so that a seed gives the same
/// numbers on all. Scalar generators would cost more than the likelihood does.
/// </summary>
internal sealed class VectorRandom
{
    private readonly double[] normals = new double[8];
    private Vector256<ulong> a, b, c, d;
    private int normalsLeft;

    /// <summary>A scalar stream that belongs with this one.</summary>
    public TrajectoryRandom Scalar { get; } = new();

    /// <summary>Starts the stream that depends on these two numbers alone.</summary>
    [MethodImpl(Hot)]
    public void Restart(int seed, int index)
    {
        Scalar.Restart(seed, index);
        (a, b, c, d, normalsLeft) = (Seeds(), Seeds(), Seeds(), Seeds(), 0);

        Vector256<ulong> Seeds() => Vector256.Create(Bits(), Bits(), Bits(), Bits()).AsUInt64();
        long Bits() => (long)(Scalar.NextDouble() * (1L << 53)) << 11;
    }

    /// <summary>Draws above 0 and up to 1, in fours.</summary>
    [MethodImpl(Hot)]
    public void FillUniform(Span<double> values)
    {
        for (var i = 0; i < values.Length; i += 4)
        {
            Uniform().CopyTo(values[i..]);
        }
    }

    /// <summary>Standard normal draws, in eights, since Box and Muller's method makes them in pairs.</summary>
    [MethodImpl(Hot)]
    public void FillNormal(Span<double> values)
    {
        for (var i = 0; i < values.Length; i += 8)
        {
            var radius = Vector256.Sqrt(-2 * Vector256.Log(Uniform()));
            var (sine, cosine) = Vector256.SinCos(Math.Tau * Uniform());
            (radius * sine).CopyTo(values[i..]);
            (radius * cosine).CopyTo(values[(i + 4)..]);
        }
    }

    [MethodImpl(Inline)]
    public double NextNormal()
    {
        if (normalsLeft == 0)
        {
            FillNormal(normals);
            normalsLeft = normals.Length;
        }

        return normals[--normalsLeft];
    }

    /// <summary>
    /// A gamma draw with rate 1, by Marsaglia and Tsang's method. MathNet's would make its own, slower normal draws.
    /// </summary>
    [MethodImpl(Hot)]
    public double NextGamma(double shape)
    {
        if (shape < 1)
        {
            return NextGamma(shape + 1) * Math.Pow(1 - Scalar.NextDouble(), 1 / shape);
        }

        var centre = shape - (1.0 / 3);
        while (true)
        {
            var (x, u) = (NextNormal(), Scalar.NextDouble());
            var root = 1 + (x / Math.Sqrt(9 * centre));
            var v = root * root * root;
            if (v > 0
                && (u < 1 - (0.0331 * x * x * x * x) || Math.Log(u) < (x * x / 2) + (centre * (1 - v + Math.Log(v)))))
            {
                return centre * v;
            }
        }
    }

    [MethodImpl(Inline)]
    private Vector256<double> Uniform()
    {
        var (bits, shifted) = (a + d, b << 17);
        c ^= a;
        d ^= b;
        b ^= c;
        a ^= d;
        c ^= shifted;
        d = (d << 45) | (d >>> 19);
        return Vector256.Create(2.0) - ((bits >>> 12).AsDouble() | Vector256<double>.One);
    }
}
