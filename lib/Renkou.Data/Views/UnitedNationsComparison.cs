using Microsoft.Data.Analysis;

namespace Renkou.Data;

/// <summary>Holds a projection of China against the UN's, so that an implausible assumption shows.</summary>
public static class UnitedNationsComparison
{
    /// <summary>
    /// The total fertility and life expectancy of a run's steps (see <see cref="StepIndicators"/>), each beside the
    /// UN's figure for China: revision 2024, averaged over the calendar years from the step's start to its end, and
    /// missing outside 1950-2100.
    /// </summary>
    /// <param name="run">A projection of China.</param>
    /// <param name="years">The years in which the steps start. By default the first, middle and last steps.</param>
    /// <returns>
    /// Columns <c>step, tfr, un_tfr, e0_male, un_e0_male, e0_female, un_e0_female</c>, rounded for reading.
    /// </returns>
    public static DataFrame BesideUnitedNations(this Projection run, params int[] years)
    {
        ArgumentNullException.ThrowIfNull(run);
        ProjectionStep[] steps = years.Length > 0
            ? [.. years.Select(year => StepFrom(run, year))]
            : [.. run.Steps.Where((_, i) => i == 0 || i == run.Steps.Count / 2 || i == run.Steps.Count - 1)];
        return new(
        [
            new StringDataFrameColumn(
                "step", steps.Select(step => FormattableString.Invariant($"{step.Year}-{step.End.Year}"))),
            .. Pair("tfr", 2, step => step.TotalFertility()),
            .. Pair("e0_male", 1, step => step.LifeExpectancy(Sex.Male)),
            .. Pair("e0_female", 1, step => step.LifeExpectancy(Sex.Female)),
        ]);

        DataFrameColumn[] Pair(string name, int decimals, Func<ProjectionStep, double> ours)
        {
            var theirs = UnitedNations.Series(name);
            return
            [
                DataFrameViews.ToColumn((name, steps.Select(step => Math.Round(ours(step), decimals)))),
                DataFrameViews.ToColumn(
                    ("un_" + name, steps.Select(step => Math.Round(MeanOver(step, theirs), decimals)))),
            ];
        }
    }

    private static double MeanOver(ProjectionStep step, IReadOnlyDictionary<int, double> yearly) =>
        Enumerable.Sequence(step.Year, step.End.Year, 1).Average(year => yearly.GetValueOrDefault(year, double.NaN));

    private static ProjectionStep StepFrom(Projection run, int year) =>
        run.Steps.FirstOrDefault(step => step.Year == year) ?? throw new ArgumentException(FormattableString.Invariant(
            $"No step starts in {year}: the run goes from {run.Start.Year} and ends in {run.End.Year}."));
}
