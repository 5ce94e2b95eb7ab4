using System.Diagnostics;
using Renkou.Data;

namespace Renkou.Benchmarks;

/// <summary>
/// A projection of China from the 2020 census to 2100 on all threads: random fertility, mortality and migration,
/// three regions with an urban target, and five quantiles of four indicators and of every sex, age and year.
/// </summary>
internal static class WholeJob
{
    private static readonly double[] Probabilities = [0.025, 0.1, 0.5, 0.9, 0.975];

    private static readonly Indicator[] Indicators =
        [Indicator.Total, Indicator.Births, Indicator.Count(65) / Indicator.Count(15, 64), Indicator.Count(region: "rural")];

    /// <summary>Prints to standard error, which leaves standard output to the workloads' four columns.</summary>
    public static void Report()
    {
        var (start, model) = Model();
        foreach (var (count, rounds) in new[] { (10_000, 21), (100_000, 5) })
        {
            // Summarising is all that the job adds to a bare run: recording in the loop, and the quantiles after it.
            var seconds = Timing.Medians(rounds, () => Summarise(model.Prepare(start, 2100), count),
                () => model.Prepare(start, 2100).Run(count, seed: 1));
            Console.Error.WriteLine(
                $"whole job, {count:N0} trajectories, {Environment.ProcessorCount} threads: {seconds[0]:F2} s, {seconds[0] * 1e6 / count:F1} µs each, "
                + $"summarising {1 - (seconds[1] / seconds[0]):P0}, peak memory {Process.GetCurrentProcess().PeakWorkingSet64 / 1e6:F0} MB");
        }
    }

    private static void Summarise(Ensemble ensemble, int count)
    {
        var result = ensemble.Run(count, seed: 1, new() { Indicators = Indicators, AgeQuantiles = true });
        Array.ForEach(Indicators, indicator => result[indicator].Quantiles(Probabilities));
        foreach (var year in ensemble.Years)
        {
            Array.ForEach(Probabilities, probability => result.AgeQuantile(year, probability));
        }
    }

    public static (Population, EnsembleModel) Model()
    {
        var start = China.Census(2020, China.CityTownRural);
        var mortality = start.Regions.ToDictionary(region => region, region => China.Mortality(2020, region));
        var fertility = start.Regions.ToDictionary(region => region, region => China.Fertility(2020, region));
        double[] leaving = [.. start.Ages.Starts.Select(age => -1000 * YoungAdults(age))];
        var emigrants = new NetMigrants(start.Ages, leaving, leaving);
        var moves = new MigrationMatrix(
            start.Regions, start.Ages, (from, _, _, age) => from == "rural" ? 0.002 + (0.02 * YoungAdults(age.Start)) : 0);
        return (start, new((_, region) => mortality[region], (_, region) => fertility[region])
        {
            NetMigration = (_, _) => emigrants,
            Moves = _ => moves,
            UrbanShare = year => 0.85 - ((0.85 - start.UrbanShare()) * Math.Exp(-0.04 * (year - 2020))),
            FertilityFactor = Fitted("tfr", Math.Log).Path(0).Map((_, log) => Math.Exp(log)),
            MortalityVariation =
                new(Fitted("e0_female", years => -years / 10).Path(0), (sex, age) => (sex == Sex.Male ? 1.5 : 1.4) - (age / 100.0)),
            MigrationFactor = Fitted("net_migrants", persons => persons / 1e6).Path(1),
        });

        static double YoungAdults(int age) => age > 50 ? 0 : Math.Exp(-0.5 * Math.Pow((age - 25) / 8.0, 2));

        // Only the cost of drawing matters here, so each path has its series' yearly spread and a plain pull to zero.
        static Autoregression Fitted(string series, Func<double, double> scale) =>
            Autoregression.Fit([UnitedNations.Series(series, 1995, 2015).Values.Select(scale)], 1) with
            {
                Intercept = 0,
                InterceptDeviation = 0,
                Persistence = 0.95,
            };
    }
}
