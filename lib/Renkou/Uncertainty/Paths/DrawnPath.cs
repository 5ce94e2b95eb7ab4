using System.Runtime.CompilerServices;

namespace Renkou;

/// <summary>A model's random path as an ensemble draws it, for one region or for all, held to what the rates can take.</summary>
internal sealed class DrawnPath
{
    private readonly RandomPath.Drawer draw;
    private readonly int? region;
    private readonly (double Lowest, double Highest)[] ranges;

    private DrawnPath(PathSource source, RandomPath.Drawer draw, int? region, StepRates[] steps)
    {
        (Source, this.draw, this.region) = (source, draw, region);
        ranges = [.. steps.Select(step => step.Regions.Where((_, r) => Serves(source, r)).SelectMany(rates => rates.Ranges(source))
            .Aggregate((a, b) => (Math.Max(a.Lowest, b.Lowest), Math.Min(a.Highest, b.Highest))))];
    }

    public PathSource Source { get; }

    public static IEnumerable<DrawnPath> Of(PathSource source, RandomPath? path, IReadOnlyList<string> regions, StepRates[] steps) =>
        path is null ? []
        : path.IsByRegion ? regions.Select((name, region) => new DrawnPath(source, path.In(name), region, steps))
        : [new(source, path.In(""), null, steps)];

    public bool Serves(PathSource source, int index) => source == Source && index == (region ?? index);

    /// <summary>
    /// A path that wanders past the highest rates there can be is held there. One that starts beyond them has the wrong
    /// unit, and is left for the plain engine to refuse, as are NaN and negative fertility.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (bool Bounded, bool Possible) Draw(TrajectoryRandom random, int seed, int trajectory, Span<double> byStep)
    {
        random.Restart(seed, trajectory, Source, region);
        byStep.Clear();
        var (bounded, possible, limits) = (draw(trajectory, random, byStep), true, ranges);
        for (var step = 0; step < byStep.Length; step++)
        {
            var value = byStep[step];
            if (!(value >= limits[step].Lowest && value <= limits[step].Highest))
            {
                var held = step > 0 && Source switch
                {
                    PathSource.Fertility => value > 0 && limits[step].Highest < double.MaxValue,
                    PathSource.Mortality => !double.IsNaN(value),
                    _ => false,
                };
                byStep[step] = held ? Math.Clamp(value, limits[step].Lowest, limits[step].Highest) : value;
                (bounded, possible) = (bounded || held, possible && held);
            }
        }

        return (bounded, possible);
    }

    public void ZeroImpossible(Span<double> byStep)
    {
        for (var step = 0; step < byStep.Length; step++)
        {
            byStep[step] = byStep[step] >= ranges[step].Lowest && byStep[step] <= ranges[step].Highest ? byStep[step] : 0;
        }
    }
}
