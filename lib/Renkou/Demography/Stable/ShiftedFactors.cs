namespace Renkou;

/// <summary>
/// The LU factors of s I - A for a non-negative A. They exist with positive pivots exactly when s is above A's dominant
/// root. MathNet's factors swap rows by size, which depends on the classes' units. These swap none, and solving only
/// adds positive terms, so the smallest entry of a solution is as accurate as the largest.
/// </summary>
internal sealed class ShiftedFactors
{
    private readonly double[][] lu;

    private ShiftedFactors(double[][] lu) => this.lu = lu;

    /// <summary>The factors; null if the shift is not above the dominant root.</summary>
    public static ShiftedFactors? Of(double[][] rows, double shift)
    {
        var lu = Array.ConvertAll(rows, row => Array.ConvertAll(row, entry => -entry));
        for (var k = 0; k < lu.Length; k++)
        {
            var pivotRow = lu[k];
            if (!((pivotRow[k] += shift) > 0))
            {
                return null;
            }

            foreach (var row in lu.AsSpan(k + 1))
            {
                var factor = row[k] /= pivotRow[k];
                for (var j = k + 1; factor != 0 && j < row.Length; j++)
                {
                    row[j] -= factor * pivotRow[j];
                }
            }
        }

        return new(lu);
    }

    /// <summary>The column x for which (s I - A) x is the given one.</summary>
    public double[] Solve(double[] column) => Substitute(column, (i, j) => lu[i][j], pivotsFirst: false);

    /// <summary>The row x for which x (s I - A) is the given one.</summary>
    public double[] SolveLeft(double[] row) => Substitute(row, (i, j) => lu[j][i], pivotsFirst: true);

    private static double[] Substitute(double[] given, Func<int, int, double> entry, bool pivotsFirst)
    {
        double[] x = [.. given];
        for (var i = 0; i < x.Length; i++)
        {
            Eliminate(i, 0, i, pivotsFirst);
        }

        for (var i = x.Length - 1; i >= 0; i--)
        {
            Eliminate(i, i + 1, x.Length, !pivotsFirst);
        }

        return x;

        void Eliminate(int i, int from, int to, bool hasPivot)
        {
            for (var j = from; j < to; j++)
            {
                x[i] -= entry(i, j) * x[j];
            }

            x[i] /= hasPivot ? entry(i, i) : 1;
        }
    }
}
