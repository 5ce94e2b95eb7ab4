using Renkou.Data;

namespace Renkou.Benchmarks;

/// <summary>Forecasts every country from past years, and scores the bands against what happened.</summary>
internal static class ForecastScores
{
    // The models' options were chosen on outcomes up to this year.
    private const int LastYearSeen = 2010;
    private const string Population = "population";

    private static readonly string[] Indicators = [Population, "tfr", "e0_female", "e0_male", "net_migration_rate"];

    /// <summary>Later figures are cut off before anything else is done, so options can be chosen without seeing them.</summary>
    public static void Report(int lastYear, IReadOnlyList<int> origins)
    {
        var known = UnitedNations.World.Until(lastYear);
        List<Scored> scored = [.. origins.SelectMany(origin => Score(known, origin))];
        Console.WriteLine("Populations are in per cent of the outcome. A lower interval score is better.");
        foreach (var indicator in Indicators)
        {
            Console.WriteLine($"\n{indicator}\n");
            Console.WriteLine("| Cases | Method | Count | 80% held | 95% held | Score 80% | Score 95% | Median error | Bias |");
            Console.WriteLine("|---|---|--:|--:|--:|--:|--:|--:|--:|");
            Scored[] cases = [.. scored.Where(one => one.Indicator == indicator)];
            Print(cases.GroupBy(_ => "All"));
            Print(cases.Where(one => one.Origin + one.Outcome.Horizon > LastYearSeen).GroupBy(_ => $"Outcomes after {LastYearSeen}"));
            Print(cases.GroupBy(one => $"From {one.Origin}"));
            Print(cases.OrderBy(one => one.Outcome.Horizon).GroupBy(one => $"{one.Outcome.Horizon} years ahead"));
        }
    }

    private static IEnumerable<Scored> Score(WorldEstimates known, int origin)
    {
        Console.Error.WriteLine($"From {origin} to {known.LastYear}");
        var options = new ForecastOptions { From = origin, To = known.LastYear };
        var (ours, theirs) = (known.Forecast(options), known.Forecast(options with { Method = BayesianMethod.UnitedNations }));
        ours.Model.Warnings.Concat(theirs.Model.Warnings.Select(warning => $"UN: {warning}")).ToList().ForEach(Console.Error.WriteLine);
        return
        [
            .. Label("Renkou", ours.Outcomes(known)),
            .. Label("UN", theirs.ForEach(WithFixedMigration).SelectMany(country => country)).Where(one => one.Indicator != Indicators[^1]),
            .. Label("UN, random migration", theirs.Outcomes(known))
                .Where(one => one.Indicator == Population || one.Indicator == Indicators[^1]),
            .. Label("Constant growth", ours.Countries.SelectMany(past => ConstantGrowth(past, known[past.Name], origin))),
        ];

        // The UN's method gives every trajectory the same migration.
        ILookup<string, ForecastOutcome> WithFixedMigration(CountryForecast forecast)
        {
            var median = forecast.MigrationRate.Quantile(0.5);
            return forecast.WithMigrationRate((year, _) => median[year]).Outcomes(known[forecast.Country.Name]);
        }

        IEnumerable<Scored> Label(string method, IEnumerable<IGrouping<string, ForecastOutcome>> outcomes) =>
            outcomes.SelectMany(indicator => indicator.Select(outcome => new Scored(method, indicator.Key, origin, outcome)));
    }

    /// <summary>Each series goes on growing at the rate of its last ten years. That gives no band.</summary>
    private static ILookup<string, ForecastOutcome> ConstantGrowth(CountryEstimates past, CountryEstimates later, int origin)
    {
        Func<CountryEstimates, int, double>[] series =
            [(c, year) => c.Population[year].Total, (c, year) => c.Tfr[year], (c, year) => c.FemaleE0[year], (c, year) => c.MaleE0[year]];
        var outcomes =
            from indicator in Indicators.Zip(series, (name, value) => (Name: name, Value: value))
            from year in later.Population.Keys.Where(year => year > origin)
            let last = indicator.Value(past, origin)
            let unit = indicator.Name == Population ? indicator.Value(later, year) / 100 : 1
            let point = last * Math.Pow(last / indicator.Value(past, origin - 10), (year - origin) / 10.0) / unit
            let outcome = indicator.Value(later, year) / unit
            select (indicator.Name, Outcome: new ForecastOutcome(year - origin, ForecastBand.Of([point]), outcome));
        return outcomes.ToLookup(pair => pair.Name, pair => pair.Outcome);
    }

    private static void Print(IEnumerable<IGrouping<string, Scored>> groups)
    {
        foreach (var group in groups)
        {
            foreach (var method in group.GroupBy(one => one.Method, one => one.Outcome))
            {
                var score = BandScore.Of(method);
                var bands = method.All(outcome => outcome.Band.Lower95 == outcome.Band.Upper95)
                    ? "| | |"
                    : $"{100 * score.Coverage80:F1}% | {100 * score.Coverage95:F1}% | "
                        + $"{score.IntervalScore80:F2} | {score.IntervalScore95:F2}";
                Console.WriteLine($"| {group.Key} | {method.Key} | {score.Count} | {bands} | {score.MedianError:F3} | {score.Bias:F3} |");
            }
        }
    }

    private sealed record Scored(string Method, string Indicator, int Origin, ForecastOutcome Outcome);
}
