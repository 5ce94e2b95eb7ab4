using MathNet.Numerics;

namespace Renkou;

/// <summary>What is believed of a parameter before the data are seen.</summary>
public sealed class Prior
{
    private readonly Func<double, double> logDensity;

    private Prior(Func<double, double> logDensity, double lower, double upper, double centre, double width)
    {
        (this.logDensity, Lower, Upper) = (logDensity, lower, upper);
        centre = Math.Clamp(centre, lower, upper);
        (LowestStart, HighestStart) =
            (Math.Max(centre - width, (centre + lower) / 2), Math.Min(centre + width, (centre + upper) / 2));
    }

    internal double Lower { get; }

    internal double Upper { get; }

    /// <summary>
    /// Chains start between this and <see cref="HighestStart"/>: far enough apart for R-hat to mean something.
    /// </summary>
    internal double LowestStart { get; }

    internal double HighestStart { get; }

    internal bool IsFixed => Lower == Upper;

    /// <summary>A normal distribution, cut off at the bounds if any are given.</summary>
    public static Prior Normal(
        double mean, double standardDeviation, double lower = double.NegativeInfinity,
        double upper = double.PositiveInfinity)
    {
        if (!double.IsFinite(mean) || !double.IsFinite(standardDeviation) || standardDeviation <= 0 || !(lower < upper))
        {
            throw Require.Refusal(
                $"Normal({mean}, {standardDeviation}) from {lower} to {upper} needs a positive standard deviation and rising bounds.");
        }

        return new(
            x => -0.5 * (x - mean) * (x - mean) / (standardDeviation * standardDeviation), lower, upper, mean,
            standardDeviation);
    }

    /// <summary>Every value between the bounds is equally likely.</summary>
    public static Prior Uniform(double lower, double upper) =>
        double.IsFinite(lower) && double.IsFinite(upper) && lower < upper
            ? new(_ => 0, lower, upper, (lower + upper) / 2, upper - lower)
            : throw Require.Refusal($"Uniform({lower}, {upper}) needs finite bounds, the lower one first.");

    /// <summary>For a standard deviation s whose precision, 1 / s², has a gamma distribution.</summary>
    public static Prior GammaPrecision(double shape, double rate)
    {
        if (!double.IsFinite(shape * rate) || shape <= 0 || rate <= 0)
        {
            throw Require.Refusal($"GammaPrecision({shape}, {rate}) needs a positive shape and rate.");
        }

        var typical = Math.Sqrt(rate / shape);
        return new(
            s => (-((2 * shape) + 1) * Math.Log(s)) - (rate / (s * s)), 0, double.PositiveInfinity, typical,
            typical / 2);
    }

    /// <summary>A known value, which is not sampled.</summary>
    public static Prior Fixed(double value) =>
        double.IsFinite(value)
            ? new(_ => 0, value, value, value, 0)
            : throw Require.Refusal($"Fixed({value}) needs a finite number.");

    /// <summary>The chance that a normal variable falls between the bounds.</summary>
    internal static double NormalMass(double mean, double spread, double lower, double upper) =>
        (SpecialFunctions.Erf((upper - mean) / (spread * Constants.Sqrt2))
            - SpecialFunctions.Erf((lower - mean) / (spread * Constants.Sqrt2))) / 2;

    /// <summary>Up to a constant.</summary>
    internal double LogDensity(double value) =>
        IsFixed ? 0 : value > Lower && value < Upper ? logDensity(value) : double.NegativeInfinity;
}
