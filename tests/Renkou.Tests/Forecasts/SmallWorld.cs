using Renkou.Data;

namespace Renkou.Tests;

/// <summary>A dozen countries and chains far too short to converge: enough to test all but the fit itself.</summary>
internal static class SmallWorld
{
    private static readonly string[] Names =
        ["Brazil", "China", "Denmark", "France", "Hong Kong", "India", "Kenya", "Niger", "Qatar", "Russia", "Rwanda", "Sweden"];

    private static readonly Lazy<WorldForecast> Made = new(() => Estimates!.Forecast(Options));

    public static WorldEstimates Estimates { get; } = new(Names.Select(UnitedNations.Country));

    public static ForecastOptions Options { get; } =
        new() { Trajectories = 61, Sampler = new() { Chains = 2, Warmup = 20, Draws = 10, Thin = 1, Extensions = 0 } };

    public static WorldForecast Forecast => Made.Value;

    /// <summary>Every value of every trajectory, up to a year.</summary>
    public static double[] Values(this CountryForecast forecast, int trajectories = 61, int to = 2100) =>
    [
        .. from indicator in forecast.Indicators
           from year in indicator.Value.Years
           where year <= to
           from value in indicator.Value.In(year)[..trajectories]
           select value,
    ];
}
