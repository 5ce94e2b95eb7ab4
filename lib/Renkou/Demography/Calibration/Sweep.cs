namespace Renkou;

/// <summary>Runs a model at evenly spaced values of one parameter.</summary>
public static class Sweep
{
    private const int MostRuns = 1_000_000;

    /// <summary>
    /// The outcome for each value, in rising order: <c>Sweep.Over(1, 3, 0.1, tfr => Project(tfr).End.Total)</c>.
    /// Steps are counted in decimal, so that <c>sweep[1.7]</c> finds its key, and the upper bound is included if a step
    /// lands on it.
    /// </summary>
    public static IReadOnlyDictionary<double, T> Over<T>(double from, double to, double step, Func<double, T> outcome)
    {
        ArgumentNullException.ThrowIfNull(outcome);
        if (!(from <= to && Math.Abs(from) < 1e15 && Math.Abs(to) < 1e15))
        {
            throw Require.Refusal($"The bounds are {from} and {to}; they must be smaller than 1e15, the lower first.");
        }

        if (step is not (>= 1e-12 and < 1e15))
        {
            throw Require.Refusal($"The step is {step}; it must be positive, from 1e-12 to 1e15.");
        }

        var steps = Math.Floor((((decimal)to - (decimal)from) / (decimal)step) + 1e-9m);
        if (steps >= MostRuns)
        {
            throw Require.Refusal(
                $"Steps of {step} from {from} to {to} make {steps + 1:N0} runs; the limit is {MostRuns:N0}.");
        }

        var results = new SortedDictionary<double, T>();
        for (var i = 0; i <= steps; i++)
        {
            var value = Math.Clamp((double)((decimal)from + (i * (decimal)step)), from, to);
            results[value] = Trials.Run(outcome, value);
        }

        return results;
    }
}
