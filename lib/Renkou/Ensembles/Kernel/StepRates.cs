namespace Renkou;

/// <summary>One step's central rates as flat arrays.</summary>
internal sealed class StepRates
{
    public StepRates(EnsembleModel model, Population start, int year, SharedRates shared)
    {
        var endYear = year + start.Ages.StepYears;
        Regions = [.. start.Regions.Select(
            region => CohortComponent.Naming(year, endYear, region, () => new RegionRates(model, start.Ages, year, region, shared)))];
        if (model.Moves?.Invoke(endYear) is { } moves)
        {
            moves.Apply(start); // refuses regions or ages that the population lacks
            Routes = [.. moves.Routes.Select(route => new Route(
                Row(route.Origin, route.Sex), Row(route.Destination, route.Sex),
                Urbanisation.Direction(route, model.RuralRegion), route.Shares))];
            Origins = [.. Routes.Select(route => route.From).Distinct()];
            HighestOutflow = moves.HighestOutflow;
            UrbanShare = model.UrbanShare is { } target ? Urbanisation.CheckTarget(target(endYear), endYear) : null;
            RuralRegion = UrbanShare is null ? -1 : start.IndexOf(model.RuralRegion);
        }

        int Row(string region, Sex sex) => (2 * start.IndexOf(region)) + (int)sex;
    }

    public RegionRates[] Regions { get; }

    public Route[] Routes { get; } = [];

    /// <summary>The rows (region and sex) that people leave.</summary>
    public int[] Origins { get; } = [];

    public double HighestOutflow { get; }

    public double? UrbanShare { get; }

    public int RuralRegion { get; } = -1;

    /// <summary>Rows are 2 x region + sex. The direction is 1 out of the rural region and -1 into it.</summary>
    internal sealed record Route(int From, int To, int Direction, double[] Shares);
}
