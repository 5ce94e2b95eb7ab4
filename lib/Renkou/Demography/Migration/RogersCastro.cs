using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace Renkou;

/// <summary>One hump of a migration schedule: a exp(-α (x - μ) - exp(-λ (x - μ))).</summary>
/// <param name="Level">a, in the units of the rates.</param>
/// <param name="Age">μ, in years. The hump peaks at μ + ln(λ / α) / λ.</param>
/// <param name="Ascent">λ, per year of age.</param>
/// <param name="Descent">α, per year of age.</param>
public sealed record MigrationPeak(double Level, double Age, double Ascent, double Descent)
{
    internal double Rate(double age) => Level * Math.Exp((-Descent * (age - Age)) - Math.Exp(-Ascent * (age - Age)));
}

/// <summary>
/// Rogers and Castro's model of migration by age: children who move with their parents, a peak on entering work,
/// perhaps another on retiring, and a constant.
/// </summary>
/// <param name="Childhood">a1: the children's part at age 0.</param>
/// <param name="ChildhoodDescent">α1: its decline per year of age.</param>
/// <param name="Labour">The peak on entering work.</param>
/// <param name="Constant">c: the part that all ages share.</param>
/// <param name="Retirement">The peak on retiring, if there is one.</param>
public sealed record RogersCastro(double Childhood, double ChildhoodDescent, MigrationPeak Labour, double Constant,
    MigrationPeak? Retirement = null)
{
    /// <summary>Rogers and Castro's simplified basic standard, for where nothing is known of migrants' ages.</summary>
    public static RogersCastro Standard { get; } = new(0.02, 0.1, new(0.06, 20, 0.4, 0.1), 0.003);

    /// <summary>Fits the seven parameters without a retirement peak, all positive, by least squares.</summary>
    /// <param name="ages">Exact ages in years, such as the middle of each group; at least eight.</param>
    /// <param name="rates">The rate, or the share of migrants per year of age, at each.</param>
    public static RogersCastro Fit(IEnumerable<double> ages, IEnumerable<double> rates)
    {
        var (x, y) = (Vector<double>.Build.DenseOfEnumerable(ages), Vector<double>.Build.DenseOfEnumerable(rates));
        if (x.Count != y.Count || x.Count < 8)
        {
            throw Require.Refusal(
                $"Seven parameters need at least eight ages, each with a rate; there are {x.Count} ages and {y.Count} rates.");
        }

        foreach (var (age, rate) in x.Zip(y))
        {
            Require.NotNegative(
                rate, FormattableString.Invariant($"The migration rate at age {Require.NotNegative(age, "An age")}"));
        }

        var (peakAge, peak) = x.Zip(y).Where(point => point.First is >= 12 and <= 45).DefaultIfEmpty()
            .MaxBy(point => point.Second);
        if (peak == 0)
        {
            throw Require.Refusal($"Nobody aged 12 to 45 migrates, so there is no labour peak to fit.");
        }

        // Logarithms keep the parameters positive, and rates relative to the peak keep the tolerances meaningful.
        static RogersCastro Model(Vector<double> logs, double unit)
        {
            var p = logs.PointwiseExp();
            return new(unit * p[0], p[1], new(unit * p[2], p[3], p[4], p[5]), unit * p[6]);
        }

        var objective =
            ObjectiveFunction.NonlinearModel((logs, at) => at.Map(Model(logs, 1).Sum, Zeros.Include), x, y / peak);
        var start = Vector<double>.Build.Dense([0.5, 0.1, 1.6, peakAge - 3, 0.4, 0.1, 0.08]).PointwiseLog();
        var result = new LevenbergMarquardtMinimizer(functionTolerance: 0, maximumIterations: 2000)
            .FindMinimum(objective, start);
        return result.ReasonForExit is ExitCondition.ExceedIterations or ExitCondition.InvalidValues
            ? throw Require.Refusal(
                $"The fit did not settle: these rates do not have the shape of a Rogers-Castro schedule.")
            : Model(result.MinimizingPoint, peak);
    }

    /// <summary>The rate at an exact age in years.</summary>
    public double Rate(double age) =>
        Sum(Require.NotNegative(age, "The age")) is var rate && double.IsFinite(rate) && rate >= 0
            ? rate
            : throw Require.Refusal($"These parameters give a migration rate of {rate} at age {age}.");

    /// <summary>
    /// Net migrants who add up to a total, shared among the sexes and ages in proportion to the rate times the people
    /// there. Where there are no people, the rates alone share them.
    /// </summary>
    /// <param name="total">Arrivals less departures in one step, in persons.</param>
    /// <param name="people">Those who live there when the step starts, over all of its regions.</param>
    public NetMigrants Spread(double total, Population people)
    {
        ArgumentNullException.ThrowIfNull(people);
        if (!double.IsFinite(total))
        {
            throw Require.Refusal($"The total of net migrants is {total}; it must be a finite number.");
        }

        var rates = RatesOn(people.Ages);
        double[][] weights =
            [.. Sexes.Both.Select(sex => people.ByAge(sex).Zip(rates, (count, rate) => count * rate).ToArray())];
        weights = weights.Any(row => row.Sum() > 0) ? weights : [rates, rates];
        var sum = weights.Sum(row => row.Sum());
        return sum > 0
            ? new(
                people.Ages, weights[0].Select(weight => weight / sum * total),
                weights[1].Select(weight => weight / sum * total))
            : throw Require.Refusal($"Nobody migrates at the ages {people.Ages}.");
    }

    /// <summary>
    /// The area under the schedule in each age group, adding up to 1; the open group gets none. These are shares of
    /// migrants only where every age has as many people, so divide a real total with <see cref="Spread"/>.
    /// </summary>
    public IReadOnlyList<double> Shares(AgeGrid ages)
    {
        ArgumentNullException.ThrowIfNull(ages);
        double[] sums =
            [.. ages.Select(group => Enumerable.Range(group.Start, group.Width ?? 0).Sum(age => Rate(age + 0.5)))];
        var total = sums.Sum();
        return total > 0
            ? [.. sums.Select(sum => sum / total)]
            : throw Require.Refusal($"Nobody migrates at the ages {ages}.");
    }

    /// <summary>
    /// The mean rate in each group. The open group's is that of its first ten years, where most of its people are.
    /// </summary>
    internal double[] RatesOn(AgeGrid ages) =>
        [.. ages.Select(group => Enumerable.Range(group.Start, group.Width ?? 10).Average(age => Rate(age + 0.5)))];

    private double Sum(double age) =>
        (Childhood * Math.Exp(-ChildhoodDescent * age)) + Labour.Rate(age) + (Retirement?.Rate(age) ?? 0) + Constant;
}
