using static System.FormattableString;

namespace Renkou;

/// <summary>Positive values at rising years: what every growth fit starts from.</summary>
internal sealed class ObservedSeries
{
    public ObservedSeries(IEnumerable<int> years, IEnumerable<double> values, int fewest, string method)
    {
        ArgumentNullException.ThrowIfNull(years);
        ArgumentNullException.ThrowIfNull(values);
        Years = [.. years];
        Values = [.. values];
        if (Years.Length != Values.Length)
        {
            throw new ArgumentException(Invariant($"There are {Years.Length} years but {Values.Length} values."));
        }

        if (Values.Length < fewest)
        {
            throw new ArgumentException(
                Invariant(
                    $"The series is too short: {method} needs at least {fewest} values, and it has {Values.Length}."));
        }

        for (var i = 0; i < Values.Length; i++)
        {
            if (i > 0 && Years[i] <= Years[i - 1])
            {
                throw new ArgumentException(Invariant($"The years must rise, but {Years[i]} follows {Years[i - 1]}."));
            }

            if (!double.IsFinite(Values[i]) || Values[i] <= 0)
            {
                var value = double.IsNaN(Values[i]) ? "missing" : Invariant($"{Values[i]}");
                throw new ArgumentException(
                    Invariant($"The value for {Years[i]} is {value}, but {method} needs positive, finite values."));
            }
        }

        Elapsed = [.. Years.Select(year => (double)year - Years[0])];
        Largest = Values.Max();
    }

    public int[] Years { get; }

    public double[] Values { get; }

    /// <summary>Years since the first. Regressing on these avoids the rounding that calendar years bring.</summary>
    public double[] Elapsed { get; }

    public double Largest { get; }

    /// <summary>The values over the largest, so that a fit behaves alike in persons and in billions.</summary>
    public double[] Scaled => [.. Values.Select(value => value / Largest)];
}
