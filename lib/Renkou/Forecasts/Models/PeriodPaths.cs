using static System.FormattableString;

namespace Renkou;

/// <summary>One country's possible futures for one figure, in five-year periods that go by the year in which they end.</summary>
public sealed class PeriodPaths
{
    private const int MostYears = 500;

    private readonly double[] values;

    internal PeriodPaths(PeriodSeries past, int to, int trajectories, int first)
    {
        var ahead = (long)to - past.LastYear;
        if (ahead is <= 0 or > MostYears || ahead % PeriodSeries.Step != 0)
        {
            throw Require.Refusal(
                $"The figures of {past.Country} end in {past.LastYear}. A forecast ends 5, 10, ... {MostYears} years later, not in {to}.");
        }

        ArgumentOutOfRangeException.ThrowIfLessThan(trajectories, 1);
        (Country, Count, First) = (past.Country, trajectories, first);
        Years = [.. Enumerable.Range(1, (int)ahead / PeriodSeries.Step).Select(period => past.LastYear + (PeriodSeries.Step * period))];
        values = new double[checked(trajectories * Periods)];
    }

    /// <summary>The country's name.</summary>
    public string Country { get; }

    /// <summary>The number of trajectories.</summary>
    public int Count { get; }

    /// <summary>The number of periods.</summary>
    public int Periods => Years.Count;

    /// <summary>The year in which each period ends.</summary>
    public IReadOnlyList<int> Years { get; }

    /// <summary>The index of the first trajectory, where these are one part of a longer run.</summary>
    internal int First { get; }

    /// <summary>One value; both indices count from 0.</summary>
    public double this[int trajectory, int period] => Path(trajectory)[period];

    /// <summary>One trajectory's value in each period.</summary>
    public ReadOnlySpan<double> Path(int trajectory) => ToFill(trajectory);

    /// <summary>Every trajectory's value in the period that ends in this year.</summary>
    public double[] At(int year)
    {
        var period = PeriodSeries.PeriodEnding(year, Years, Country);
        return [.. Enumerable.Range(0, Count).Select(trajectory => this[trajectory, period])];
    }

    /// <summary>For each period, the value that this share of the trajectories, from 0 to 1, falls below.</summary>
    public double[] Quantile(double probability) => [.. Years.Select(year => ForecastBand.QuantileOf(At(year), probability))];

    /// <summary>The median and the 80% and 95% bands of the period that ends in this year.</summary>
    public ForecastBand Band(int year) => ForecastBand.Of(At(year));

    /// <summary>Each period's band beside what happened, for the periods that <paramref name="actual"/> has.</summary>
    public IReadOnlyList<ForecastOutcome> Against(PeriodSeries actual)
    {
        ArgumentNullException.ThrowIfNull(actual);
        var origin = Years[0] - PeriodSeries.Step;
        return [.. Years.Intersect(actual.Years).Select(year => new ForecastOutcome(year - origin, Band(year), actual[year]))];
    }

    /// <summary>The country, the number of trajectories and the years.</summary>
    public override string ToString() => Invariant($"{Country}: {Count} trajectories, {Years[0] - PeriodSeries.Step}-{Years[^1]}");

    internal Span<double> ToFill(int trajectory) => values.AsSpan(checked(trajectory * Periods), Periods);
}
