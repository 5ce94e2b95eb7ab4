using MathNet.Numerics.LinearAlgebra;

namespace Renkou;

/// <summary>The projection of a closed female population, written as a matrix.</summary>
public static class Leslie
{
    /// <summary>
    /// The matrix A for which A times the women by age group is the women one step later, exactly as the engine gives
    /// them. Its first row holds daughters per woman; below it is survivorship, with the open group's in the last
    /// corner.
    /// </summary>
    public static Matrix<double> Matrix(
        AgeGrid ages, IMortality mortality, FertilityRates fertility, Convention convention = Convention.UnitedNations)
    {
        ArgumentNullException.ThrowIfNull(ages);
        ArgumentNullException.ThrowIfNull(mortality);
        ArgumentNullException.ThrowIfNull(fertility);
        var survival = mortality.Survival(Sex.Female, ages, convention);
        var s = survival.Span;
        var f = fertility.ForProjection(ages).Span;
        var daughtersPerBirthRate = ages.StepYears * fertility.ShareOfBirths(Sex.Female) * s[0];
        var matrix = Matrix<double>.Build.Dense(ages.Count, ages.Count);
        for (var i = 0; i + 1 < ages.Count; i++)
        {
            matrix[0, i] =
                daughtersPerBirthRate * (convention == Convention.Simple ? f[i] : (f[i] + (s[i + 1] * f[i + 1])) / 2);
            matrix[i + 1, i] = s[i + 1];
        }

        matrix[ages.Count - 1, ages.Count - 1] = survival.WithinOpenGroup;
        return matrix;
    }
}
