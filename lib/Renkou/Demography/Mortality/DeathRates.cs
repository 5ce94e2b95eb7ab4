namespace Renkou;

/// <summary>
/// One sex's central death rates m(x): deaths per person-year. They are not probabilities, and may pass 1 in old age.
/// </summary>
public sealed class DeathRates : AgeSchedule
{
    // No human schedule comes near this at any age, while any schedule given per mille passes it.
    internal const double Highest = 10;

    /// <summary>Rates per person-year, one for each age group.</summary>
    public DeathRates(Sex sex, AgeGrid ages, IEnumerable<double> perPersonYear)
        : base(
            ages,
            Require.ByAge(ages, perPersonYear, $"The {sex.Word()} death rate", 0, Highest, " Is it per mille?")) =>
                Sex = sex;

    /// <summary>Whose rates these are. The life table's rule for infants depends on it.</summary>
    public Sex Sex { get; }

    /// <summary>Rates given as deaths per 1,000 person-years (‰).</summary>
    public static DeathRates FromPerMille(Sex sex, AgeGrid ages, IEnumerable<double> perMille) =>
        new(sex, ages, perMille.Select(rate => rate / 1000));

    /// <summary>Deaths over person-years lived, which for one year is the mean population.</summary>
    public static DeathRates FromCounts(
        Sex sex, AgeGrid ages, IEnumerable<double> deaths, IEnumerable<double> personYears)
    {
        var died = Require.ByAge(ages, deaths, $"The number of {sex.Word()} deaths", 0, double.MaxValue);
        var lived = Require.ByAge(ages, personYears, $"The number of {sex.Word()} person-years", 0, double.MaxValue);
        return Array.IndexOf(lived, 0) is >= 0 and var empty
            ? throw Require.Refusal(
                $"No {sex.Word()} person-years were lived at age {ages[empty]}, so it has no death rate. Pass wider groups to FromCounts.")
            : new(sex, ages, died.Zip(lived, (count, exposure) => count / exposure));
    }

    /// <summary>The same, after adding both counts up into wider groups, as where some ages have nobody.</summary>
    public static DeathRates FromCounts(
        Sex sex, AgeGrid ages, IEnumerable<double> deaths, IEnumerable<double> personYears, AgeGrid wider)
    {
        ArgumentNullException.ThrowIfNull(wider);
        double[] Summed(IEnumerable<double> counts, string what) =>
            ages.SumInto(wider, Require.ByAge(ages, counts, $"The number of {sex.Word()} {what}", 0, double.MaxValue));
        ArgumentNullException.ThrowIfNull(ages);
        return FromCounts(sex, wider, Summed(deaths, "deaths"), Summed(personYears, "person-years"));
    }

    /// <summary>
    /// The rates whose life table has this q(x) column. See <see cref="LifeTableRows.FromProbabilities"/>.
    /// </summary>
    public static DeathRates FromProbabilities(
        Sex sex, AgeGrid ages, IEnumerable<double> probabilities, double? openLifeExpectancy = null)
    {
        ArgumentNullException.ThrowIfNull(ages);
        return From(sex, LifeTableRows.FromProbabilities(sex, ages.Starts, probabilities, openLifeExpectancy));
    }

    /// <summary>
    /// The rates whose life table has this l(x) column. See <see cref="LifeTableRows.FromSurvivors"/>.
    /// </summary>
    public static DeathRates FromSurvivors(
        Sex sex, AgeGrid ages, IEnumerable<double> survivors, double? openLifeExpectancy = null)
    {
        ArgumentNullException.ThrowIfNull(ages);
        return From(sex, LifeTableRows.FromSurvivors(sex, ages.Starts, survivors, openLifeExpectancy));
    }

    /// <summary>Every rate multiplied by one factor.</summary>
    public DeathRates Scaled(double factor) => new(Sex, Ages, Values.Select(rate => rate * factor));

    /// <summary>Each rate replaced by a function of its age group and value.</summary>
    public DeathRates Map(Func<AgeGroup, double, double> change) => new(Sex, Ages, Ages.Zip(Values, change));

    /// <summary>The life table of these rates, by the UN's rules.</summary>
    public LifeTable LifeTable() => new(this);

    /// <summary>
    /// The rates in other age groups. Groups are joined by the life table's person-years. The parts of a split group
    /// keep its rate, except that infants die faster than the children grouped with them, and rates go on rising
    /// through an adult open group, whose life expectancy stays the same.
    /// </summary>
    public DeathRates Regrouped(AgeGrid ages)
    {
        ArgumentNullException.ThrowIfNull(ages);
        var finer = SplitAt(ages);

        // An open group without deaths would be lived in for ever, and outweigh all that it joins.
        var lived = finer.Map((age, rate) => age.IsOpen && rate == 0 ? Highest : rate).LifeTable().PersonYears;
        return finer.Regrouped(ages, lived.Select(years => Math.Max(years, 1e-200)));
    }

    /// <summary>
    /// The rates in wider groups, as a population with these person-years in each present group would show them.
    /// </summary>
    public DeathRates Regrouped(AgeGrid ages, IEnumerable<double> personYears)
    {
        var lived = Require.ByAge(Ages, personYears, $"The number of {Sex.Word()} person-years", 0, double.MaxValue);
        return FromCounts(Sex, Ages, Values.Zip(lived, (rate, years) => rate * years), lived, ages);
    }

    /// <summary>These rates with every boundary of another grid added, and perhaps those at ages 1 and 5.</summary>
    internal DeathRates SplitAt(AgeGrid other)
    {
        if (other.Starts.All(age => Ages[Ages.IndexOf(age)].Start == age))
        {
            return this;
        }

        var young = other.Starts[1] < Ages.Starts[1] && Ages.Starts[1] <= Childhood.End ? Childhood.Split(this) : this;
        var finer = AgeGrid.FromStarts(young.Ages.Starts.Union(other.Starts).Order());
        var level = new DeathRates(Sex, finer, finer.Starts.Select(age => young[age]));
        return finer.OpenAge > Ages.OpenAge ? OldAge.Rising(level, this) : level;
    }

    private static DeathRates From(Sex sex, LifeTableRows rows) =>
        new(sex, AgeGrid.FromStarts(rows.Select(row => row.Age.Start)), rows.Select(row => row.Rate));
}
