using System.Globalization;
using System.IO.Compression;
using MathNet.Numerics.Statistics;
using Renkou.Data;
using Figures = System.Collections.Generic.Dictionary<(int Code, int Year), double[][]>;

namespace Renkou.Benchmarks;

/// <summary>
/// Forecasts 2020 from the estimates of World Population Prospects 2010 alone, and scores it beside that revision's own
/// projection. Its files are not bundled.
/// </summary>
internal sealed class Revision2010(string folder)
{
    private const int Origin = 2010, Target = 2020;

    private static readonly AgeGrid Groups = AgeGrid.FiveYears(), Abridged = AgeGrid.Abridged();

    private readonly Figures people = Read(folder, "pop_1july", "pop_male", "pop_female");
    private readonly Figures deathRates = Read(folder, "mx", "mx_male", "mx_female");
    private readonly Figures percentages = Read(folder, "pasfr", "pasfr");
    private readonly Figures migrants = Read(folder, "migration_age", "mig_male", "mig_female");
    private readonly Figures levels = Read(folder, "indicators", "tfr", "e0_female", "e0_male", "sex_ratio_at_birth");

    public void Report()
    {
        // The revision has no Kosovo, and Sudan only undivided.
        var comparable = UnitedNations.World.Where(country => people.ContainsKey((country.Code, Origin))).ToArray();
        var world = new WorldEstimates(people.Keys.Select(key => key.Code).Distinct().Where(code => code < 900).Select(Country));
        var options = new ForecastOptions { To = Target };
        var together = world.Forecast(options);
        together.Model.Warnings.ToList().ForEach(Console.Error.WriteLine);
        (Population Ours, Population Theirs, Population Outcome)[] results = [.. comparable.Select(country =>
        {
            // As with any origin, a country that was still under a million joins the fit only for its own forecast.
            var name = country.Code.ToString(CultureInfo.InvariantCulture);
            var forecast =
                together.Countries.Any(other => other.Code == country.Code) ? together : world.With(world[name]).Forecast(options);
            var median = forecast[name].Run(new() { AgeQuantiles = true }).AgeQuantile(Target, 0.5);
            return (median, PopulationOf(country.Code, Target), country.Population[Target]);
        })];
        Console.WriteLine($"{results.Length} countries in {Target}, per cent\n");
        Console.WriteLine("| | Median age error | Mean age error | Median error of the total |");
        Console.WriteLine("|---|--:|--:|--:|");
        Print("Renkou", [.. results.Select(result => (result.Ours, result.Outcome))]);
        Print("Revision 2010", [.. results.Select(result => (result.Theirs, result.Outcome))]);
        var better = results.Count(result => AgeError(result.Ours, result.Outcome) < AgeError(result.Theirs, result.Outcome));
        Console.WriteLine($"\nRenkou's age error is the smaller in {better}.");
    }

    /// <summary>The absolute errors of each sex and five-year group to 85+, added up, in per cent of the true total.</summary>
    private static double AgeError(Population forecast, Population outcome)
    {
        var (ours, theirs) = (forecast.Regrouped(AgeGrid.FiveYears(85)), outcome.Regrouped(AgeGrid.FiveYears(85)));
        var missed = ours.Males.Concat(ours.Females).Zip(theirs.Males.Concat(theirs.Females), (a, b) => Math.Abs(a - b));
        return 100 * missed.Sum() / outcome.Total;
    }

    private static void Print(string method, (Population Forecast, Population Outcome)[] pairs)
    {
        double[] errors = [.. pairs.Select(pair => AgeError(pair.Forecast, pair.Outcome))];
        var total = pairs.Select(pair => 100 * Math.Abs((pair.Forecast.Total / pair.Outcome.Total) - 1)).Median();
        Console.WriteLine($"| {method} | {errors.Median():F2} | {errors.Mean():F2} | {total:F2} |");
    }

    /// <summary>The columns by country and year, or the year in which a period starts. The files list ages in order.</summary>
    private static Figures Read(string folder, string table, params string[] columns)
    {
        using var reader = new StreamReader(
            new GZipStream(File.OpenRead(Path.Combine(folder, $"wpp2010_5x5_{table}_all.csv.gz")), CompressionMode.Decompress));
        var lines = reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        int[] wanted = [.. columns.Select(column => Array.IndexOf(lines[0].Split(','), column))];
        return lines.Skip(1).Select(line => line.Split(',')).GroupBy(row => ((int)Number(row[0]), (int)Number(row[1][..4])))
            .Where(rows => rows.First()[wanted[0]].Length > 0) // some early periods are blank
            .ToDictionary(rows => rows.Key, rows => wanted.Select(column => rows.Select(row => Number(row[column])).ToArray()).ToArray());

        static double Number(string cell) => cell.Length == 0 ? double.NaN : double.Parse(cell, CultureInfo.InvariantCulture);
    }

    private Population PopulationOf(int code, int year)
    {
        double[][] persons = [.. people[(code, year)].Select(sex => Array.ConvertAll(sex, count => 1000 * count))];
        return new(year, Groups, persons[0], persons[1]);
    }

    private CountryEstimates Country(int code)
    {
        var name = code.ToString(CultureInfo.InvariantCulture);
        return new()
        {
            Name = name,
            Code = code,
            Population = Periods(people).Append(Origin).ToDictionary(year => year, year => PopulationOf(code, year)),
            Mortality = Periods(deathRates).Where(year => deathRates[(code, year)].All(IsUsable)).ToDictionary(year => year + 5, year =>
                new Mortality(
                    new(Sex.Male, Abridged, deathRates[(code, year)][0]), new(Sex.Female, Abridged, deathRates[(code, year)][1]))),
            Fertility = Periods(percentages).ToDictionary(year => year + 5, year =>
                FertilityRates.FromAge(15, percentages[(code, year)][0].Select(percent => percent / 500), 5, levels[(code, year)][3][0])),
            Tfr = Series(levels, year => levels[(code, year)][0][0]),
            FemaleE0 = Series(levels, year => levels[(code, year)][1][0]),
            MaleE0 = Series(levels, year => levels[(code, year)][2][0]),
            MigrationRate =
                Series(migrants, year => 1e6 * migrants[(code, year)].Sum(sex => sex.Sum()) / (5 * PopulationOf(code, year).Total)),
        };

        IEnumerable<int> Periods(Figures table) => table.Keys.Where(key => key.Code == code && key.Year < Origin).Select(key => key.Year);

        PeriodSeries Series(Figures table, Func<int, double> value) => new(name, Periods(table).First(), Periods(table).Select(value));

        static bool IsUsable(double[] rates) => rates.Length == Abridged.Count && rates[..^1].All(rate => rate is > 0 and < 1);
    }
}
