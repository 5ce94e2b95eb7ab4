using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace Renkou;

/// <summary>Runs a model backwards: which fertility, or any other one parameter, gives this outcome?</summary>
public static class Goal
{
    private const int ScanIntervals = 32;

    /// <summary>
    /// The parameter between two bounds at which an outcome equals a target, by Brent's method:
    /// <c>Goal.Seek(tfr => Project(tfr).End.Total, target: 1.4e9, from: 1, to: 3)</c>.
    /// Where several values meet the target, this is one of them; narrow the bounds to choose.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The target is out of reach, and the message gives the range that is; or the outcome jumps over it.
    /// </exception>
    public static double Seek(Func<double, double> outcome, double target, double from, double to)
    {
        ArgumentNullException.ThrowIfNull(outcome);
        if (!double.IsFinite(target))
        {
            throw Require.Refusal($"The target is {target}; it must be a finite number.");
        }

        if (!double.IsFinite(to - from) || from >= to)
        {
            throw Require.Refusal($"The bounds are {from} and {to}; they must be finite, the lower first.");
        }

        var trials = new Trials(outcome);
        var (low, high) = Bracket(trials, target, from, to);
        var (missLow, missHigh) = (trials.At(low) - target, trials.At(high) - target);
        if (missLow == 0 || missHigh == 0)
        {
            return missLow == 0 ? low : high;
        }

        // Brent's one tolerance serves for the parameter and the outcome, so both are made free of units.
        var scale = Math.Min(Math.Abs(missLow), Math.Abs(missHigh));
        Brent.TryFindRoot(
            share => (trials.At(Between(low, high, share)) - target) / scale, 0, 1, 1e-14, 500, out var found);
        var root = Between(low, high, found);
        var miss = Math.Abs(trials.At(root) - target);
        return miss <= Math.Max(1e-6 * scale, 1e-9 * Math.Abs(target))
            ? root
            : throw Require.Refusal(
                $"The outcome jumps over the target {target:G9} at {root:G6}, where it is {trials.At(root):G9}.");
    }

    private static double Between(double low, double high, double share) =>
        Math.Clamp(low + (share * (high - low)), low, high);

    private static (double Low, double High) Bracket(Trials trials, double target, double from, double to)
    {
        if (Straddle(from, to))
        {
            return (from, to);
        }

        // Both ends miss on one side, but an outcome that rises and falls may still meet the target between them.
        var grid = Generate.LinearSpaced(ScanIntervals + 1, from, to);
        for (var i = 1; i < grid.Length; i++)
        {
            if (Straddle(grid[i - 1], grid[i]))
            {
                return (grid[i - 1], grid[i]);
            }
        }

        var (lowest, highest) = (Extreme(grid, trials.At), Extreme(grid, parameter => -trials.At(parameter)));
        var nearest = target < trials.At(from) ? lowest : highest;
        return Straddle(from, nearest)
            ? (from, nearest)
            : throw Require.Refusal(
                $"The target {target:G9} is out of reach: from {from} to {to}, the outcome ranges from {trials.At(lowest):G9} to {trials.At(highest):G9}.");

        bool Straddle(double a, double b) => Math.Sign(trials.At(a) - target) * Math.Sign(trials.At(b) - target) <= 0;
    }

    /// <summary>
    /// Where a function is least: the best grid point, refined on ever finer grids between its neighbours.
    /// </summary>
    private static double Extreme(double[] grid, Func<double, double> value)
    {
        // MathNet's golden-section search steps outside its bounds, where a model may not be defined.
        var (best, step) = (grid.MinBy(value), grid[1] - grid[0]);
        for (var halving = 0; halving < 16; halving++)
        {
            step /= 2;
            best = new[] { best, Math.Max(grid[0], best - step), Math.Min(grid[^1], best + step) }.MinBy(value);
        }

        return best;
    }
}
