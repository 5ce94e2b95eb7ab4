using System.Globalization;
using MathNet.Numerics.Statistics;
using Renkou.Cli;
using Xunit.Abstractions;

namespace Renkou.Tests;

/// <summary>Projects the UN's own five-year inputs from 2025 and compares the totals for 2100 with the UN's.</summary>
public class UnitedNationsMatchTests(ITestOutputHelper output)
{
    [SkippableFact]
    public void The_library_matches_the_UN_for_every_country_above_a_million() =>
        AssertMatch(Errors(country => (country.Model with { Shortfall = Shortfall.Limit }).Project(country.Start, 2100).End.Total));

    [SkippableFact]
    public void Half_of_the_migrants_at_each_end_matches_less_well()
    {
        var errors = Errors(country => (country.Model with { Shortfall = Shortfall.Limit, MigrationTiming = MigrationTiming.Halves })
            .Project(country.Start, 2100).End.Total);

        // An independent implementation of the textbook's rule gives these.
        Near.Equal([0.21, 0.62, 0.09], [errors.Median, errors.NinetiethPercentile, errors.China], absolute: 0.005);
    }

    [SkippableFact]
    public void The_tool_matches_the_UN_with_its_default_options()
    {
        List<int> refused = [];
        AssertMatch(Errors(country =>
        {
            var (status, table, messages) = RunTool(country);
            if (status != ExitStatus.Done)
            {
                // By default the tool stops where more are to leave a cohort than it holds. That counts as the worst of misses.
                Assert.Contains("More people leave than live there", messages);
                refused.Add(country.Code);
                return double.PositiveInfinity;
            }

            Near.Equal(country.Model.Project(country.Start, 2100).End.Total, TotalIn2100(table), relative: 1e-9);
            return TotalIn2100(table);
        }));
        Assert.Equal([UnitedNationsCountry.Qatar, UnitedNationsCountry.UnitedArabEmirates], refused.Order());
    }

    private static (int Status, string Table, string Messages) RunTool(UnitedNationsCountry country)
    {
        using var folder = new TableFolder();
        var files = country.TidyTables()
            .SelectMany(table => new[] { $"--{table.Key}", folder.Add($"{table.Key}.csv", string.Join('\n', table.Value)) });
        return Commands.Run(ProjectCommand.Create(), [.. files, "--from", "2025", "--to", "2100"]);
    }

    private static double TotalIn2100(string table) => table.Split('\n')
        .Where(line => line.StartsWith("2100,", StringComparison.Ordinal))
        .Sum(line => double.Parse(line.Split(',')[^1], CultureInfo.InvariantCulture));

    private static void AssertMatch(PercentErrors errors)
    {
        Assert.InRange(errors.Median, 0, 0.15);
        Assert.InRange(errors.NinetiethPercentile, 0, 0.5);
        Assert.InRange(errors.China, 0, 0.1);
    }

    private PercentErrors Errors(Func<UnitedNationsCountry, double> totalIn2100)
    {
        var errors = UnitedNationsCountry.AboveAMillion.ToDictionary(
            country => country.Code, country => 100 * Math.Abs((totalIn2100(country) / country.TotalIn2100) - 1));
        Assert.Equal(161, errors.Count);
        var summary = new PercentErrors(
            errors.Values.Median(),
            errors.Values.QuantileCustom(0.9, QuantileDefinition.R7),
            errors[UnitedNationsCountry.China],
            errors.MaxBy(error => error.Value));
        output.WriteLine(summary.ToString());
        return summary;
    }

    private sealed record PercentErrors(double Median, double NinetiethPercentile, double China, KeyValuePair<int, double> Worst);
}
