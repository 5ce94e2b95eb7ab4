using System.CommandLine;
using System.Globalization;
using Renkou.Cli;

namespace Renkou.Tests;

public class ForecastCommandTests
{
    private static Command Command => new ForecastCommand(() => SmallWorld.Estimates, SmallWorld.Options).Build();

    [Fact]
    public void The_table_has_the_librarys_bands()
    {
        var (status, table, messages) = Commands.Run(Command, "--country", "404");
        var lines = Lines(table);
        Assert.Equal(ExitStatus.Done, status);
        Assert.Equal("year,country_code,country,indicator,lower95,lower80,median,upper80,upper95", lines[0]);
        Assert.Equal(1 + 1 + (16 * 5), lines.Length);

        var kenya = SmallWorld.Forecast["Kenya"];
        Near.Equal(Band(kenya.Population), Row("population"), absolute: 0.5);
        Near.Equal(Band(kenya.Tfr), Row("tfr"), absolute: 5e-5);
        Near.Equal(Band(kenya.FemaleE0), Row("e0_female"), absolute: 5e-5);
        Near.Equal(Band(kenya.MaleE0), Row("e0_male"), absolute: 5e-5);
        Assert.Contains("100%", messages);
        Assert.NotEmpty(SmallWorld.Forecast.Model.Warnings);
        Assert.All(SmallWorld.Forecast.Model.Warnings, warning => Assert.Contains($"warning: {warning}", messages));

        IEnumerable<double> Row(string indicator) =>
            lines.Single(line => line.StartsWith($"2050,404,Kenya,{indicator},", StringComparison.Ordinal))
            .Split(',')[4..].Select(cell => double.Parse(cell, CultureInfo.InvariantCulture));

        static IEnumerable<double> Band(IndicatorPaths paths) => paths.Quantiles(0.025, 0.1, 0.5, 0.9, 0.975).Select(bound => bound[2050]);
    }

    [Fact]
    public void A_country_is_the_same_alone_as_among_all()
    {
        using var folder = new TableFolder();
        string[] options = ["--from", "1990", "--to", "2020", "--trajectories", "40", "--seed", "7"];
        var (_, output, messages) = Commands.Run(Command, ["--country", "ALL", "--out", folder.Path("all.csv"), .. options]);
        Assert.Empty(output);
        Assert.Contains("11 countries were above a million people in 1990", messages);
        Assert.Equal(
            Lines(Commands.Run(Command, ["--country", "hong kong", .. options]).Output)[1..],
            File.ReadLines(folder.Path("all.csv"))
                .Where(line => line.Contains(",344,\"China, Hong Kong SAR\",", StringComparison.Ordinal)));
        Assert.Equal(1 + 1 + (6 * 5), Lines(Commands.Run(Command, ["--country", "Qatar", .. options]).Output).Length);
    }

    [Theory]
    [InlineData("--country Kenia", "nearest names are: Kenya")]
    [InlineData("--country all --from 1993", "1970, 1975, ..., 2020")]
    [InlineData("--country all --from 2025", "1970, 1975, ..., 2020")]
    [InlineData("--country all --from 1950", "1970, 1975, ..., 2020")]
    [InlineData("--country all --to 2020", "2025, 2030, ..., 2200")]
    [InlineData("--country all --to 2051", "2025, 2030, ..., 2200")]
    [InlineData("--country all --trajectories 0", "1 to 100,000")]
    [InlineData("--country all --out table.json", ".csv, .tsv or .xlsx")]
    public void Bad_input_is_refused_before_any_fit(string arguments, string expected)
    {
        var (status, table, messages) = Commands.Run(Command, arguments.Split(' '));
        Assert.Equal((ExitStatus.BadInput, ""), (status, table));
        Assert.Contains(expected, messages);
        Assert.DoesNotContain("Fitting", messages);
    }

    [Fact]
    public void A_year_must_be_a_whole_number() =>
        Assert.Equal("--from takes a whole number, not '1990s'.", Command.Parse("--country all --from 1990s").Errors.Single().Message);

    private static string[] Lines(string table) => table.Split('\n', StringSplitOptions.RemoveEmptyEntries);
}
