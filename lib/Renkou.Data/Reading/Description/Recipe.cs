namespace Renkou.Data;

/// <summary>One way to a measure: from one quantity, or from one with a partner.</summary>
internal sealed record Recipe(Measure Measure, Quantity Main, Quantity? Partner = null, string PartnerWords = "")
{
    /// <summary>For each measure the plainest comes first, and is preferred.</summary>
    public static readonly Recipe[] All =
    [
        new(Measure.Population, Quantity.Population),
        new(Measure.DeathRate, Quantity.DeathRate),
        new(Measure.DeathRate, Quantity.Deaths, Quantity.Population, "the exposure or mean population"),
        new(Measure.DeathRate, Quantity.DeathProbability),
        new(Measure.FertilityRate, Quantity.FertilityRate),
        new(Measure.FertilityRate, Quantity.Births, Quantity.Population, "the women or their exposure"),
        new(Measure.FertilityRate, Quantity.FertilityPattern, Quantity.TotalFertility, "total fertility"),
        new(Measure.NetMigrants, Quantity.NetMigrants),
    ];

    public Quantity Result => Plainest(Measure).Main;

    public string Ingredients => Partner is null ? Main.Words() : $"{Main.Words()} with {PartnerWords}";

    public string Needs => $"The {Result.Words()} need {Ingredients}";

    public static Recipe Plainest(Measure measure) => All.First(recipe => recipe.Measure == measure);
}

/// <summary>
/// A recipe with its ingredients. The extras are sex ratios at birth, or life expectancies that close a life table.
/// </summary>
internal sealed record Plan(Recipe Recipe, List<Part> Mains, List<Part> Partners, List<Part> Extras)
{
    public IEnumerable<Part> Parts => Mains.Concat(Partners).Concat(Extras);
}
