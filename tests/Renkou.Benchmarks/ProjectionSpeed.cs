using Renkou.Data;

namespace Renkou.Benchmarks;

/// <summary>bayesPop's job on one thread: 1,000 trajectories of one country from 2020 to 2100, each with rates of its own.</summary>
internal static class ProjectionSpeed
{
    // bayesPop 12 took this long on a machine where NumPy's fertility workload took this long a cell-year.
    private const double PeerSeconds = 5.7, PeerBaselineNanoseconds = 3.8;

    private static readonly string[] Countries = ["China", "Nigeria", "Germany"];

    public static void Report(double baselineNanoseconds)
    {
        var peer = PeerSeconds * baselineNanoseconds / PeerBaselineNanoseconds;
        var options = new ForecastOptions();
        var world = UnitedNations.World.Forecast(options with { Threads = 1 });
        Console.WriteLine($"bayesPop, scaled to this machine: {1000 * peer:F0} ms. It reads its paths ready drawn.");
        foreach (var country in Countries)
        {
            var seconds = Timing.Medians(
                101,
                () => world.Model.Project(country, options.To, options.Trajectories, options.Seed),
                () => world[country].Population.Quantiles(0.025, 0.1, 0.5, 0.9, 0.975),
                () => world[country].Run(new() { AgeQuantiles = true, Threads = 1 }));
            var (drawing, totals, byAge) = (seconds[0], seconds[1] - seconds[0], seconds[2] - seconds[0]);
            Console.WriteLine(
                $"{country}: drawing the paths {1000 * drawing:F1} ms; "
                + $"projecting them {1000 * totals:F1} ms ({peer / totals:F0} times bayesPop), "
                + $"or {1000 * byAge:F1} ms ({peer / byAge:F0} times) with quantiles by age");
        }

        var balancing = Timing.Medians(3, () => UnitedNations.World.Forecast(options with { Threads = 1 }))[0];
        Console.WriteLine($"Drawing and projecting {world.Countries.Count} countries to balance migration: {balancing:F1} s");
    }
}
