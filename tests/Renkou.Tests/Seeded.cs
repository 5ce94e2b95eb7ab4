using CsCheck;

namespace Renkou.Tests;

/// <summary>Runs a property on the same cases every time. CsCheck's own seed fixes only the first case.</summary>
internal static class Seeded
{
    public static void ForAll<T>(this Gen<T> generator, Action<T> property, int cases = 100)
    {
        for (var i = 0u; i < cases; i++)
        {
            generator.Sample(property, seed: new PCG(i, 0x9E3779B97F4A7C15 * (i + 1)).ToString(), iter: 1, threads: 1);
        }
    }

    public static void ForAll<T1, T2>(this Gen<(T1, T2)> generator, Action<T1, T2> property, int cases = 100) =>
        generator.ForAll(drawn => property(drawn.Item1, drawn.Item2), cases);

    public static void ForAll<T1, T2, T3>(this Gen<(T1, T2, T3)> generator, Action<T1, T2, T3> property, int cases = 100) =>
        generator.ForAll(drawn => property(drawn.Item1, drawn.Item2, drawn.Item3), cases);

    public static void ForAll<T1, T2, T3, T4>(this Gen<(T1, T2, T3, T4)> generator, Action<T1, T2, T3, T4> property, int cases = 100) =>
        generator.ForAll(drawn => property(drawn.Item1, drawn.Item2, drawn.Item3, drawn.Item4), cases);
}
