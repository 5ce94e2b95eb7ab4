namespace Renkou;

/// <summary>
/// Where fixed rates lead a closed population. Everything follows from the engine's own Leslie matrix, so a long
/// projection converges on exactly these figures. Women drive the growth; men follow from the sex ratio at birth and
/// their own survival.
/// </summary>
public sealed class StablePopulation
{
    private readonly AgeGrid ages;
    private readonly IMortality mortality;
    private readonly FertilityRates fertility;
    private readonly Convention convention;

    /// <summary>The stable population of these rates, on age groups of one width.</summary>
    public StablePopulation(AgeGrid ages, IMortality mortality, FertilityRates fertility,
        Convention convention = Convention.UnitedNations)
    {
        var leslie = Leslie.Matrix(ages, mortality, fertility, convention);
        (this.ages, this.mortality, this.fertility, this.convention) = (ages, mortality, fertility, convention);

        // A girl in the first group has her daughters counted one step after she reaches each later group.
        var reaching = Reaching(Sex.Female, 1)[..^1];
        var lotka = new Lotka(
            ages.Starts.Skip(1).Select(age => (double)age),
            reaching.Select((alive, i) => alive > 0 ? leslie[0, i] * alive / reaching[0] : 0));
        (IntrinsicRate, NetReproduction, GenerationTime) =
            (lotka.IntrinsicRate, lotka.NetReproduction, lotka.GenerationTime);
        if (Sexes.Both.Any(sex => mortality.Survival(sex, ages, convention).WithinOpenGroup >= GrowthFactor))
        {
            throw Require.Refusal(
                $"The group {ages[^1]} dies out more slowly than births fall, so no age structure is stable. Use an older open group.");
        }

        Matrix = new MatrixAnalysis(leslie);
    }

    /// <summary>r: continuous growth per year.</summary>
    public double IntrinsicRate { get; }

    /// <summary>The net reproduction rate: daughters per newborn girl.</summary>
    public double NetReproduction { get; }

    /// <summary>The years in which the population grows by the net reproduction rate.</summary>
    public double GenerationTime { get; }

    /// <summary>
    /// The total fertility rate, with this age pattern, mortality and sex ratio, at which each girl has one daughter.
    /// </summary>
    public double ReplacementFertility => fertility.Total / NetReproduction;

    /// <summary>Births per person-year, of both sexes.</summary>
    public double BirthRate
    {
        get
        {
            var growth = IntrinsicRate * ages.StepYears;
            var meanOverEnd = Math.Abs(growth) < 1e-8 ? 1 : (1 - Math.Exp(-growth)) / growth;
            return 1 / (PerBirth().Total * meanOverEnd * ages.StepYears);
        }
    }

    /// <summary>Deaths per person-year, of both sexes.</summary>
    public double DeathRate => BirthRate - IntrinsicRate;

    /// <summary>
    /// The women's Leslie matrix analysed: reproductive values, sensitivities, elasticities and the damping ratio.
    /// </summary>
    public MatrixAnalysis Matrix { get; }

    private double GrowthFactor => Math.Exp(IntrinsicRate * ages.StepYears);

    /// <summary>The stable structure by sex and age, scaled to a total and labelled with a year.</summary>
    public Population Structure(double total = 1, int year = 0) => PerBirth().ScaledTo(total).AsOf(year);

    /// <summary>
    /// Momentum: the size at which a population would settle, over its size now, if fertility went to replacement at
    /// once at every age in proportion, with mortality fixed and no migration.
    /// </summary>
    public double Momentum(Population population)
    {
        ArgumentNullException.ThrowIfNull(population);
        if (!population.Ages.Equals(ages) || population.Total == 0)
        {
            throw Require.Refusal(
                $"Momentum needs a population with people in the groups {ages}, but this is {population}.");
        }

        // Total reproductive value never changes at replacement, so it fixes the final size.
        var stationary = new StablePopulation(ages, mortality, fertility.WithTotal(ReplacementFertility), convention);
        double Value(Population of) =>
            of.Females.Zip(stationary.Matrix.ReproductiveValues, (women, value) => women * value).Sum();
        return Value(population) / Value(stationary.Structure(population.Total));
    }

    // The population at the end of a step in which one child was born.
    private Population PerBirth() => new(0, ages, Reaching(Sex.Male, GrowthFactor), Reaching(Sex.Female, GrowthFactor));

    private double[] Reaching(Sex sex, double growthFactor)
    {
        var survival = mortality.Survival(sex, ages, convention);
        var persons = new double[ages.Count];
        for (var i = 0; i < persons.Length; i++)
        {
            persons[i] = survival.Span[i] * (i == 0 ? fertility.ShareOfBirths(sex) : persons[i - 1] / growthFactor);
        }

        persons[^1] /= 1 - (survival.WithinOpenGroup / growthFactor);
        return persons;
    }
}
