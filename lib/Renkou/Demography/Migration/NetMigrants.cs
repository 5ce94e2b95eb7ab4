namespace Renkou;

/// <summary>Arrivals less departures in one projection step, in persons, by sex and age group.</summary>
public sealed class NetMigrants
{
    private readonly double[] males, females;

    /// <summary>Persons per step; negative where more leave than arrive.</summary>
    public NetMigrants(AgeGrid ages, IEnumerable<double> males, IEnumerable<double> females)
    {
        Ages = ages;
        this.males = Require.ByAge(ages, males, "The number of male net migrants", double.MinValue, double.MaxValue);
        this.females =
            Require.ByAge(ages, females, "The number of female net migrants", double.MinValue, double.MaxValue);
    }

    /// <summary>The age groups: the population's, or narrower ones.</summary>
    public AgeGrid Ages { get; }

    /// <summary>Male net migrants by age group.</summary>
    public IReadOnlyList<double> Males => Array.AsReadOnly(males);

    /// <summary>Female net migrants by age group.</summary>
    public IReadOnlyList<double> Females => Array.AsReadOnly(females);

    /// <summary>All net migrants.</summary>
    public double Total => males.Sum() + females.Sum();

    /// <summary>Every number multiplied by one factor.</summary>
    public NetMigrants Scaled(double factor) =>
        new(Ages, males.Select(count => count * factor), females.Select(count => count * factor));

    internal double[] On(AgeGrid ages, Sex sex) => Ages.SumInto(ages, sex == Sex.Male ? males : females);
}
