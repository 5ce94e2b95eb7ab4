namespace Renkou;

/// <summary>Fills one trajectory's values, one for each step. It runs on many threads, so it must change nothing else.</summary>
/// <param name="trajectory">The trajectory's index, from 0.</param>
/// <param name="random">A generator that belongs to this trajectory; the only randomness to use.</param>
/// <param name="byStep">The values to fill.</param>
public delegate void PathDrawer(int trajectory, Random random, Span<double> byStep);

/// <summary>An uncertain quantity over time: each trajectory of an ensemble draws its own value for every step.</summary>
/// <param name="draw">Draws one trajectory.</param>
public sealed class RandomPath(PathDrawer draw)
{
    /// <summary>The path with each value replaced by a function of the step (from 0) and the value.</summary>
    public RandomPath Map(Func<int, double, double> change) => new((trajectory, random, byStep) =>
    {
        draw(trajectory, random, byStep);
        for (var step = 0; step < byStep.Length; step++)
        {
            byStep[step] = change(step, byStep[step]);
        }
    });

    /// <summary>One draw, to look at the path on its own.</summary>
    public double[] Sample(int steps, int seed, int trajectory = 0) => Sample(steps, seed, trajectory, PathSource.Fertility);

    internal double[] Sample(int steps, int seed, int trajectory, PathSource source)
    {
        var values = new double[steps];
        Draw(new TrajectoryRandom(), seed, trajectory, source, values);
        return values;
    }

    internal void Draw(TrajectoryRandom random, int seed, int trajectory, PathSource source, Span<double> byStep)
    {
        random.Restart(seed, trajectory, source);
        byStep.Clear();
        draw(trajectory, random, byStep);
    }
}

/// <summary>Each source has its own stream, so that switching one off leaves the others' draws as they were.</summary>
internal enum PathSource
{
    Fertility,
    Mortality,
    Migration,
}
