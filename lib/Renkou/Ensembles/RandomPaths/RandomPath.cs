using System.Buffers;

namespace Renkou;

/// <summary>
/// Fills one trajectory's values, one for each step. It runs on many threads, so it must change nothing else.
/// </summary>
/// <param name="trajectory">The trajectory's index, from 0.</param>
/// <param name="random">A generator that belongs to this trajectory; the only randomness to use.</param>
/// <param name="byStep">The values to fill.</param>
public delegate void PathDrawer(int trajectory, Random random, Span<double> byStep);

/// <summary>
/// An uncertain quantity over time: each trajectory of an ensemble draws its own value for every step, however many
/// years a step has. A yearly path needs <see cref="Every"/> in five-year steps.
/// </summary>
public sealed class RandomPath
{
    private readonly Func<string, Drawer> inRegion;

    /// <summary>A path that all regions share.</summary>
    /// <param name="draw">Draws one trajectory.</param>
    public RandomPath(PathDrawer draw) => inRegion = _ => (trajectory, random, byStep) =>
    {
        draw(trajectory, random, byStep);
        return false;
    };

    private RandomPath(Func<string, Drawer> inRegion, bool isByRegion) =>
        (this.inRegion, IsByRegion) = (inRegion, isByRegion);

    /// <summary>As <see cref="PathDrawer"/>, and says whether a value was held at a bound.</summary>
    internal delegate bool Drawer(int trajectory, Random random, Span<double> byStep);

    internal bool IsByRegion { get; }

    /// <summary>
    /// A path for each region, by its name. Regions draw independently, even where they are given the same path.
    /// </summary>
    public static RandomPath ByRegion(Func<string, RandomPath> path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return new(
            region => (path(region) ?? throw Require.Refusal($"The region '{region}' was given no path.")).In(region),
            true);
    }

    /// <summary>The path with each value replaced by a function of the step (from 0) and the value.</summary>
    public RandomPath Map(Func<int, double, double> change) => Then(draw => (trajectory, random, byStep) =>
    {
        var bounded = draw(trajectory, random, byStep);
        for (var step = 0; step < byStep.Length; step++)
        {
            byStep[step] = change(step, byStep[step]);
        }

        return bounded;
    });

    /// <summary>
    /// The path with each value held between two bounds. <see cref="EnsembleResult.Limited"/> counts those that met
    /// one.
    /// </summary>
    public RandomPath Bounded(double lowest = double.NegativeInfinity, double highest = double.PositiveInfinity) =>
        lowest <= highest
            ? Then(draw => (trajectory, random, byStep) =>
            {
                var bounded = draw(trajectory, random, byStep);
                foreach (ref var value in byStep)
                {
                    bounded |= value < lowest || value > highest;
                    value = Math.Clamp(value, lowest, highest);
                }

                return bounded;
            })
            : throw Require.Refusal(
                $"A path cannot be held between {lowest} and {highest}: the lower bound comes first.");

    /// <summary>
    /// The last of every so many values: <c>Every(5)</c> gives a yearly path five years' change in each five-year step.
    /// </summary>
    public RandomPath Every(int values)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(values);
        return Then(draw => (trajectory, random, byStep) =>
        {
            var rented = ArrayPool<double>.Shared.Rent(checked(byStep.Length * values));
            var all = rented.AsSpan(0, byStep.Length * values);
            all.Clear();
            var bounded = draw(trajectory, random, all);
            for (var step = 0; step < byStep.Length; step++)
            {
                byStep[step] = all[((step + 1) * values) - 1];
            }

            ArrayPool<double>.Shared.Return(rented);
            return bounded;
        });
    }

    /// <summary>
    /// One draw, to look at the path on its own. In a model each source has its own random numbers, so for the values
    /// that a trajectory used, ask <see cref="Ensemble.Draws"/>.
    /// </summary>
    public double[] Sample(int steps, int seed, int trajectory = 0)
    {
        if (IsByRegion)
        {
            throw Require.Refusal(
                $"This path differs by region. Sample one region's path, or ask the ensemble for its Draws.");
        }

        var (values, random) = (new double[steps], new TrajectoryRandom());
        random.Restart(seed, trajectory);
        In("")(trajectory, random, values);
        return values;
    }

    internal Drawer In(string region) => inRegion(region);

    private RandomPath Then(Func<Drawer, Drawer> change) => new(region => change(In(region)), IsByRegion);
}

/// <summary>Each source has its own stream, so that switching one off leaves the others' draws as they were.</summary>
internal enum PathSource
{
    Fertility,
    Mortality,
    Migration,
}
