namespace Renkou;

/// <summary>Births of both sexes per woman-year at each age, with the sex ratio at birth.</summary>
public sealed class FertilityRates : AgeSchedule
{
    /// <summary>Rates per woman-year, one for each age group from birth; zero outside the childbearing ages.</summary>
    /// <param name="ages">The age groups. The open group's rate must be zero.</param>
    /// <param name="perWomanYear">Births per woman-year.</param>
    /// <param name="sexRatioAtBirth">Boys per girl: 1.05, not 105.</param>
    public FertilityRates(AgeGrid ages, IEnumerable<double> perWomanYear, double sexRatioAtBirth = 1.05)
        : base(ages, Require.ByAge(ages, perWomanYear, "The fertility rate", 0, 1, " Is it per mille?"))
    {
        if (Span[^1] > 0)
        {
            throw Require.Refusal(
                $"The fertility rate at age {ages[^1]} is {Span[^1]}, but childbearing must end before the open group.");
        }

        SexRatioAtBirth = sexRatioAtBirth is > 0 and <= 5
            ? sexRatioAtBirth
            : throw Require.Refusal(
                $"The sex ratio at birth is {sexRatioAtBirth}; it must be boys per girl, such as 1.05.");
        Total = Births().Sum(group => group.Births);
    }

    /// <summary>Boys born per girl.</summary>
    public double SexRatioAtBirth { get; }

    /// <summary>The total fertility rate (TFR): children per woman who lives through all ages at these rates.</summary>
    public double Total { get; }

    /// <summary>The mean age of childbearing in years, taking births at the middle of each group.</summary>
    public double MeanAge => Births().Sum(group => group.MiddleAge * group.Births) / PositiveTotal;

    private double PositiveTotal =>
        Total > 0 ? Total : throw Require.Refusal($"Every fertility rate is 0, so there is no age pattern.");

    /// <summary>
    /// Rates for the childbearing ages alone, in groups of <paramref name="width"/> years; other ages get zero.
    /// </summary>
    public static FertilityRates FromAge(
        int firstAge, IEnumerable<double> perWomanYear, int width = 1, double sexRatioAtBirth = 1.05)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(firstAge);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(width);
        double[] rates = [.. perWomanYear];
        int[] younger = [.. Enumerable.Range(0, firstAge).Where(age => age % width == 0)];
        var ages = AgeGrid.FromStarts(
            [.. younger, .. Enumerable.Range(0, rates.Length + 1).Select(i => firstAge + (i * width))]);
        return new(ages, [.. new double[younger.Length], .. rates, 0], sexRatioAtBirth);
    }

    /// <summary>
    /// The same age pattern at another level: children per woman. <c>WithTotal(1)</c> is the pattern alone.
    /// </summary>
    public FertilityRates WithTotal(double totalFertility) =>
        Scaled(Require.NotNegative(totalFertility, "Total fertility") / PositiveTotal);

    /// <summary>Every rate multiplied by one factor.</summary>
    public FertilityRates Scaled(double factor) => new(Ages, Values.Select(rate => rate * factor), SexRatioAtBirth);

    /// <summary>The same rates with another number of boys per girl.</summary>
    public FertilityRates WithSexRatioAtBirth(double sexRatioAtBirth) => new(Ages, Values, sexRatioAtBirth);

    /// <summary>The rates on other age groups, each the mean over its years of age. Total fertility is kept.</summary>
    public FertilityRates Regrouped(AgeGrid ages)
    {
        ArgumentNullException.ThrowIfNull(ages);
        if (ages.Equals(Ages))
        {
            return this;
        }

        for (var age = ages.OpenAge; age < Ages.OpenAge; age++)
        {
            if (this[age] > 0)
            {
                throw Require.Refusal($"Women aged {age} have births, but fall in the open group {ages[^1]}.");
            }
        }

        var rates = new double[ages.Count];
        for (var age = 0; age < Math.Min(ages.OpenAge, Ages.OpenAge); age++)
        {
            var index = ages.IndexOf(age);
            rates[index] += this[age] / ages[index].Width.GetValueOrDefault();
        }

        return new(ages, rates, SexRatioAtBirth);
    }

    internal double ShareOfBirths(Sex sex) => (sex == Sex.Male ? SexRatioAtBirth : 1) / (1 + SexRatioAtBirth);

    /// <summary>
    /// The rates on a projection's groups, whose first is filled by the births and so cannot bear any.
    /// </summary>
    internal FertilityRates ForProjection(AgeGrid ages) =>
        Regrouped(ages) is var rates && rates.Span[0] == 0
            ? rates
            : throw Require.Refusal(
                $"The fertility rate at age {ages[0]} is {rates.Span[0]}, but the youngest group cannot give birth.");

    private IEnumerable<(double MiddleAge, double Births)> Births() =>
        Ages.Zip(Values, (group, rate) => (group.Start + ((group.Width ?? 0) / 2.0), rate * (group.Width ?? 0)));
}
