namespace Renkou;

/// <summary>A model's outcome as a function of one parameter: run once for each value, and never NaN.</summary>
internal sealed class Trials(Func<double, double> outcome)
{
    private readonly Dictionary<double, double> known = [];

    /// <summary>Runs a model once. Its refusals, and a number that is not finite, name the parameter's value.</summary>
    public static T Run<T>(Func<double, T> model, double parameter)
    {
        T result;
        try
        {
            result = model(parameter);
        }
        catch (ArgumentException error)
        {
            throw new ArgumentException(
                FormattableString.Invariant($"With the parameter at {parameter}: {error.Message}"), error);
        }

        return result is double number && !double.IsFinite(number)
            ? throw Require.Refusal(
                $"With the parameter at {parameter}, the outcome is {number}; it must be a finite number.")
            : result;
    }

    public double At(double parameter) =>
        known.TryGetValue(parameter, out var value) ? value : known[parameter] = Run(outcome, parameter);
}
