using MathNet.Numerics.Differentiation;

namespace Renkou;

/// <summary>How strongly a model's outcome answers to one parameter, free of the units of both.</summary>
public static class Elasticity
{
    /// <summary>
    /// The percentage change in an outcome for a 1% change in a parameter, d ln y / d ln x:
    /// <c>Elasticity.Of(tfr => Project(tfr).End.Total, at: 1.6)</c>. It is a central difference over 0.01% on each
    /// side, so the outcome must be smooth: a total or a share, not a peak year.
    /// </summary>
    public static double Of(Func<double, double> outcome, double at)
    {
        ArgumentNullException.ThrowIfNull(outcome);
        if (!double.IsFinite(at) || at == 0)
        {
            throw Require.Refusal(
                $"The parameter is {at}, which has no percentage change; it must be finite and not zero.");
        }

        var trials = new Trials(outcome);
        var level = trials.At(at);
        if (level == 0)
        {
            throw Require.Refusal($"With the parameter at {at}, the outcome is 0, which has no percentage change.");
        }

        var derivative =
            new NumericalDerivative(points: 3, center: 1) { StepType = StepType.Absolute, StepSize = 1e-4 };
        return derivative.EvaluateDerivative(factor => trials.At(factor * at) / level, x: 1, order: 1);
    }
}
