using static System.Globalization.CultureInfo;

namespace Renkou.Notebook;

/// <summary>One number that the reader can drag: see <see cref="Sliders"/>.</summary>
public sealed class SliderRange
{
    private const int MostSteps = 1_000_000;

    private readonly double lowest;

    /// <summary>A slider from <paramref name="min"/> to <paramref name="max"/>.</summary>
    /// <param name="label">What it sets, with the unit.</param>
    /// <param name="min">Its lowest value.</param>
    /// <param name="max">Its highest value, or the last whole step below that.</param>
    /// <param name="step">The distance between its values.</param>
    /// <param name="start">Where it stands at first: a whole number of steps above <paramref name="min"/>.</param>
    public SliderRange(string label, double min, double max, double step, double start)
    {
        ArgumentNullException.ThrowIfNull(label);
        var steps = Math.Floor(((max - min) / step) + 1e-9);
        if (!(step > 0 && steps is >= 1 and <= MostSteps))
        {
            throw new ArgumentException(
                $"The slider '{label}' needs from 1 to a million steps of {step} between {min} and {max}.");
        }

        (Label, lowest, Step, Steps) = (label, min, step, (int)steps);
        var position = (start - min) / step;
        StartsAt = (int)Math.Round(position);
        if (!(Math.Abs(position - StartsAt) < 1e-6) || StartsAt < 0 || StartsAt > Steps)
        {
            throw new ArgumentException(
                $"The slider '{label}' cannot start at {start}: it goes from {min} to {max} in steps of {step}.");
        }
    }

    internal string Label { get; }

    internal double Min => ValueAt(0);

    internal double Max => ValueAt(Steps);

    internal double Step { get; }

    internal int Steps { get; }

    internal int StartsAt { get; }

    /// <summary>In decimal, as a browser steps: 0.1 three times is 0.3.</summary>
    internal double ValueAt(int position) =>
        double.Parse(((decimal)lowest + (position * (decimal)Step)).ToString(InvariantCulture), InvariantCulture);

    /// <summary>So many values, evenly spread, of which one is the start. Three or more include both ends.</summary>
    internal double[] Stops(int count)
    {
        int[] positions =
            [.. Enumerable.Range(0, count).Select(i => (int)Math.Round((double)i * Steps / Math.Max(1, count - 1)))];
        var isEnd = (int i) => count > 2 && positions[i] != StartsAt && (i == 0 || i == count - 1);
        positions[Enumerable.Range(0, count).Where(i => !isEnd(i))
            .MinBy(i => Math.Abs(positions[i] - StartsAt))] = StartsAt;
        return [.. positions.Select(ValueAt)];
    }
}
