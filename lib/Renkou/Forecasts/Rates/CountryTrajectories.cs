namespace Renkou;

/// <summary>
/// All that differs between some of a country's trajectories. Each array holds the first step of every trajectory, then
/// the second, and so on, which is how both a vector and an <see cref="IndicatorPaths"/> read it.
/// </summary>
/// <param name="Tfr">Children per woman.</param>
/// <param name="FemaleE0">Years.</param>
/// <param name="MaleE0">Years.</param>
/// <param name="MigrationRate">Net migrants a year per 1,000 people at the step's start.</param>
/// <param name="Patterns">For each trajectory and five-year period, the shares of fertility by age.</param>
internal sealed record CountryTrajectories(
    double[] Tfr, double[] FemaleE0, double[] MaleE0, double[] MigrationRate, double[][][] Patterns)
{
    public int Count => Patterns.Length;

    public int Steps => Tfr.Length / Count;

    /// <summary>
    /// The same trajectories in one-year steps. Fertility and life expectancy run in straight lines between the middles
    /// of the periods, from the last observed one; a migration rate holds through its period.
    /// </summary>
    public CountryTrajectories Yearly(CountryHistory country) => new(
        Lines(Tfr, country.Tfr), Lines(FemaleE0, country.FemaleE0), Lines(MaleE0, country.MaleE0),
        ByYear((year, trajectory) => MigrationRate[(year / 5 * Count) + trajectory]), Patterns);

    private double[] Lines(double[] values, PeriodSeries observed)
    {
        var last = observed.Values[^1];
        return ByYear((year, trajectory) =>
        {
            var (period, fifths) = Math.DivRem(year + 3, 5); // the middle of the last observed period is 0
            return double.Lerp(At(period - 1), At(period), fifths / 5.0);

            double At(int step) => step < 0 ? last : values[(Math.Min(step, Steps - 1) * Count) + trajectory];
        });
    }

    private double[] ByYear(Func<int, int, double> value) =>
        [.. Enumerable.Range(0, 5 * Tfr.Length).Select(i => value(i / Count, i % Count))];
}
