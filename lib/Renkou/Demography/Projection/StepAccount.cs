namespace Renkou;

/// <summary>
/// The persons who entered and left a population in one step:
/// end = start + <see cref="Births"/> - <see cref="Deaths"/> + <see cref="NetMigrants"/> + <see cref="MovedIn"/> -
/// <see cref="MovedOut"/>.
/// </summary>
public class StepAccount
{
    private readonly double[] birthsByAge;
    private readonly double[][] deaths, exposed;

    internal StepAccount(
        double[] birthsByAge, double girls, double[][] deaths, double[][] exposed, double netMigrants,
        double unmetDepartures, double movedIn = 0, double movedOut = 0)
    {
        (this.birthsByAge, Girls, this.deaths, this.exposed) = (birthsByAge, girls, deaths, exposed);
        (NetMigrants, UnmetDepartures, MovedIn, MovedOut) = (netMigrants, unmetDepartures, movedIn, movedOut);
    }

    /// <summary>The sum of several regions' accounts.</summary>
    private protected StepAccount(StepAccount[] parts)
        : this(
            Sum(parts.Select(part => part.birthsByAge)),
            parts.Sum(part => part.Girls),
            [.. Sexes.Both.Select(sex => Sum(parts.Select(part => part.deaths[(int)sex])))],
            [.. Sexes.Both.Select(sex => Sum(parts.Select(part => part.exposed[(int)sex])))],
            parts.Sum(part => part.NetMigrants),
            parts.Sum(part => part.UnmetDepartures),
            parts.Sum(part => part.MovedIn),
            parts.Sum(part => part.MovedOut))
    {
    }

    /// <summary>
    /// Live births of both sexes over the whole step, which a projection dates by the year in which it starts.
    /// </summary>
    public double Births => birthsByAge.Sum();

    /// <summary>The births that were girls.</summary>
    public double Girls { get; }

    /// <summary>Births by the mother's age group.</summary>
    public IReadOnlyList<double> BirthsByAge => Array.AsReadOnly(birthsByAge);

    /// <summary>Deaths over the whole step, the newborn's included.</summary>
    public double Deaths => deaths.Sum(bySex => bySex.Sum());

    /// <summary>Net migrants from outside the projected regions.</summary>
    public double NetMigrants { get; }

    /// <summary>Arrivals from the other projected regions.</summary>
    public double MovedIn { get; }

    /// <summary>Departures to the other projected regions.</summary>
    public double MovedOut { get; }

    /// <summary>Departures that were assumed but did not happen, under <see cref="Shortfall.Limit"/>.</summary>
    public double UnmetDepartures { get; }

    /// <summary>
    /// One sex's deaths by the age group that the cohort has at the end of the step. The first is the newborn's.
    /// </summary>
    public IReadOnlyList<double> DeathsByCohort(Sex sex) => Array.AsReadOnly(deaths[(int)sex]);

    /// <summary>
    /// Those among whom the deaths fell, by their age group at the step's start: residents and early migrants.
    /// </summary>
    internal double[] Exposed(Sex sex) => exposed[(int)sex];

    internal StepAccount WithMoves(double movedIn, double movedOut) =>
        new(birthsByAge, Girls, deaths, exposed, NetMigrants, UnmetDepartures, movedIn, movedOut);

    private static double[] Sum(IEnumerable<double[]> rows) =>
        rows.Aggregate((sum, row) => [.. sum.Zip(row, (a, b) => a + b)]);
}
