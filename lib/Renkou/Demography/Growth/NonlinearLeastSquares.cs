using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace Renkou;

/// <summary>
/// Levenberg-Marquardt on a series rescaled so that time runs from 0 to 1 and the largest value is 1.
/// </summary>
internal static class NonlinearLeastSquares
{
    private const int MostIterations = 2000;

    /// <summary>The parameters of least squared error, or null where the search does not settle.</summary>
    public static double[]? Minimise(
        ObservedSeries series, Func<double[], double, double> model, Func<double[], double, double[]> gradient,
        double[] start)
    {
        var objective = ObjectiveFunction.NonlinearModel(
            (p, times) => times.Map(t => model(p.ToArray(), t), Zeros.Include),
            (p, times) => Matrix<double>.Build.DenseOfRowArrays(times.Select(t => gradient(p.ToArray(), t))),
            Vector<double>.Build.DenseOfArray(series.Elapsed) / series.Elapsed[^1],
            Vector<double>.Build.DenseOfArray(series.Scaled));

        // The default stop at a small sum of squares would end a close fit several digits early.
        var search = new LevenbergMarquardtMinimizer(functionTolerance: 0, maximumIterations: MostIterations);
        var result = search.FindMinimum(objective, Vector<double>.Build.DenseOfArray(start));
        var settled = result.ReasonForExit is not (ExitCondition.ExceedIterations or ExitCondition.InvalidValues);
        return settled && result.MinimizingPoint.All(double.IsFinite) ? result.MinimizingPoint.ToArray() : null;
    }
}
