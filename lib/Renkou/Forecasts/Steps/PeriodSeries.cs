using static System.FormattableString;

namespace Renkou;

/// <summary>
/// One country's figures for five-year periods in a row. A period goes by the year in which it ends: 2015-2020 is 2020.
/// </summary>
public sealed class PeriodSeries
{
    internal const int Step = 5;

    /// <param name="country">The country's name.</param>
    /// <param name="firstYear">The year in which the first period starts.</param>
    /// <param name="values">One value for each period; at least two.</param>
    public PeriodSeries(string country, int firstYear, IEnumerable<double> values)
    {
        ArgumentNullException.ThrowIfNull(country);
        ArgumentNullException.ThrowIfNull(values);
        (Country, Names, FirstYear, Values) = (country, [country], firstYear, [.. values]);
        Years = [.. Enumerable.Range(1, Values.Count).Select(period => firstYear + (Step * period))];
        if (Values.Count < 2)
        {
            throw Require.Refusal(
                $"The series of {country} from {firstYear} needs at least two periods, and has {Values.Count}.");
        }

        RequireWithin("The value", double.MinValue, double.MaxValue, "be a finite number");
    }

    /// <summary>The country's name.</summary>
    public string Country { get; }

    /// <summary>The year in which the first period starts.</summary>
    public int FirstYear { get; }

    /// <summary>The year in which the last period ends.</summary>
    public int LastYear => Years[^1];

    /// <summary>The year in which each period ends.</summary>
    public IReadOnlyList<int> Years { get; }

    /// <summary>Each period's value.</summary>
    public IReadOnlyList<double> Values { get; }

    /// <summary>The country's name, then whatever else <see cref="CountryNames"/> finds it by.</summary>
    internal string[] Names { get; init; }

    /// <summary>The value of the period that ends in this year.</summary>
    public double this[int year] => year > FirstYear && year <= LastYear && (year - FirstYear) % Step == 0
        ? Values[(year - Years[0]) / Step]
        : throw Require.Refusal(
            $"No period of {Country} ends in {year}; they end every five years from {Years[0]} to {LastYear}.");

    /// <summary>The periods that end by this year: all that a forecast made then could know.</summary>
    public PeriodSeries Until(int year) =>
        new(Country, FirstYear, Values.Take(Years.Count(end => end <= year))) { Names = Names };

    /// <summary>The country and the years.</summary>
    public override string ToString() => Invariant($"{Country}, {FirstYear}-{LastYear}");

    /// <summary>The series of a fit, each checked.</summary>
    internal static Dictionary<string, PeriodSeries> Panel(
        IEnumerable<PeriodSeries> series, string what, double least, double most, string unit)
    {
        ArgumentNullException.ThrowIfNull(series);
        var panel = new Dictionary<string, PeriodSeries>();
        foreach (var one in series)
        {
            one.RequireWithin(what, least, most, Invariant($"be from {least} to {most} {unit}"));
            if (!panel.TryAdd(one.Country, one))
            {
                throw Require.Refusal($"{what} is given twice for {one.Country}.");
            }
        }

        return panel.Count > 0 ? panel : throw Require.Refusal($"{what} is given for no country.");
    }

    private void RequireWithin(string what, double least, double most, string rule)
    {
        foreach (var (year, value) in Years.Zip(Values))
        {
            if (!(value >= least && value <= most))
            {
                throw Require.Refusal($"{what} of {Country} in {year - Step}-{year} is {value}; it must {rule}.");
            }
        }
    }
}
