using System.ComponentModel;

namespace Renkou;

/// <summary>
/// What the models know of one country. To use figures of your own, write <c>history with { Tfr = mine }</c>.
/// </summary>
/// <param name="Tfr">Children per woman.</param>
/// <param name="FemaleE0">Female life expectancy at birth, in years.</param>
/// <param name="MaleE0">Male life expectancy at birth, in years.</param>
/// <param name="MigrationRate">Net migrants a year per 1,000 people.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record CountryHistory(
    PeriodSeries Tfr, PeriodSeries FemaleE0, PeriodSeries MaleE0, PeriodSeries MigrationRate)
{
    /// <summary>The country's name, which all four series must bear.</summary>
    public string Country => Tfr.Country;

    internal PeriodSeries[] All => [Tfr, FemaleE0, MaleE0, MigrationRate];

    /// <summary>The periods that end by this year: all that a forecast made then could know.</summary>
    public CountryHistory Until(int year) =>
        new(Tfr.Until(year), FemaleE0.Until(year), MaleE0.Until(year), MigrationRate.Until(year));
}

/// <summary>One country's possible futures. The trajectories with one index belong together.</summary>
/// <param name="Tfr">Children per woman.</param>
/// <param name="FemaleE0">Female life expectancy at birth, in years.</param>
/// <param name="MaleE0">Male life expectancy at birth, in years.</param>
/// <param name="MigrationRate">Net migrants a year per 1,000 people, not balanced over the world.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record CountryPaths(PeriodPaths Tfr, PeriodPaths FemaleE0, PeriodPaths MaleE0, PeriodPaths MigrationRate);
