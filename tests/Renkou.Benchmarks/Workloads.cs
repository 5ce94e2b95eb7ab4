namespace Renkou.Benchmarks;

/// <summary>
/// Two simulated workloads of 101 ages, 2 sexes and 80 steps. In <c>fertility</c> the trajectories differ in fertility
/// alone; in <c>mortality</c> each also builds its own life table every year. Both keep every trajectory's yearly total.
/// </summary>
internal static class Workloads
{
    private const int Years = 80;
    private const double YearsLivedByDyingInfants = 0.14;

    private static readonly AgeGrid Ages = AgeGrid.SingleYears();
    private static readonly Mortality BaseRates = new(Gompertz(Sex.Male, 4e-5), Gompertz(Sex.Female, 2e-5));

    /// <summary>Prints: workload, threads, nanoseconds per cell-year, mean final population.</summary>
    public static void Report()
    {
        foreach (var (name, count, ownMortality) in new[] { ("fertility", 10_000, false), ("mortality", 2_000, true) })
        {
            var ensemble = Prepare(count, ownMortality);
            int[] threads = [.. new[] { 1, Environment.ProcessorCount }.Distinct()];
            var means = new double[threads.Length];
            var seconds = Timing.Medians(201, [.. threads.Select<int, Action>((used, i) =>
                () => means[i] = ensemble.Run(count, seed: 0, new() { Threads = used }).Total.In(Years).Average())]);
            for (var i = 0; i < threads.Length; i++)
            {
                Console.WriteLine($"{name} {threads[i]} {seconds[i] * 1e9 / (count * 2.0 * Ages.Count * Years):F4} {means[i]:F2}");
            }
        }
    }

    private static Ensemble Prepare(int count, bool ownMortality)
    {
        var fertility = FertilityRates.FromAge(15, Enumerable.Range(15, 35).Select(age => Bell(age, 29, 5)), sexRatioAtBirth: 1.08);
        double[] leaving = [.. Ages.Starts.Select(age => -3000 * Bell(age, 25, 8))];
        var model = new EnsembleModel(
            (year, _) => ownMortality ? BaseRates : new Survivorship(Survival(Sex.Male, year), Survival(Sex.Female, year)),
            (year, _) => fertility.WithTotal(1.3 + (0.3 * year / (Years - 1))))
        {
            NetMigration = (_, _) => new(Ages, leaving, leaving),
            MigrationTiming = MigrationTiming.End,
            FertilityFactor = new((trajectory, _, byStep) => byStep.Fill(Spread(trajectory))),
            MortalityVariation = ownMortality
                ? new(new RandomPath((trajectory, _, byStep) => byStep.Fill(Spread(trajectory)))
                    .Map((year, spread) => Index(year) * spread), (_, age) => Response(age))
                {
                    YearsLivedByDyingInfants = YearsLivedByDyingInfants,
                }
                : null,
        };
        return model.Prepare(new(0, Ages, Stationary(Sex.Male), Stationary(Sex.Female)), Years);

        double Spread(int trajectory) => 0.8 + (0.4 * trajectory / (count - 1));
    }

    private static double Bell(int age, double centre, double width) => Math.Exp(-0.5 * Math.Pow((age - centre) / width, 2));

    private static double Index(int year) => -0.01 * year;

    private static double Response(int age) => 1.5 - (age / 100.0);

    private static DeathRates Gompertz(Sex sex, double level) =>
        new(sex, Ages, Ages.Starts.Select(age => age == 0 ? 0.006 : 2e-4 + (level * Math.Exp(0.095 * age))));

    private static SurvivalRatios Survival(Sex sex, int year) => new LifeTable(
        BaseRates[sex].Map((age, rate) => rate * Math.Exp(Response(age.Start) * Index(year))),
        Ages.Starts.Select(age => age == 0 ? YearsLivedByDyingInfants : 0.5)).Survival(Ages);

    private static IEnumerable<double> Stationary(Sex sex)
    {
        var alive = 8e6;
        return [.. Survival(sex, 0).Values.Select(ratio => alive *= ratio)];
    }
}
