namespace Renkou;

/// <summary>
/// One sex's central death rates and their b(x), on the age groups of the life tables that trajectories build.
/// </summary>
internal sealed class VaryingRates
{
    public VaryingRates(MortalityVariation variation, IMortality mortality, Sex sex, AgeGrid population)
    {
        Central = mortality is Mortality rates
            ? rates[sex].SplitAt(population)
            : throw Require.Refusal($"Mortality that varies needs death rates, not ready survival ratios.");
        var ages = Central.Ages;
        if (Central.Span[^1] == 0)
        {
            throw Require.Refusal(
                $"The {sex.Word()} death rate at age {ages[^1]} is 0, so nobody would ever die there.");
        }

        if (variation.YearsLivedByDyingInfants is not null && ages[0].Width != 1)
        {
            throw Require.Refusal(
                $"A fixed a(0) needs a death rate for age 0 alone, but the youngest group is {ages[0]}.");
        }

        Response = Require.ByAge(
            ages, ages.Starts.Select(age => variation.Response(sex, age)), $"The {sex.Word()} b(x)", double.MinValue,
            double.MaxValue);
        LogCentral = [.. Central.Values.Select(rate => rate > 0 ? Math.Log(rate) : 0)];
        (Groups, Into) = (ClosedGroup.Of(ages, Central), [.. ages.Starts.Select(population.IndexOf)]);
        YearsLivedByDyingInfants = variation.YearsLivedByDyingInfants;
        Possible = IndexRange(ages.Count, DeathRates.Highest);
        Usual = IndexRange(ages.Count - 1, SeparationFactors.HighRate);
    }

    public DeathRates Central { get; }

    public double[] Response { get; }

    /// <summary>Finite even for a rate of 0, whose logarithm no rule uses.</summary>
    public double[] LogCentral { get; }

    public ClosedGroup[] Groups { get; }

    /// <summary>The position of the population's group that holds each of the rates' groups.</summary>
    public int[] Into { get; }

    public double? YearsLivedByDyingInfants { get; }

    /// <summary>The values of k that keep every rate a possible one. Zero is always among them.</summary>
    public (double Lowest, double Highest) Possible
    {
        get;
        private init => field = (Math.Min(value.Lowest, 0), Math.Max(value.Highest, 0));
    }

    /// <summary>The values of k for which a closed single year of age has its usual a(x).</summary>
    public (double Lowest, double Highest) Usual { get; }

    /// <summary>One trajectory's survivorship, by the plain life table.</summary>
    public SurvivalRatios Survival(double index, AgeGrid population)
    {
        var rates = new DeathRates(
            Central.Sex, Central.Ages, Central.Values.Zip(Response, (rate, b) => rate * Math.Exp(b * index)));
        var table = rates.LifeTable();
        return (YearsLivedByDyingInfants is { } years
            ? new LifeTable(rates, [Math.Min(years, 1 / rates.Span[0]), .. table.YearsLivedByDying.Skip(1)])
            : table).Survival(population);
    }

    private (double Lowest, double Highest) IndexRange(int groups, double highestRate)
    {
        const double LargestExponent = 300, RoomForRounding = 1e-12;
        var (lowest, highest) = (double.MinValue, double.MaxValue);
        for (var i = 0; i < groups; i++)
        {
            var room = Math.Min(LargestExponent, Math.Log(highestRate / Central.Span[i]));
            if (Response[i] != 0)
            {
                var (atCeiling, atFloor) = ((room - RoomForRounding) / Response[i], -LargestExponent / Response[i]);
                (lowest, highest) =
                    (Math.Max(lowest, Math.Min(atCeiling, atFloor)), Math.Min(highest, Math.Max(atCeiling, atFloor)));
            }
            else if (room < 0)
            {
                return (double.MaxValue, double.MinValue);
            }
        }

        return (lowest, highest);
    }
}
