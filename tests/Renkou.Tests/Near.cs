namespace Renkou.Tests;

/// <summary>Asserts that |actual - expected| is at most absolute + relative x |expected|. NaN never passes.</summary>
internal static class Near
{
    public static void Equal(double expected, double actual, double relative = 0, double absolute = 0) =>
        Assert.True(Holds(expected, actual, relative, absolute), $"Expected {expected:R}, got {actual:R}.");

    public static void Equal(IEnumerable<double> expected, IEnumerable<double> actual, double relative = 0, double absolute = 0)
    {
        double[] wanted = [.. expected], got = [.. actual];
        Assert.Equal(wanted.Length, got.Length);
        for (var i = 0; i < wanted.Length; i++)
        {
            if (!Holds(wanted[i], got[i], relative, absolute))
            {
                Assert.Fail($"At index {i}: expected {wanted[i]:R}, got {got[i]:R}.");
            }
        }
    }

    private static bool Holds(double expected, double actual, double relative, double absolute) =>
        Math.Abs(actual - expected) <= absolute + relative * Math.Abs(expected);
}
