using System.Numerics;

namespace Renkou;

/// <summary>
/// A model's random path as an ensemble draws it, for one region or for all, held to what the rates can take.
/// </summary>
internal sealed class DrawnPath
{
    private readonly RandomPath.Drawer draw;
    private readonly int? region;
    private readonly double[] lowest, highest;

    private DrawnPath(PathSource source, RandomPath.Drawer draw, int? region, StepRates[] steps)
    {
        (Source, this.draw, this.region) = (source, draw, region);
        var ranges = steps.Select(step =>
            step.Regions.Where((_, r) => Serves(source, r)).SelectMany(rates => rates.Ranges(source))
                .ToArray()).ToArray();
        lowest = [.. ranges.Select(step => step.Max(range => range.Lowest))];
        highest = [.. ranges.Select(step => step.Min(range => range.Highest))];
    }

    public PathSource Source { get; }

    public static IEnumerable<DrawnPath> Of(
        PathSource source, RandomPath? path, IReadOnlyList<string> regions, StepRates[] steps) =>
        path is null ? []
        : path.IsByRegion ? regions.Select((name, region) => new DrawnPath(source, path.In(name), region, steps))
        : [new(source, path.In(""), null, steps)];

    public bool Serves(PathSource source, int index) => source == Source && index == (region ?? index);

    /// <summary>
    /// A path that wanders past the rates there can be, such as below no births at all, is held there. One that starts
    /// beyond them has the wrong unit, and is left for the plain engine to refuse, as is NaN.
    /// </summary>
    [MethodImpl(Hot)]
    public (bool Bounded, bool Possible) Draw(TrajectoryRandom random, int seed, int trajectory, Span<double> byStep)
    {
        random.Restart(seed, trajectory, (int)Source, region);
        byStep.Clear();
        var (bounded, possible) = (draw(trajectory, random, byStep), true);
        for (var step = StepsSurelyInRange(byStep); step < byStep.Length; step++)
        {
            var value = byStep[step];
            if (!InRange(value, step))
            {
                var held = step > 0 && Source switch
                {
                    PathSource.Fertility => value < 0 || (value > 0 && highest[step] < double.MaxValue),
                    PathSource.Mortality => !double.IsNaN(value),
                    _ => false,
                };
                byStep[step] = held ? Math.Clamp(value, lowest[step], highest[step]) : value;
                (bounded, possible) = (bounded || held, possible && held);
            }
        }

        return (bounded, possible);
    }

    public void ZeroImpossible(Span<double> byStep)
    {
        for (var step = 0; step < byStep.Length; step++)
        {
            byStep[step] = InRange(byStep[step], step) ? byStep[step] : 0;
        }
    }

    private bool InRange(double value, int step) => value >= lowest[step] && value <= highest[step];

    // On vectors, because the quickest runs would feel a check of one value at a time.
    [MethodImpl(Inline)]
    private int StepsSurelyInRange(ReadOnlySpan<double> byStep)
    {
        var step = 0;
        for (; step + Vector<double>.Count <= byStep.Length; step += Vector<double>.Count)
        {
            var values = new Vector<double>(byStep[step..]);
            if (!Vector.GreaterThanOrEqualAll(values, new(lowest, step))
                || !Vector.LessThanOrEqualAll(values, new(highest, step)))
            {
                break;
            }
        }

        return step;
    }
}
