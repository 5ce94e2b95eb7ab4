using System.Collections;
using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace Renkou;

/// <summary>
/// The roots and dominant vectors of a non-negative matrix, whatever the units of its classes. A general eigenvalue
/// routine errs in proportion to the largest entry, so millions of eggs would drown the survival of each.
/// </summary>
internal static class PerronRoot
{
    /// <summary>For each class, the classes that lead to it in any number of steps, itself included.</summary>
    public static BitArray[] Sources(Matrix<double> matrix)
    {
        BitArray[] reaches =
        [
            .. matrix.ToRowArrays()
                .Select((row, i) => new BitArray([.. row.Select((entry, j) => entry > 0 || i == j)])),
        ];
        foreach (var via in Enumerable.Range(0, reaches.Length))
        {
            Array.ForEach(reaches, row => _ = row[via] ? row.Or(reaches[via]) : row);
        }

        return reaches;
    }

    /// <summary>The sets of classes that all lead to each other. The matrix's roots are those of its parts.</summary>
    public static int[][] Parts(Matrix<double> matrix)
    {
        var (reaches, classes) = (Sources(matrix), Enumerable.Range(0, matrix.RowCount));
        return
        [
            .. classes.GroupBy(i => classes.First(j => reaches[i][j] && reaches[j][i])).Select(part => part.ToArray()),
        ];
    }

    /// <summary>One part's dominant root.</summary>
    public static double Of(Matrix<double> matrix, int[] part)
    {
        if (part is [var only])
        {
            return matrix[only, only];
        }

        // Positive doubles are ordered as their bits are, so 63 halvings find the root to its last digit at any scale.
        var rows = Within(matrix, part).ToRowArrays();
        var (low, high) = (0L, BitConverter.DoubleToInt64Bits(double.MaxValue));
        while (high - low > 1)
        {
            var middle = low + ((high - low) / 2);
            (low, high) = ShiftedFactors.Of(rows, BitConverter.Int64BitsToDouble(middle)) is null
                ? (middle, high)
                : (low, middle);
        }

        return BitConverter.Int64BitsToDouble(low);
    }

    /// <summary>
    /// All of one part's roots, found after balancing it so that its right and left dominant vectors are the same.
    /// </summary>
    public static IEnumerable<Complex> AllRoots(Matrix<double> matrix, int[] part, double root)
    {
        if (part.Length == 1)
        {
            return [root];
        }

        var block = Within(matrix, part);
        var (right, left) = Vectors(block, root, 0, 0);
        var unit =
            right.Map2((w, v) => Math.Sqrt(Math.Max(w, 1e-300)) / Math.Sqrt(Math.Max(v, 1e-300)), left, Zeros.Include);
        return block.MapIndexed((i, j, entry) => entry * unit[j] / unit[i] / root)
            .Evd(Symmetricity.Asymmetric).EigenValues * root;
    }

    /// <summary>
    /// The right and left vectors of the dominant root, each adding up to 1. Inverse iteration from a class of the
    /// dominant part leaves exact zeros in the classes that it never leads to, or comes from. Where parts tie, each
    /// vector starts from its own end of their chain.
    /// </summary>
    public static (Vector<double> Right, Vector<double> Left) Vectors(
        Matrix<double> matrix, double root, int last, int first)
    {
        var factors = ShiftedFactors.Of((matrix / root).ToRowArrays(), 1 + 1e-12)
            ?? throw Require.Refusal(
                $"The entries of this matrix span too many orders of magnitude to be held as numbers.");
        Vector<double> Iterated(Func<double[], double[]> solve, int from) => Enumerable.Range(0, 8).Aggregate(
            Vector<double>.Build.Dense(matrix.RowCount, i => i == from ? 1 : 0),
            (vector, _) => Vector<double>.Build.Dense(solve([.. vector])).Normalize(1));
        return (Iterated(factors.Solve, last), Iterated(factors.SolveLeft, first));
    }

    private static Matrix<double> Within(Matrix<double> matrix, int[] part) =>
        Matrix<double>.Build.Dense(part.Length, part.Length, (i, j) => matrix[part[i], part[j]]);
}
