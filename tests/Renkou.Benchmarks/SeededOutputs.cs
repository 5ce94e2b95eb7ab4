using System.Globalization;
using Renkou.Data;

namespace Renkou.Benchmarks;

/// <summary>
/// Results to the last digit, a line each, to set beside another build's on the same machine. It uses only released
/// members, so that it compiles against a release too.
/// </summary>
internal static class SeededOutputs
{
    private static readonly double[] Probabilities = [0.025, 0.1, 0.5, 0.9, 0.975];

    /// <param name="folders">Every file below these is read as every measure.</param>
    public static void Print(IEnumerable<string> folders)
    {
        Projections();
        Ensembles();
        Forecasts();
        foreach (var file in folders.SelectMany(Files).Order(StringComparer.Ordinal))
        {
            Array.ForEach(Enum.GetValues<Measure>(), measure => Read(file, measure));
        }

        static string[] Files(string folder) => Directory.GetFiles(folder, "*", SearchOption.AllDirectories);
    }

    /// <summary>Lists the lines that differ, with the largest change as a share of the line's largest number.</summary>
    public static void Compare(string beforeFile, string afterFile)
    {
        var (before, after) = (Lines(beforeFile), Lines(afterFile));
        string[] names = [.. before.Keys.Union(after.Keys)];
        string[] moved = [.. names.Where(name => before.GetValueOrDefault(name) != after.GetValueOrDefault(name))];
        foreach (var name in moved)
        {
            var (was, now) = (before.GetValueOrDefault(name, "absent"), after.GetValueOrDefault(name, "absent"));
            var (old, fresh) = (Numbers(was), Numbers(now));
            var change = old.Zip(fresh, (a, b) => Math.Abs(a - b)).Sum() is double.NaN || old.Length != fresh.Length
                ? $"was '{was[..Math.Min(200, was.Length)]}', is '{now[..Math.Min(200, now.Length)]}'"
                : $"{old.Zip(fresh, (a, b) => Math.Abs(a - b)).Max() / old.Max(Math.Abs):0.0e0}";
            Console.WriteLine($"{name}: {change}");
        }

        Console.WriteLine($"{moved.Length} of {names.Length} outputs moved.");

        static Dictionary<string, string> Lines(string file) =>
            File.ReadLines(file).Select(line => line.Split('\t', 2)).ToDictionary(line => line[0], line => line[1]);

        static double[] Numbers(string line) => Array.ConvertAll(line.Split(' '), word =>
            double.TryParse(word, CultureInfo.InvariantCulture, out var number) ? number : double.NaN);
    }

    private static void Projections()
    {
        var (census, mortality, fertility) = (China.Census(2020), China.Mortality(2020), China.Fertility(2020));
        foreach (var ages in new[] { AgeGrid.SingleYears(), AgeGrid.FiveYears() })
        {
            foreach (var convention in Enum.GetValues<Convention>())
            {
                foreach (var timing in Enum.GetValues<MigrationTiming>())
                {
                    var model = new ProjectionModel(mortality, fertility)
                    {
                        Convention = convention,
                        MigrationTiming = timing,
                        NetMigration = step => RogersCastro.Standard.Spread(-5e5, step.Population),
                    };
                    var end = model.Project(census.Regrouped(ages), 2100).End;
                    Line($"projection, {ages.Width} years, {convention}, {timing}", end.ByAge());
                }
            }
        }

        Line("life table", mortality.Female.Regrouped(AgeGrid.Abridged()).LifeTable().PersonYears);
        Line("rates for a life expectancy", mortality.Male.WithLifeExpectancy(85).Values);
    }

    private static void Ensembles()
    {
        var (start, model) = WholeJob.Model();
        var fiveYears = model with { Moves = null, UrbanShare = null };
        Ensemble("fused", model, start);
        Ensemble("shared mortality", model with { MortalityVariation = null }, start);
        Ensemble("migrants as a total", model with { NetMigration = null, NetMigrationTotal = (_, _) => -1e5 }, start);
        Ensemble("five years", fiveYears, start.Regrouped(AgeGrid.FiveYears()));
        Ensemble("abridged rates", fiveYears with { Mortality = (_, _) => UnitedNations.Mortality(2020) },
            start.Regrouped(AgeGrid.FiveYears()));
    }

    private static void Ensemble(string name, EnsembleModel model, Population start)
    {
        var (ensemble, elders) = (model.Prepare(start, 2070), Indicator.Count(65) / Indicator.Count(15, 64));
        var result = ensemble.Run(500, seed: 1, new() { Indicators = [Indicator.Births, elders], AgeQuantiles = true });
        Paths($"ensemble, {name}, total", result.Total);
        Paths($"ensemble, {name}, births", result[Indicator.Births]);
        Paths($"ensemble, {name}, dependency", result[elders]);
        Line($"ensemble, {name}, ages", result.AgeQuantile(2070, 0.9).ByAge());
        Line($"ensemble, {name}, one trajectory", ensemble.Trajectory(7, seed: 1).End.ByAge());
    }

    private static void Forecasts()
    {
        foreach (var method in Enum.GetValues<BayesianMethod>())
        {
            var world = UnitedNations.World.Forecast(new() { Method = method });
            foreach (var posterior in world.Model.Posteriors)
            {
                Line($"fit, {method}, {posterior.Name}", posterior.World.SelectMany(draws => draws.Values));
                Line(
                    $"fit, {method}, {posterior.Name}, quantiles",
                    posterior.World.Select(draws => draws.Quantile(0.1)));
            }

            var tfr = world.Model.Project("Kenya", 2100, 1000, seed: 1).Tfr;
            Line($"periods, {method}, draws", tfr.At(2100));
            Line($"periods, {method}, quantiles", tfr.Quantile(0.025));
            Paths($"forecast, {method}, world", world.Population);
            foreach (var country in new[] { "China", "Kenya", "Japan" })
            {
                foreach (var (name, paths) in world[country].Indicators)
                {
                    Paths($"forecast, {method}, {country}, {name}", paths);
                }

                var band = ForecastBand.Of(world[country].Population.In(2100));
                Line($"forecast, {method}, {country}, band", [band.Lower95, band.Median, band.Upper95]);
            }

            var yearly = world["China"].From(China.Census(2020));
            Paths($"forecast, {method}, China by single ages", yearly.Population);
            Line($"forecast, {method}, China, one trajectory", yearly.Trajectory(7).End.ByAge());
        }

        var history = UnitedNations.Country("Japan").Mortality.Values;
        Line("coherent Lee-Carter", CoherentLeeCarter.Fit(history).At(92, 86).Female.Values);
    }

    private static void Read(string file, Measure measure)
    {
        var name = $"read, {Path.GetFileName(Path.GetDirectoryName(file))}/{Path.GetFileName(file)}, {measure}";
        try
        {
            var rows = TidyTable.Read(file, measure).Rows;
            Line(name, rows.Select(row => row.Value));
            Console.WriteLine($"{name}, labels\t{string.Join(' ', rows.Select(row => row with { Value = 0 }))}");
        }
        catch (TableException refusal)
        {
            Console.WriteLine($"{name}\t{refusal.Message.ReplaceLineEndings(" ")}");
        }
    }

    private static void Paths(string name, IndicatorPaths paths) => Line(
        name, [.. paths.In(paths.Years[^1]), .. paths.Quantiles(Probabilities).SelectMany(byYear => byYear.Values)]);

    private static void Line(string name, IEnumerable<double> values) =>
        Console.WriteLine($"{name}\t{string.Join(' ', values)}");
}
