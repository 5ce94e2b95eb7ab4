using MathNet.Numerics.LinearAlgebra;

namespace Renkou;

/// <summary>
/// The long-run behaviour of n(t + 1) = A n(t) for any non-negative projection matrix, by age or by stage. Time is in
/// steps.
/// </summary>
public sealed class MatrixAnalysis
{
    private const double Tie = 1e-9;

    private readonly Matrix<double> matrix, births;
    private readonly Vector<double> structure, values;

    /// <summary>
    /// Analyses a matrix whose columns are the classes now, and whose rows are the classes a step later.
    /// </summary>
    /// <param name="matrix">The projection matrix A.</param>
    /// <param name="births">
    /// The part of A that is reproduction. By default its first row, as in a Leslie matrix.
    /// </param>
    public MatrixAnalysis(Matrix<double> matrix, Matrix<double>? births = null)
    {
        ArgumentNullException.ThrowIfNull(matrix);
        this.matrix = Matrix<double>.Build.DenseOfMatrix(matrix);
        this.births = births?.Clone() ?? this.matrix.MapIndexed((row, _, entry) => row == 0 ? entry : 0);
        Check(this.matrix, this.births);

        var parts = Array.ConvertAll(
            PerronRoot.Parts(this.matrix), part => (Classes: part, Root: PerronRoot.Of(this.matrix, part)));
        GrowthFactor = parts.Max(part => part.Root);
        if (GrowthFactor == 0)
        {
            throw Require.Refusal(
                $"No class of this matrix ever replaces itself, so the population dies out and has no stable structure.");
        }

        // The dominant root of a non-negative matrix is real. Where others match its modulus, it has the largest real
        // part.
        var roots = parts.SelectMany(part => PerronRoot.AllRoots(this.matrix, part.Classes, part.Root))
            .OrderByDescending(root => root.Real).ToArray();

        // Parts that grow alike still have one stable structure if they form a chain, as two stages that are as easy to
        // stay in do.
        int[] tied =
            [.. parts.Where(part => GrowthFactor - part.Root <= Tie * GrowthFactor).Select(part => part.Classes[0])];
        var sources = PerronRoot.Sources(this.matrix);
        var first = tied.FirstOrDefault(j => tied.All(i => sources[i][j]), -1);
        var last = tied.FirstOrDefault(i => tied.All(j => sources[i][j]), -1);
        if (first < 0 || last < 0
            || roots.Count(root => (root - roots[0]).Magnitude <= Tie * GrowthFactor) > tied.Length)
        {
            throw Require.Refusal(
                $"Separate parts of this matrix grow at the same rate, so it has no single stable structure.");
        }

        DampingRatio = GrowthFactor / roots.Skip(1).Select(root => root.Magnitude).DefaultIfEmpty(0).Max();
        (structure, values) = PerronRoot.Vectors(this.matrix, GrowthFactor, last, first);
        values /= values.First(value => value > 0);
    }

    /// <summary>λ, the dominant eigenvalue: the factor by which the population ends up growing in each step.</summary>
    public double GrowthFactor { get; }

    /// <summary>λ over the next largest modulus. The nearer to 1, the longer the starting structure echoes.</summary>
    public double DampingRatio { get; }

    /// <summary>The share of each class in the long run (the right eigenvector, adding up to 1).</summary>
    public IReadOnlyList<double> StableStructure => [.. structure];

    /// <summary>
    /// What one member of each class adds to the far future, relative to the first class that adds anything.
    /// </summary>
    public IReadOnlyList<double> ReproductiveValues => [.. values];

    /// <summary>A new matrix of the change in λ per unit change in each entry of A, zero entries included.</summary>
    public Matrix<double> Sensitivities() => values.OuterProduct(structure) / StableValue();

    /// <summary>
    /// A new matrix of the proportional change in λ per proportional change in each entry. They add up to 1.
    /// </summary>
    public Matrix<double> Elasticities() => Sensitivities().PointwiseMultiply(matrix) / GrowthFactor;

    /// <summary>
    /// R0, offspring over a lifetime: the dominant eigenvalue of F (I - T)⁻¹, with F the births and T the rest of A.
    /// </summary>
    public double NetReproduction()
    {
        var survival = matrix - births;
        if (LargestRoot(survival) >= 1 - 1e-12)
        {
            throw Require.Refusal(
                $"Without its births this matrix still never shrinks, so lifetimes are endless. Say which entries are births.");
        }

        var lifetimes = ShiftedFactors.Of(survival.ToRowArrays(), 1)!;
        return LargestRoot(Matrix<double>.Build.DenseOfRowArrays(births.ToRowArrays().Select(lifetimes.SolveLeft)));
    }

    /// <summary>The steps in which the population grows by R0: ln R0 / ln λ, or its limit where λ is 1.</summary>
    public double GenerationTime()
    {
        var offspring = NetReproduction();
        return offspring <= 0 ? throw Require.Refusal($"This matrix has no births, so it has no generations.")
            : Math.Abs(GrowthFactor - 1) > 1e-8 ? Math.Log(offspring) / Math.Log(GrowthFactor)
            : StableValue() / values.DotProduct(births * structure);
    }

    private double StableValue() => values.DotProduct(structure) is > 0 and var value
        ? value
        : throw Require.Refusal($"Two parts of this matrix grow at the same rate, so λ has no derivative there.");

    private static double LargestRoot(Matrix<double> matrix) =>
        PerronRoot.Parts(matrix).Max(part => PerronRoot.Of(matrix, part));

    private static void Check(Matrix<double> matrix, Matrix<double> births)
    {
        var size = matrix.RowCount;
        if (size == 0 || matrix.ColumnCount != size || births.RowCount != size || births.ColumnCount != size)
        {
            throw Require.Refusal(
                $"A projection matrix and its births must be square and alike, not {size} by {matrix.ColumnCount} and {births.RowCount} by {births.ColumnCount}.");
        }

        foreach (var (row, column, entry) in matrix.EnumerateIndexed())
        {
            if (!double.IsFinite(entry) || entry < 0)
            {
                throw Require.Refusal(
                    $"The matrix has {entry} in row {row}, column {column}; entries must be finite, zero or more.");
            }

            if (!(births[row, column] >= 0 && births[row, column] <= entry))
            {
                throw Require.Refusal(
                    $"The births in row {row}, column {column} are {births[row, column]}; they must be from 0 to {entry}.");
            }
        }
    }
}
