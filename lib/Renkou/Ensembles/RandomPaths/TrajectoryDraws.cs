using System.ComponentModel;

namespace Renkou;

/// <summary>
/// The values that one trajectory used in one region, one for each step. Null where the model has no such path.
/// </summary>
/// <param name="FertilityFactor">The factors on the central fertility rates.</param>
/// <param name="MortalityIndex">k(t).</param>
/// <param name="MigrationFactor">The factors on the central net migrants.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record TrajectoryDraws(
    IReadOnlyList<double>? FertilityFactor, IReadOnlyList<double>? MortalityIndex,
    IReadOnlyList<double>? MigrationFactor);
