using MathNet.Numerics;
using MathNet.Numerics.Interpolation;
using MathNet.Numerics.RootFinding;

namespace Renkou;

/// <summary>Moves childbearing to later or earlier ages.</summary>
public static class Postponement
{
    private const double WidestLogitShift = 4;

    /// <summary>
    /// The same total fertility at another mean age of childbearing, in years. The curve slides along an age axis that
    /// is pinned at the first and last ages with births, so no birth moves outside them.
    /// </summary>
    public static FertilityRates WithMeanAge(this FertilityRates rates, double meanAge)
    {
        ArgumentNullException.ThrowIfNull(rates);
        if (Math.Abs(rates.MeanAge - meanAge) < 1e-12)
        {
            return rates;
        }

        var ages = rates.Ages;
        var fertile = ages.Where(group => rates[group.Start] > 0).ToArray();
        var (first, end) = (fertile[0].Start, fertile[^1].Start + fertile[^1].Width.GetValueOrDefault());
        var born = new double[ages.Count];
        for (var i = 1; i < born.Length; i++)
        {
            born[i] = born[i - 1] + (rates.Span[i - 1] * (ages[i].Start - ages[i - 1].Start));
        }

        // A monotone curve through cumulative fertility gives no negative rate. The knot before birth ensures three
        // knots.
        var cumulative =
            CubicSpline.InterpolatePchipSorted([-1, .. ages.Starts.Select(age => (double)age)], [0, .. born]);
        double BornBy(int age, double shift)
        {
            var position = Math.Clamp((age - first) / (double)(end - first), 0, 1);
            return cumulative.Interpolate(
                first + ((end - first) * SpecialFunctions.Logistic(SpecialFunctions.Logit(position) - shift)));
        }

        double[] Shifted(double shift) =>
        [
            .. ages.Select(group =>
                group.Width is { } width
                    ? Math.Max(0, BornBy(group.Start + width, shift) - BornBy(group.Start, shift)) / width
                    : 0),
        ];
        double MeanAge(double shift) =>
            ages.Zip(
                Shifted(shift), (group, rate) => rate * (group.Width ?? 0) * (group.Start + ((group.Width ?? 0) / 2.0)))
                .Sum() / rates.Total;

        var (youngest, oldest) = (MeanAge(-WidestLogitShift), MeanAge(WidestLogitShift));
        return meanAge > youngest && meanAge < oldest
            ? new(
                ages,
                Shifted(Brent.FindRoot(shift => MeanAge(shift) - meanAge, -WidestLogitShift, WidestLogitShift, 1e-11)),
                rates.SexRatioAtBirth)
            : throw Require.Refusal($"Births at ages {first} to {end - 1} cannot be moved to a mean age of {meanAge}.");
    }
}
