namespace Renkou;

/// <summary>
/// The fertility and mortality that a step of a projection really had, measured from its births and deaths. They show
/// what a model implies when its rates were scaled, fed back or averaged over regions.
/// </summary>
public static class StepIndicators
{
    /// <summary>
    /// Children per woman: the births at each age over the mean of the women at the step's start and end, summed.
    /// </summary>
    /// <param name="step">The step.</param>
    /// <param name="region">By default all together. A region's women at the end are counted after the moves.</param>
    /// <returns>NaN where there are no women.</returns>
    public static double TotalFertility(this ProjectionStep step, string? region = null)
    {
        var (account, start, end) = Part(step, region);
        var (before, after) = (start.Females, end.Females);
        return before.Sum() == 0 ? double.NaN
            : account.BirthsByAge.Select((births, x) => births == 0 ? 0 : births / ((before[x] + after[x]) / 2)).Sum();
    }

    /// <summary>
    /// Life expectancy at birth, in years: the person-years L(x) that follow from each cohort's survival through the
    /// step, summed. Under <see cref="Convention.Simple"/> nobody dies in the step of their birth, which adds about
    /// half a step.
    /// </summary>
    /// <param name="step">The step.</param>
    /// <param name="sex">Whose life expectancy.</param>
    /// <param name="region">By default all together.</param>
    /// <returns>NaN where a cohort is empty, so that its survival is unknown.</returns>
    public static double LifeExpectancy(this ProjectionStep step, Sex sex, string? region = null)
    {
        var (account, start, _) = Part(step, region);
        var (persons, deaths) = (account.Exposed(sex), account.DeathsByCohort(sex));
        double[] cohorts =
        [
            sex == Sex.Female
                ? account.Girls
                : account.Births - account.Girls, .. persons[..^2], persons[^2] + persons[^1],
        ];
        double lived = start.Ages.StepYears, total = 0;
        for (var x = 0; x < cohorts.Length && lived != 0; x++)
        {
            var survival = cohorts[x] > 0 ? 1 - (deaths[x] / cohorts[x]) : double.NaN;
            lived *= survival;
            total += x < cohorts.Length - 1 ? lived : lived / (1 - survival);
        }

        return total;
    }

    private static (StepAccount Account, Population Start, Population End) Part(ProjectionStep step, string? region)
    {
        ArgumentNullException.ThrowIfNull(step);
        return region is null
            ? (step, step.Start, step.End)
            : (step.Region(region), step.Start.Region(region), step.End.Region(region));
    }
}
