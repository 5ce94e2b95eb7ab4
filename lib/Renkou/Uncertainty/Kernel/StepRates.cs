namespace Renkou;

/// <summary>One step's central rates as flat arrays, with the range of draws for which the kernel's formulas hold.</summary>
internal sealed class StepRates
{
    public StepRates(EnsembleModel model, Population start, int year, double[][]? response)
    {
        var endYear = year + start.Ages.StepYears;
        Regions = [.. start.Regions.Select(
            region => CohortComponent.Naming(year, endYear, region, () => new RegionRates(model, start.Ages, year, region)))];
        HighestFertilityFactor = 1 / Regions.Max(region => region.HighestFertilityRate);
        for (var sex = 0; response is not null && sex < 2; sex++)
        {
            foreach (var region in Regions)
            {
                BoundMortalityIndex(region.Sexes[sex].Mortality, response[sex]);
            }
        }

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

    public double HighestFertilityFactor { get; }

    public double LowestMortalityIndex { get; private set; } = double.MinValue;

    public double HighestMortalityIndex { get; private set; } = double.MaxValue;

    // With a(x) = 1/2, a closed age's rate must stay under 2, or more would die than live.
    private void BoundMortalityIndex(double[] halfRates, double[] response)
    {
        const double LargestExponent = 300;
        for (var age = 0; age < halfRates.Length; age++)
        {
            var highestHalfRate = age == halfRates.Length - 1 ? DeathRates.Highest / 2 : 1;
            var room = Math.Min(LargestExponent, Math.Log(highestHalfRate / halfRates[age]));
            if (response[age] != 0)
            {
                var (atCeiling, atFloor) = (room / response[age], -LargestExponent / response[age]);
                LowestMortalityIndex = Math.Max(LowestMortalityIndex, Math.Min(atCeiling, atFloor));
                HighestMortalityIndex = Math.Min(HighestMortalityIndex, Math.Max(atCeiling, atFloor));
            }
            else if (room < 0)
            {
                HighestMortalityIndex = double.NegativeInfinity;
            }
        }
    }

    /// <summary>Rows are 2 x region + sex. The direction is 1 out of the rural region and -1 into it.</summary>
    internal sealed record Route(int From, int To, int Direction, double[] Shares);
}
