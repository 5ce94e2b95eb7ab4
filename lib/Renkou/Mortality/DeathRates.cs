namespace Renkou;

/// <summary>One sex's central death rates m(x): deaths per person-year. They are not probabilities, and may pass 1 in old age.</summary>
public sealed class DeathRates : AgeSchedule
{
    // No human schedule comes near this at any age, while any schedule given per mille passes it.
    internal const double Highest = 10;

    /// <summary>Rates per person-year, one for each age group.</summary>
    public DeathRates(Sex sex, AgeGrid ages, IEnumerable<double> perPersonYear)
        : base(ages, Require.ByAge(ages, perPersonYear, $"The {sex.Word()} death rate", 0, Highest, " Is it per mille?")) => Sex = sex;

    /// <summary>Whose rates these are. The life table's rule for infants depends on it.</summary>
    public Sex Sex { get; }

    /// <summary>Rates given as deaths per 1,000 person-years (‰).</summary>
    public static DeathRates FromPerMille(Sex sex, AgeGrid ages, IEnumerable<double> perMille) =>
        new(sex, ages, perMille.Select(rate => rate / 1000));

    /// <summary>Deaths over person-years lived, which for one year is the mean population.</summary>
    public static DeathRates FromCounts(Sex sex, AgeGrid ages, IEnumerable<double> deaths, IEnumerable<double> personYears)
    {
        var died = Require.ByAge(ages, deaths, $"The number of {sex.Word()} deaths", 0, double.MaxValue);
        var lived = Require.ByAge(ages, personYears, $"The number of {sex.Word()} person-years", 0, double.MaxValue);
        return Array.IndexOf(lived, 0) is >= 0 and var empty
            ? throw Require.Refusal(
                $"No {sex.Word()} person-years were lived at age {ages[empty]}, so it has no death rate. Use wider groups.")
            : new(sex, ages, died.Zip(lived, (count, exposure) => count / exposure));
    }

    /// <summary>Every rate multiplied by one factor.</summary>
    public DeathRates Scaled(double factor) => new(Sex, Ages, Values.Select(rate => rate * factor));

    /// <summary>Each rate replaced by a function of its age group and value.</summary>
    public DeathRates Map(Func<AgeGroup, double, double> change) => new(Sex, Ages, Ages.Zip(Values, change));

    /// <summary>The life table of these rates, by the UN's rules.</summary>
    public LifeTable LifeTable() => new(this);

    /// <summary>These rates with every boundary of another grid added; the parts of a split group keep its rate.</summary>
    internal DeathRates SplitAt(AgeGrid other)
    {
        var finer = AgeGrid.FromStarts(Ages.Starts.Union(other.Starts).Order());
        return finer.Equals(Ages) ? this : new(Sex, finer, finer.Starts.Select(age => this[age]));
    }
}
