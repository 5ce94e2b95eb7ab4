namespace Renkou;

/// <summary>
/// S(x): the share of a cohort that lives through one projection step <em>into</em> each age group.
/// The first is for those born during the step. As an <see cref="IMortality"/>, the ratios apply to both sexes.
/// </summary>
public sealed class SurvivalRatios : AgeSchedule, IMortality
{
    /// <summary>Ratios between 0 and 1, one for each age group.</summary>
    /// <param name="ages">Groups of one width.</param>
    /// <param name="intoAge">Survivorship into each group.</param>
    /// <param name="withinOpenGroup">
    /// For those already in the open group. By default the last ratio, as the UN has it.
    /// </param>
    public SurvivalRatios(AgeGrid ages, IEnumerable<double> intoAge, double? withinOpenGroup = null)
        : base(ages, Require.ByAge(ages, intoAge, "The survival ratio", 0, 1))
    {
        WithinOpenGroup = withinOpenGroup ?? Span[^1];
        if (WithinOpenGroup is not (>= 0 and <= 1))
        {
            throw Require.Refusal(
                $"The survival ratio within age {ages[^1]} is {WithinOpenGroup}; it must be between 0 and 1.");
        }
    }

    /// <summary>The share of the open group that is still alive a step later.</summary>
    public double WithinOpenGroup { get; }

    /// <summary>
    /// The ratios of a published L(x) column, whose table starts from <paramref name="radix"/> births.
    /// </summary>
    public static SurvivalRatios FromPersonYears(AgeGrid ages, IEnumerable<double> personYears, double radix = 1)
    {
        var lived = Require.ByAge(ages, personYears, "L(x)", 0, double.MaxValue);
        return new(ages, lived.Select((years, i) => Ratio(
            years,
            i == 0 ? ages.StepYears * radix : i == lived.Length - 1 ? lived[i - 1] + years : lived[i - 1])));

        // Summing L(x) into wider groups can leave a ratio a rounding error above 1 where nobody dies.
        static double Ratio(double after, double before) =>
            after == 0 ? 0 : Math.Abs((after / before) - 1) < 1e-14 ? 1 : after / before;
    }

    SurvivalRatios IMortality.Survival(Sex sex, AgeGrid ages, Convention convention) =>
        Ages.Equals(ages)
            ? this
            : throw Require.Refusal($"The survival ratios are for ages {Ages}, but the population has {ages}.");
}
