using System.Collections.Concurrent;

namespace Renkou;

/// <summary>Death rates for both sexes.</summary>
public sealed class Mortality : IMortality
{
    // Constant rates would otherwise rebuild the same life table at every step.
    private readonly ConcurrentDictionary<(Sex, AgeGrid, Convention), SurvivalRatios> survival =
        new(concurrencyLevel: 1, capacity: 2);

    /// <summary>Pairs the two sexes' rates.</summary>
    public Mortality(DeathRates male, DeathRates female)
    {
        ArgumentNullException.ThrowIfNull(male);
        ArgumentNullException.ThrowIfNull(female);
        (Male, Female) = (male.Sex, female.Sex) is (Sex.Male, Sex.Female)
            ? (male, female)
            : throw Require.Refusal(
                $"Mortality takes the male rates, then the female; these are {male.Sex.Word()}, then {female.Sex.Word()}.");
    }

    /// <summary>The rates of males.</summary>
    public DeathRates Male { get; }

    /// <summary>The rates of females.</summary>
    public DeathRates Female { get; }

    /// <summary>The rates of one sex.</summary>
    public DeathRates this[Sex sex] => sex == Sex.Male ? Male : Female;

    /// <summary>Every rate multiplied by one factor.</summary>
    public Mortality Scaled(double factor) => Map(rates => rates.Scaled(factor));

    /// <summary>Each sex's rates in other age groups, as by <see cref="DeathRates.Regrouped(AgeGrid)"/>.</summary>
    public Mortality Regrouped(AgeGrid ages) => Map(rates => rates.Regrouped(ages));

    /// <summary>The same change made to each sex's rates.</summary>
    public Mortality Map(Func<DeathRates, DeathRates> change)
    {
        ArgumentNullException.ThrowIfNull(change);
        return new(change(Male), change(Female));
    }

    /// <summary>
    /// One sex's survivorship over one step. Where the population's groups are narrower than the rates', or its open
    /// group older, the rates are split as by <see cref="DeathRates.Regrouped(AgeGrid)"/>. Under the simple convention
    /// each age just takes the rate of the group that holds it.
    /// </summary>
    public SurvivalRatios Survival(Sex sex, AgeGrid ages, Convention convention = Convention.UnitedNations)
    {
        ArgumentNullException.ThrowIfNull(ages);
        return survival.GetOrAdd((sex, ages, convention), _ => convention == Convention.Simple
            ? OneMinusRate(this[sex], ages)
            : this[sex].SplitAt(ages).LifeTable().Survival(ages));
    }

    private static SurvivalRatios OneMinusRate(DeathRates rates, AgeGrid ages)
    {
        var years = ages.StepYears;
        var outOfAge =
            ages.Starts.Select(
                start => Enumerable.Range(start, years).Aggregate(1.0, (alive, age) => alive * Yearly(age))).ToArray();
        return new(ages, [1, .. outOfAge[..^1]], outOfAge[^1]);

        double Yearly(int age) => rates[age] <= 1
            ? 1 - rates[age]
            : throw Require.Refusal(
                $"The {rates.Sex.Word()} death rate at age {age} is {rates[age]}, so survival 1 - d would be negative.");
    }
}
