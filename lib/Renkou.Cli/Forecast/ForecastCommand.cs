using System.CommandLine;
using System.Globalization;
using Renkou.Data;

namespace Renkou.Cli;

/// <summary><c>renkou forecast</c>: bands for one country or all, from the bundled UN estimates.</summary>
internal sealed class ForecastCommand(Func<WorldEstimates> world, ForecastOptions defaults)
{
    private static readonly string[] Headings =
        ["year", "country_code", "country", "indicator", "lower95", "lower80", "median", "upper80", "upper95"];

    private readonly Option<string> country = new("--country")
    {
        Description = "A country's name or UN code, or all: every country above a million people.",
        HelpName = "NAME|CODE|all",
        Required = true,
    };

    private readonly Option<int?> from = Number(
        "--from", "YEAR",
        "The year to start from (by default 2020). Every model is fitted to the figures up to it alone.");
    private readonly Option<int?> to = Number("--to", "YEAR", $"The last year (by default {defaults.To}).");
    private readonly Option<int?> trajectories =
        Number("--trajectories", "N", $"How many futures to draw (by default {defaults.Trajectories}).");
    private readonly Option<int?> seed =
        Number("--seed", "S", $"Chooses the trajectories (by default {defaults.Seed}).");
    private readonly TableOutput output = new();

    public static Command Create() => new ForecastCommand(() => UnitedNations.World, new()).Build();

    public Command Build()
    {
        var command = new Command(
            "forecast", "Forecast population, fertility and life expectancy with bands, in five-year steps.");
        Option[] options = [country, from, to, trajectories, seed, .. output.All];
        Array.ForEach(options, command.Add);
        command.SetAction((result, cancellation) => Task.Run(() => Run(result, cancellation), cancellation));
        return command;
    }

    private static Option<int?> Number(string name, string helpName, string description) => new(name)
    {
        Description = description,
        HelpName = helpName,
        CustomParser = result =>
        {
            if (!int.TryParse(result.Tokens[0].Value, CultureInfo.InvariantCulture, out var number))
            {
                result.AddError($"{name} takes a whole number, not '{result.Tokens[0].Value}'.");
            }

            return number;
        },
    };

    private static object?[][] Rows(CountryForecast forecast) =>
    [
        .. from indicator in forecast.Indicators
           let bands = indicator.Value.Quantiles(0.025, 0.1, 0.5, 0.9, 0.975)
           let decimals = indicator.Value == forecast.Population ? 0 : 4
           from year in indicator.Value.Years
           orderby year
           select (object?[])
           [
               year, forecast.Country.Code, forecast.Country.Name, indicator.Key,
               .. bands.Select(bound => (object)(Math.Round(bound[year], decimals) + 0.0)), // adding 0 turns -0 into 0
           ],
    ];

    private int Run(ParseResult result, CancellationToken cancellation)
    {
        try
        {
            return output.Run(result, inputs: [], say => Forecast(result, note => say($"note: {note}"), cancellation));
        }
        catch (ArgumentException error)
        {
            result.InvocationConfiguration.Error.WriteLine($"error: {error.Message}");
            return ExitStatus.BadInput;
        }
    }

    private PlainTable Forecast(ParseResult result, Action<string> note, CancellationToken cancellation)
    {
        var messages = result.InvocationConfiguration.Error;
        using var progress =
            new ForecastProgress(messages, onTerminal: messages == Console.Error && !Console.IsErrorRedirected);
        var options = defaults with
        {
            From = result.GetValue(from),
            To = result.GetValue(to) ?? defaults.To,
            Trajectories = result.GetValue(trajectories) ?? defaults.Trajectories,
            Seed = result.GetValue(seed) ?? defaults.Seed,
            Progress = progress.Stage("Fitting the models and balancing migration"),
        };
        var (estimates, name) = (world(), result.GetRequiredValue(country));
        var one = name.Trim().Equals("all", StringComparison.OrdinalIgnoreCase) ? null : estimates[name];
        var forecast = (one is null ? estimates : estimates.With(one)).Forecast(options, cancellation);
        var (projecting, done) = (progress.Stage("Projecting each country"), 0);
        var rows = one is not null ? [Rows(forecast[one.Name])] : forecast.ForEach(Counted, cancellation);
        cancellation.ThrowIfCancellationRequested();
        progress.Dispose();
        forecast.Model.Warnings.ToList().ForEach(warning => messages.WriteLine($"warning: {warning}"));
        if (one is null && forecast.Countries.Count < estimates.Count)
        {
            note(
                $"{forecast.Countries.Count} countries were above a million people in {forecast.Model.Origin}. Ask for another by name.");
        }

        return new(
            "forecast", Headings, rows.Sum(ofCountry => ofCountry.Length), rows.SelectMany(ofCountry => ofCountry));

        object?[][] Counted(CountryForecast next)
        {
            projecting.Report((double)Interlocked.Increment(ref done) / forecast.Countries.Count);
            return Rows(next);
        }
    }
}
