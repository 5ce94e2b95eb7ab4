using static Renkou.CountryVectors;
using V = Renkou.NativeLanes;

namespace Renkou;

/// <summary>A country's move from one period's value to the next, which ends in <paramref name="Year"/>.</summary>
internal readonly record struct ObservedStep(int Year, double From, double To);

/// <summary>The countries' steps as rows of vectors: a block's first steps, then its second, and so on.</summary>
internal sealed class StepTable
{
    private readonly ObservedStep[][] steps;
    private readonly int[] firstRow;

    /// <summary>
    /// Sorts countries by their number of steps, to waste few lanes, and then by name, so that no order matters.
    /// </summary>
    public StepTable(IEnumerable<PeriodSeries> countries, Func<PeriodSeries, IEnumerable<ObservedStep>> stepsOf)
    {
        var sorted = countries.Select(one => (Series: one, Steps: stepsOf(one).ToArray()))
            .OrderByDescending(one => one.Steps.Length)
            .ThenBy(one => one.Series.Country, StringComparer.Ordinal).ToArray();
        (Countries, steps) = ([.. sorted.Select(one => one.Series)], [.. sorted.Select(one => one.Steps)]);
        firstRow = new int[BlocksFor(steps.Length) + 1];
        for (var block = 0; block < Blocks; block++)
        {
            firstRow[block + 1] = firstRow[block] + steps[block * V.Count].Length;
        }

        (From, To, Present) = (Column((_, step) => step.From), Column((_, step) => step.To), Column((_, _) => 1));
        Levels = Array.ConvertAll(From, from => new LanePairs(from, from));
        Counts = Pack(steps.Length, country => steps[country].Length);
    }

    public PeriodSeries[] Countries { get; }

    public string[][] Names => [.. Countries.Select(country => country.Names)];

    public int Blocks => firstRow.Length - 1;

    public V[] From { get; }

    /// <summary><see cref="From"/>, as a <see cref="DoubleLogistic"/> takes it.</summary>
    public LanePairs[] Levels { get; }

    public V[] To { get; }

    /// <summary>1 where a country has the row's step, and 0 where its steps have run out.</summary>
    public V[] Present { get; }

    /// <summary>Each country's number of steps.</summary>
    public V[] Counts { get; }

    /// <summary>
    /// The steps that leave the periods from <paramref name="first"/> and reach no further than
    /// <paramref name="last"/>.
    /// </summary>
    public static IEnumerable<ObservedStep> Of(PeriodSeries series, int first = 0, int? last = null) =>
        Enumerable.Range(first, Math.Max(0, (last ?? series.Values.Count - 1) - first))
            .Select(t => new ObservedStep(series.Years[t + 1], series.Values[t], series.Values[t + 1]));

    public (int First, int End) Rows(int block) => (firstRow[block], firstRow[block + 1]);

    /// <summary>A value for each country's every step, and 0 in the lanes left over.</summary>
    public V[] Column(Func<PeriodSeries, ObservedStep, double> value)
    {
        var column = new V[firstRow[^1]];
        foreach (var (country, step, cell) in Cells())
        {
            column.At(cell) = value(country, step);
        }

        return column;
    }

    public IEnumerable<(ObservedStep Step, double Value)> Read(V[] column) =>
        Cells().Select(one => (one.Step, column.At(one.Cell)));

    private IEnumerable<(PeriodSeries Country, ObservedStep Step, int Cell)> Cells() =>
        steps.SelectMany((own, c) =>
            own.Select((step, t) => (Countries[c], step, ((firstRow[c / V.Count] + t) * V.Count) + (c % V.Count))));
}
