using System.Globalization;
using Renkou.Cli;
using Xunit.Abstractions;

namespace Renkou.Tests;

/// <summary>Projects the UN's own five-year inputs from 2025 and compares the totals for 2100 with the UN's.</summary>
public class UnitedNationsMatchTests(ITestOutputHelper output)
{
    [SkippableFact]
    public void The_library_matches_the_UN_for_every_country_above_a_million() =>
        Errors(country => (country.Model with { Shortfall = Shortfall.Limit }).Project(country.Start, 2100).End.Total).AssertClose();

    [SkippableFact]
    public void Half_of_the_migrants_at_each_end_matches_less_well()
    {
        UnitedNationsMatch With(MigrationTiming timing) => Errors(country =>
            (country.Model with { Shortfall = Shortfall.Limit, MigrationTiming = timing }).Project(country.Start, 2100).End.Total);
        var (even, halves) = (With(MigrationTiming.Even), With(MigrationTiming.Halves));

        Assert.True(halves.Median > even.Median && halves.NinetiethPercentile > even.NinetiethPercentile);
    }

    [SkippableFact]
    public void Every_country_runs_to_2100_from_its_migration_totals_alone()
    {
        Assert.Equal(161, UnitedNationsCountry.AboveAMillion.Count);
        Assert.All(UnitedNationsCountry.AboveAMillion, country => Near.Equal(
            country.Migrants.Values.Select(migrants => migrants.Total),
            country.ModelFromTotals.Project(country.Start, 2100).Steps.Select(step => step.NetMigrants), 1e-9));
    }

    [SkippableFact]
    public void The_tool_matches_the_UN_with_its_default_options()
    {
        List<int> refused = [];
        Errors(country =>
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
        }).AssertClose();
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

    private UnitedNationsMatch Errors(Func<UnitedNationsCountry, double> totalIn2100)
    {
        var match = UnitedNationsMatch.Of(totalIn2100);
        output.WriteLine(match.ToString());
        return match;
    }
}
