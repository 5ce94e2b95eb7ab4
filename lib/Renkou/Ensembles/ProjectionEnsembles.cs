namespace Renkou;

/// <summary>The way from a plain projection to an ensemble.</summary>
public static class ProjectionEnsembles
{
    /// <summary>
    /// The model's projection with uncertainty added: <c>model.ToEnsemble(census, 2070, path).Run(1000, seed: 1)</c>.
    /// The central rates are those that the plain projection used. So a rate that responds to the population keeps its
    /// central course in every trajectory; for an urban share or a total of migrants that each trajectory meets for
    /// itself, use <see cref="EnsembleModel"/>.
    /// </summary>
    /// <param name="model">The assumptions, under the UN's convention.</param>
    /// <param name="start">The population that every trajectory starts from.</param>
    /// <param name="to">The last year.</param>
    /// <param name="fertilityFactor">A random factor on every fertility rate; null for none.</param>
    /// <param name="mortalityVariation">Random mortality; null for none.</param>
    /// <param name="migrationFactor">A random factor on every number of net migrants; null for none.</param>
    public static Ensemble ToEnsemble(
        this ProjectionModel model, Population start, int to, RandomPath? fertilityFactor = null,
        MortalityVariation? mortalityVariation = null, RandomPath? migrationFactor = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        if (model.Convention != Convention.UnitedNations)
        {
            throw Require.Refusal($"An ensemble follows the UN's convention, but this model's is {model.Convention}.");
        }

        Dictionary<(int Year, string Region), IMortality> mortality = [];
        Dictionary<(int Year, string Region), FertilityRates> fertility = [];
        Dictionary<(int Year, string Region), NetMigrants?> migrants = [];
        Dictionary<int, MigrationMatrix?> moves = [];
        var noting = model with
        {
            Mortality = step => mortality[(step.Year, step.Region)] = model.Mortality(step),
            Fertility = step => fertility[(step.Year, step.Region)] = model.Fertility(step),
            NetMigration = step => migrants[(step.Year, step.Region)] = model.NetMigration?.Invoke(step),
            Moves = end => moves[end.Year] = model.Moves?.Invoke(end),
        };
        noting.Project(start, to);
        return new EnsembleModel(
            (year, region) => mortality[(year, region)], (year, region) => fertility[(year, region)])
        {
            NetMigration = (year, region) => migrants[(year, region)],
            Moves = year => moves[year],
            MigrationTiming = model.MigrationTiming,

            // A plain model refuses by default, which its central course has now passed.
            ChosenShortfall = model.Shortfall == Shortfall.Limit ? Shortfall.Limit : null,
            FertilityFactor = fertilityFactor,
            MortalityVariation = mortalityVariation,
            MigrationFactor = migrationFactor,
        }.Prepare(start, to);
    }
}
