namespace Renkou;

/// <summary>One step's central rates as flat arrays.</summary>
internal sealed class StepRates
{
    public StepRates(RegionRates[] regions, Population start, MigrationMatrix? moves, double? urbanShare, string rural)
    {
        Regions = regions;
        if (moves is not null)
        {
            moves.Apply(start); // refuses regions or ages that the population lacks
            Routes = [.. moves.Routes.Select(route => new Route(
                Row(route.Origin, route.Sex), Row(route.Destination, route.Sex),
                Urbanisation.Direction(route, rural), route.Shares))];
            Origins = [.. Routes.Select(route => route.From).Distinct()];
            HighestOutflow = moves.HighestOutflow;
            UrbanShare = urbanShare;
            RuralRegion = UrbanShare is null ? -1 : start.IndexOf(rural);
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
