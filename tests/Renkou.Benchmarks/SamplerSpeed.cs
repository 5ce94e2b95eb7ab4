using System.Globalization;
using MathNet.Numerics.Statistics;
using Microsoft.VisualBasic.FileIO;
using Renkou.Data;

namespace Renkou.Benchmarks;

/// <summary>Effective samples in a second of CPU time, warm-up included, beside the UN's R packages.</summary>
internal static class SamplerSpeed
{
    // bayesTFR 7.4 and bayesLife 5.3, on a machine where NumPy took this long for a cell-year of the `fertility` workload.
    private const double BayesTfr = 0.05, BayesLife = 0.26, PeerBaselineNanoseconds = 3.8;

    private static readonly SamplerOptions Long = new() { Draws = 2500, Thin = 4, Extensions = 0, Threads = 1 };

    public static void Report(double baselineNanoseconds)
    {
        var scale = PeerBaselineNanoseconds / baselineNanoseconds;
        var (tfr, e0) = (Series("tfr", country => country.Tfr), Series("e0_female", country => country.FemaleE0));
        Compare("Phase II", "bayesTFR", BayesTfr * scale, () => TfrModel.Fit(tfr, 1, BayesianMethod.UnitedNations, Long).Decline);
        Compare("Life expectancy", "bayesLife", BayesLife * scale, () =>
            LifeExpectancyModel.Fit(e0, 1, BayesianMethod.UnitedNations, Long).Posterior);
        ReportDefaultFit();
    }

    public static void ReportDefaultFit()
    {
        var histories = UnitedNations.World.Histories;
        var (world, seconds) = Timed(() => WorldModel.Fit(histories, seed: 1, options: new() { Threads = 1 }));
        Console.WriteLine($"All the default fits take {seconds:F1} s.\n{world}");
    }

    private static void Compare(string name, string peer, double peersRate, Func<Posterior> fit)
    {
        var (posterior, seconds) = Timed(fit);
        var rate = posterior.World.Select(parameter => parameter.EffectiveSize).Median() / seconds;
        Console.WriteLine($"{name}: {rate:F0} effective samples a second in {seconds:F1} s, {rate / peersRate:F0} times {peer}'s.");
        Console.WriteLine(posterior);
    }

    private static (T Result, double Seconds) Timed<T>(Func<T> job)
    {
        var before = Environment.CpuUsage.TotalTime;
        return (job(), (Environment.CpuUsage.TotalTime - before).TotalSeconds);
    }

    /// <summary>The series of WPP 2019 that the packages were timed on, if RENKOU_OUTSIDE_FILES has them; else the bundled ones.</summary>
    private static List<PeriodSeries> Series(string figure, Func<CountryHistory, PeriodSeries> bundled)
    {
        if (Environment.GetEnvironmentVariable("RENKOU_OUTSIDE_FILES") is not { } folder)
        {
            Console.WriteLine($"The packages were timed on more countries than the bundled {figure} has, which flatters the ratio.");
            return [.. UnitedNations.World.Histories.Select(bundled)];
        }

        using var parser = new TextFieldParser(Path.Combine(folder, "reference", "inputs", $"wpp2019_{figure}.csv")) { Delimiters = [","] };
        List<PeriodSeries> series = [];
        for (parser.ReadLine(); parser.ReadFields() is { } row;)
        {
            double[] values = [.. row[2..].Where(cell => cell.Length > 0).Select(cell => double.Parse(cell, CultureInfo.InvariantCulture))];
            series.Add(new(row[0], 2020 - (5 * values.Length), values));
        }

        return series;
    }
}
