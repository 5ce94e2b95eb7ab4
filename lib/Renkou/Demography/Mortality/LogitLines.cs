using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Renkou;

/// <summary>
/// Parallel lines through the logits of death rates against age. A fit is each line's intercept, then the slope.
/// </summary>
internal static class LogitLines
{
    public static double[] LeastSquares(Point[] points) =>
    [
        .. Design(points).QR()
            .Solve(Vector<double>.Build.DenseOfEnumerable(points.Select(point => SpecialFunctions.Logit(point.Rate)))),
    ];

    /// <summary>Maximum likelihood by Fisher scoring; null where the likelihood has no peak.</summary>
    public static double[]? Poisson(Point[] points)
    {
        var design = Design(points);
        var fit = Vector<double>.Build.Dense(design.ColumnCount, i => i == design.ColumnCount - 1 ? 0 : -2);
        for (var iteration = 0; iteration < 500; iteration++)
        {
            var rates = (design * fit).Map(SpecialFunctions.Logistic, Zeros.Include);
            var score = design.TransposeThisAndMultiply(
                rates.MapIndexed((i, m) => points[i].Exposure * (points[i].Rate - m) * (1 - m), Zeros.Include));
            var weighted =
                design.MapIndexed((i, _, x) => x * points[i].Exposure * rates[i] * (1 - rates[i]) * (1 - rates[i]));
            var step = design.TransposeThisAndMultiply(weighted).Solve(score);
            var largestChange = (design * step).InfinityNorm();
            if (largestChange < 1e-10)
            {
                return [.. fit + step];
            }

            // Far from the peak a full step overshoots.
            fit += step / (1 + largestChange);
        }

        return null;
    }

    private static Matrix<double> Design(Point[] points)
    {
        var lines = points[^1].Line + 1;
        return Matrix<double>.Build.Dense(
            points.Length, lines + 1, (i, j) => j == lines ? points[i].Age : j == points[i].Line ? 1 : 0);
    }

    internal readonly record struct Point(int Line, double Age, double Rate, double Exposure);
}
