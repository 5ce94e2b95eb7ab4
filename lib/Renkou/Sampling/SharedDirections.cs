using MathNet.Numerics.LinearAlgebra;

namespace Renkou;

/// <summary>
/// The directions in which a chain moves the shared parameters: at first one parameter at a time, and then along the
/// columns of the Cholesky factor of the covariance seen in warm-up, where correlated parameters no longer hold each
/// other back.
/// </summary>
internal sealed class SharedDirections
{
    private readonly int[] sampled;
    private readonly List<Vector<double>> seen = [];
    private int window = 100;

    public SharedDirections(ChainState state)
    {
        var world = state.Model.World;
        sampled = [.. Enumerable.Range(0, world.Length).Where(i => i >= 2 * state.Columns && !world[i].Prior.IsFixed)];
        Moves = [.. sampled.Select(i => (new[] { (i, 1.0) }, Stride.For(world[i].Prior)))];
    }

    public ((int Parameter, double Weight)[] Direction, Stride Stride)[] Moves { get; private set; }

    /// <summary>Each window is twice as long as the last, and forgets it.</summary>
    public void Learn(double[] world)
    {
        seen.Add(Vector<double>.Build.Dense(sampled.Length, j => world[sampled[j]]));
        if (seen.Count < window)
        {
            return;
        }

        var mean = seen.Aggregate((sum, one) => sum + one) / window;
        var centred = Matrix<double>.Build.DenseOfRowVectors(seen.Select(one => one - mean));
        var covariance = centred.TransposeThisAndMultiply(centred) / window;
        if (seen.Distinct().Count() > window / 4 && covariance.Diagonal().Minimum() > 0)
        {
            covariance.SetDiagonal(covariance.Diagonal() * 1.02);
            var columns = covariance.Cholesky().Factor.EnumerateColumns();
            Moves = [.. columns.Select(column => (sampled.Zip(column).ToArray(), new Stride(2)))];
        }

        seen.Clear();
        window *= 2;
    }
}
