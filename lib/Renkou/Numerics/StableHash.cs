namespace Renkou;

/// <summary>A seed for a named stream, by FNV-1a. .NET's own hash of a string differs from run to run.</summary>
internal static class StableHash
{
    public static int Of(int seed, string name) =>
        name.Aggregate(seed ^ -2128831035, (hash, letter) => (hash ^ letter) * 16777619);
}
