using static System.FormattableString;

namespace Renkou;

/// <summary>
/// Death rates that change in the same proportion every year, at every age: m(t) = m(base) × exp(rate × (t - base)).
/// </summary>
public sealed record MortalityTrend
{
    private MortalityTrend(int baseYear, double rate) => (BaseYear, Rate) = (baseYear, rate);

    /// <summary>The year in which the factor is 1.</summary>
    public int BaseYear { get; }

    /// <summary>The continuous rate of change per year; negative when mortality falls.</summary>
    public double Rate { get; }

    /// <summary>A trend with the factor exp(rate × years).</summary>
    /// <param name="baseYear">The year of the death rates that the trend starts from.</param>
    /// <param name="rate">
    /// The continuous rate of change per year, between -1 and 1: -0.01 is a fall of about 1% a year.
    /// </param>
    public static MortalityTrend Exponential(int baseYear, double rate) => Math.Abs(rate) < 1
        ? new(baseYear, rate)
        : throw new ArgumentOutOfRangeException(
            nameof(rate),
            Invariant($"The rate must lie between -1 and 1, not {rate}. Write a fall of 1% a year as -0.01."));

    /// <summary>A trend with the factor (1 - fall) ^ years.</summary>
    /// <param name="baseYear">The year of the death rates that the trend starts from.</param>
    /// <param name="fall">
    /// The share by which each year's rates are below the last's, from 0 to below 1: 0.01 is 1%.
    /// </param>
    public static MortalityTrend YearlyFall(int baseYear, double fall) => fall is >= 0 and < 1
        ? new(baseYear, Math.Log(1 - fall))
        : throw new ArgumentOutOfRangeException(
            nameof(fall),
            Invariant($"The fall must be from 0 to below 1, not {fall}. Write a fall of 1% a year as 0.01."));

    /// <summary>What the base year's death rates are multiplied by in a year.</summary>
    public double Factor(double year) => Math.Exp(Rate * (year - BaseYear));

    /// <summary>The mortality of a year, given that of the base year.</summary>
    public Mortality Apply(Mortality baseMortality, double year)
    {
        ArgumentNullException.ThrowIfNull(baseMortality);
        return baseMortality.Scaled(Factor(year));
    }
}
