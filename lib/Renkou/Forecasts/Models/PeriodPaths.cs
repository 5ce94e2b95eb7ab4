using System.ComponentModel;
using static System.FormattableString;

namespace Renkou;

/// <summary>
/// One country's possible futures for one figure, in five-year periods that go by the year in which they end. It is a
/// view of its <see cref="Paths"/>, which have the shape of every other set of trajectories.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class PeriodPaths
{
    private const int MostYears = 500;

    internal PeriodPaths(string figure, PeriodSeries past, int to, int trajectories, int first)
    {
        var ahead = (long)to - past.LastYear;
        if (ahead is <= 0 or > MostYears || ahead % PeriodSeries.Step != 0)
        {
            throw Require.Refusal(
                $"The figures of {past.Country} end in {past.LastYear}. A forecast ends 5, 10, ... {MostYears} years later, not in {to}.");
        }

        ArgumentOutOfRangeException.ThrowIfLessThan(trajectories, 1);
        (Country, Count, First, Periods) = (past.Country, trajectories, first, (int)ahead / PeriodSeries.Step);
        Values = new double[checked(trajectories * Periods)];
        var years = Enumerable.Range(0, Periods + 1).Select(period => past.LastYear + (PeriodSeries.Step * period));
        Paths =
            new($"{figure} of {Country} in the period that ends in each year", years, null, Values, Count, threads: 1);
    }

    /// <summary>The trajectories, with their bands.</summary>
    public IndicatorPaths Paths { get; }

    /// <summary>The country's name.</summary>
    public string Country { get; }

    /// <summary>The number of trajectories.</summary>
    public int Count { get; }

    /// <summary>The number of periods.</summary>
    public int Periods { get; }

    /// <summary>The year in which each period ends.</summary>
    public IReadOnlyList<int> Years => Paths.Years;

    /// <summary>The index of the first trajectory, where these are one part of a longer run.</summary>
    internal int First { get; }

    /// <summary>The first period of every trajectory, then the second, and so on.</summary>
    internal double[] Values { get; }

    /// <summary>One value; both indices count from 0.</summary>
    public double this[int trajectory, int period]
    {
        get => Values.AsSpan(period * Count, Count)[trajectory];
        internal set => Values[(period * Count) + trajectory] = value;
    }

    /// <summary>One trajectory's value in each period.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ReadOnlySpan<double> Path(int trajectory) => Paths.Path(trajectory).Values.ToArray();

    /// <summary>Every trajectory's value in the period that ends in this year.</summary>
    public double[] At(int year) => Paths.In(year);

    /// <summary>For each period, the value that this share of the trajectories, from 0 to 1, falls below.</summary>
    public double[] Quantile(double probability) => [.. Paths.Quantile(probability).Values];

    /// <summary>The median and the 80% and 95% bands of the period that ends in this year.</summary>
    public ForecastBand Band(int year) => Paths.Band(year);

    /// <summary>Each period's band beside what happened, for the periods that <paramref name="actual"/> has.</summary>
    public IReadOnlyList<ForecastOutcome> Against(PeriodSeries actual)
    {
        ArgumentNullException.ThrowIfNull(actual);
        return [.. ForecastOutcome.Of(Paths, actual)];
    }

    /// <summary>The country, the number of trajectories and the years.</summary>
    public override string ToString() =>
        Invariant($"{Country}: {Count} trajectories, {Years[0] - PeriodSeries.Step}-{Years[^1]}");
}
