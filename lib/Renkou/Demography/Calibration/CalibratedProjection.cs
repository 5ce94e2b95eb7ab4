namespace Renkou;

/// <summary>
/// The result of <see cref="VitalCalibration.CalibratedTo"/>. Factors are listed under the year in which their step
/// starts.
/// </summary>
public sealed class CalibratedProjection
{
    internal CalibratedProjection(
        ProjectionModel model,
        Projection projection,
        IReadOnlyDictionary<int, double> fertilityFactors,
        IReadOnlyDictionary<int, double> mortalityFactors) =>
        (Model, Projection, FertilityFactors, MortalityFactors) =
            (model, projection, fertilityFactors, mortalityFactors);

    /// <summary>
    /// The model with the factors applied. The last step's factors hold from then on, so it can project further.
    /// </summary>
    public ProjectionModel Model { get; }

    /// <summary>The projection over the calibrated steps, whose births and deaths are the observed ones.</summary>
    public Projection Projection { get; }

    /// <summary>What each step's fertility rates were multiplied by.</summary>
    public IReadOnlyDictionary<int, double> FertilityFactors { get; }

    /// <summary>What each step's death rates were multiplied by.</summary>
    public IReadOnlyDictionary<int, double> MortalityFactors { get; }
}
