using MathNet.Numerics.Statistics;

namespace Renkou;

/// <summary>One indicator's value in every trajectory and year, whether of an ensemble or of a forecast.</summary>
public sealed class IndicatorPaths
{
    private readonly double? startValue;
    private readonly ArraySegment<double> values;
    private readonly int[] years;
    private readonly int count, threads;

    internal IndicatorPaths(
        string name, IEnumerable<int> years, double? startValue, ArraySegment<double> values, int count, int threads) =>
        (Name, this.years, this.startValue, this.values, this.count, this.threads) =
            (name, [.. years.Skip(startValue is null ? 1 : 0)], startValue, values, count, threads);

    /// <summary>The indicator in words. For a flow such as births, it says which step a year stands for.</summary>
    public string Name { get; }

    /// <summary>The years that have a value.</summary>
    public IReadOnlyList<int> Years => Array.AsReadOnly(years);

    /// <summary>The number of trajectories.</summary>
    public int Trajectories => count;

    /// <summary>Every trajectory's value in one year, in the order of their indices.</summary>
    public double[] In(int year) => Column(IndexOf(year)).ToArray();

    /// <summary>One trajectory's values by year.</summary>
    public IReadOnlyDictionary<int, double> Path(int trajectory)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(trajectory);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(trajectory, count);
        return ByYear(index => Value(index, trajectory));
    }

    /// <summary>The mean over trajectories, by year.</summary>
    public IReadOnlyDictionary<int, double> Mean() =>
        ByYear(
            index => ArrayStatistics.Mean(Column(index).ToArray()) is var mean && double.IsFinite(mean)
                ? mean
                : throw NotFinite(index));

    /// <summary>One exact quantile by year: 0.5 is the median. It interpolates as R and Excel do.</summary>
    public IReadOnlyDictionary<int, double> Quantile(double probability) => Quantiles(probability)[0];

    /// <summary>Several quantiles by year, in the order asked. It is quicker than asking for each.</summary>
    public IReadOnlyList<IReadOnlyDictionary<int, double>> Quantiles(params double[] probabilities)
    {
        ArgumentNullException.ThrowIfNull(probabilities);
        probabilities = Array.ConvertAll(probabilities, Require.QuantileProbability);
        var byYear = new double[]?[years.Length];
        Parallel.For(0, years.Length, new() { MaxDegreeOfParallelism = threads },
            index => byYear[index] = ExactQuantiles.Of(Column(index), probabilities));
        return [.. probabilities.Select((_, p) => ByYear(index => byYear[index]?[p] ?? throw NotFinite(index)))];
    }

    /// <summary>The median and the 80% and 95% bands in one year.</summary>
    public ForecastBand Band(int year) => ForecastBand.TryOf(Column(IndexOf(year))) ?? throw NotFinite(IndexOf(year));

    /// <summary>The same for every year.</summary>
    public IReadOnlyDictionary<int, ForecastBand> Bands() => ByYear(index => Band(years[index]));

    /// <summary>The first year in which each trajectory is highest.</summary>
    public int[] PeakYears()
    {
        var (highest, peaks) = (Column(0).ToArray(), Enumerable.Repeat(years[0], count).ToArray());
        for (var index = 0; index < years.Length; index++)
        {
            var column = Column(index);
            for (var trajectory = 0; trajectory < count; trajectory++)
            {
                if (Number(column[trajectory], index) > highest[trajectory])
                {
                    (highest[trajectory], peaks[trajectory]) = (column[trajectory], years[index]);
                }
            }
        }

        return peaks;
    }

    /// <summary>
    /// The share of trajectories in which an event happens: <c>Chance(at => at(2050) &lt; 1.2e9)</c>.
    /// </summary>
    /// <param name="happens">
    /// Given a trajectory's value as a function of the year, says whether the event happens in it.
    /// </param>
    public double Chance(Func<Func<int, double>, bool> happens)
    {
        ArgumentNullException.ThrowIfNull(happens);
        return Enumerable.Range(0, count)
            .Count(trajectory => happens(year => At(IndexOf(year), trajectory))) / (double)count;

        double At(int index, int trajectory) => Number(Value(index, trajectory), index);
    }

    /// <summary>The indicator and its years.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"{Name}, {years[0]} to {years[^1]}, in {count:N0} trajectories");

    // Every comparison with NaN is false, which would pass for an answer.
    private double Number(double value, int index) => double.IsNaN(value) ? throw NotFinite(index) : value;

    private ArgumentException NotFinite(int index) =>
        Require.Refusal(
            $"In {years[index]} the indicator {Name} is not a finite number in every trajectory. Does it divide by zero?");

    private int IndexOf(int year) => Array.BinarySearch(years, year) is >= 0 and var index
        ? index
        : throw Require.Refusal(
            $"The indicator has no year {year}: it is {Name}, and runs from {years[0]} to {years[^1]}.");

    private int StepOf(int index) => startValue is null ? index : index - 1;

    private double Value(int index, int trajectory) =>
        StepOf(index) is >= 0 and var step ? values[(step * count) + trajectory] : startValue!.Value;

    private ReadOnlySpan<double> Column(int index) =>
        StepOf(index) is >= 0 and var step
            ? values.AsSpan(step * count, count)
            : Enumerable.Repeat(startValue!.Value, count).ToArray();

    private SortedDictionary<int, T> ByYear<T>(Func<int, T> value) =>
        new(years.Index().ToDictionary(year => year.Item, year => value(year.Index)));
}
