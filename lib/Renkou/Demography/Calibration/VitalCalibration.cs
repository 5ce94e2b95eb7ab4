using MathNet.Numerics.RootFinding;

namespace Renkou;

/// <summary>
/// Sets the levels of fertility and mortality, step by step, to give the births and deaths that were observed.
/// </summary>
public static class VitalCalibration
{
    private const double Accuracy = 1e-11;

    /// <summary>
    /// Finds for each step one factor on every fertility rate and one on every death rate, the same in all regions, so
    /// that the step's births and deaths are the observed ones. Age patterns, regional differences and migration stay
    /// the model's.
    /// </summary>
    /// <param name="model">
    /// The rates before calibration. Its functions are called several times a step, so they must keep no state.
    /// </param>
    /// <param name="start">The population to start from.</param>
    /// <param name="to">The year in which the last calibrated step ends.</param>
    /// <param name="births">Persons born in each calendar year, in all regions together.</param>
    /// <param name="deaths">Persons who died in each calendar year, in all regions together.</param>
    /// <param name="yearElapsed">
    /// The part of its year that has passed at the population's date: 0 on 1 January, 10/12 on 1 November, 1 on 31
    /// December. A step takes from each calendar year the share of its counts that it overlaps.
    /// </param>
    /// <exception cref="ArgumentException">
    /// A year's count is missing, or no factors give it. The message names the year.
    /// </exception>
    public static CalibratedProjection CalibratedTo(
        this ProjectionModel model,
        Population start,
        int to,
        IReadOnlyDictionary<int, double> births,
        IReadOnlyDictionary<int, double> deaths,
        double yearElapsed = 0)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(start);
        ArgumentNullException.ThrowIfNull(births);
        ArgumentNullException.ThrowIfNull(deaths);
        if (yearElapsed is not (>= 0 and <= 1))
        {
            throw Require.Refusal(
                $"The part of the year that has passed is {yearElapsed}; it must be between 0 and 1.");
        }

        var steps = new ProjectionStep[ProjectionModel.StepCount(start, to)];
        if (steps.Length == 0)
        {
            throw Require.Refusal($"There is no step to calibrate between {start.Year} and {to}.");
        }

        var levels = new Levels[steps.Length];
        for (var i = 0; i < steps.Length; i++)
        {
            var previous = i == 0 ? null : steps[i - 1];
            var population = previous?.End ?? start;
            var observed =
                (CountInStep(births, "births", population, yearElapsed),
                    CountInStep(deaths, "deaths", population, yearElapsed));
            levels[i] = Solve(model, population, previous, observed);
            steps[i] = CohortComponent.Step(Scaled(model, _ => levels[i]), population, previous);
        }

        return new(
            Scaled(model, year => levels[Math.Clamp((year - start.Year) / start.Ages.StepYears, 0, levels.Length - 1)]),
            new(start, steps),
            ByYear(level => level.Fertility),
            ByYear(level => level.Mortality));

        SortedDictionary<int, double> ByYear(Func<Levels, double> factor) =>
            new(steps.Zip(levels).ToDictionary(pair => pair.First.Year, pair => factor(pair.Second)));
    }

    private static double CountInStep(
        IReadOnlyDictionary<int, double> counts, string what, Population start, double yearElapsed)
    {
        var (width, sum) = (start.Ages.StepYears, 0.0);
        for (var i = 0; i <= width; i++)
        {
            var (year, overlap) = (start.Year + i, i == 0 ? 1 - yearElapsed : i == width ? yearElapsed : 1);
            if (overlap == 0)
            {
                continue;
            }

            if (!counts.TryGetValue(year, out var count))
            {
                throw Require.Refusal(
                    $"The step from {start.Year} to {start.Year + width} needs the {what} of {year}, which were not given.");
            }

            sum += double.IsFinite(count) && count > 0
                ? overlap * count
                : throw Require.Refusal($"The {what} of {year} are {count}; they must be a finite number above zero.");
        }

        return sum;
    }

    // The two are solved together: deaths include the newborn's, and births depend on how many women survive.
    private static Levels Solve(
        ProjectionModel model, Population start, ProjectionStep? previous, (double Births, double Deaths) observed)
    {
        // Moves come last in a step, so they change neither count.
        var unmoved = model with { Moves = null };
        var plain = Step(new(1, 1));
        if (plain.Births == 0 || plain.Deaths == 0)
        {
            throw Unreachable();
        }

        try
        {
            // In logarithms, the counts are close to linear in the factors.
            double[] guess = [Math.Log(observed.Births / plain.Births), Math.Log(observed.Deaths / plain.Deaths)];
            if (Misses(guess).All(miss => Math.Abs(miss) < Accuracy))
            {
                return FromLogs(guess);
            }

            if (Broyden.TryFindRoot(Misses, guess, Accuracy, maxIterations: 100, out var root))
            {
                return FromLogs(root);
            }
        }
        catch (ArgumentException impossibleRate)
        {
            throw Unreachable(impossibleRate);
        }

        throw Unreachable();

        static Levels FromLogs(double[] logs) => new(Math.Exp(logs[0]), Math.Exp(logs[1]));

        ProjectionStep Step(Levels levels) => CohortComponent.Step(Scaled(unmoved, _ => levels), start, previous);

        double[] Misses(double[] logs)
        {
            var step = Step(FromLogs(logs));
            return [Math.Log(step.Births / observed.Births), Math.Log(step.Deaths / observed.Deaths)];
        }

        ArgumentException Unreachable(Exception? cause = null) => new(
            FormattableString.Invariant(
                $"From {start.Year}, no possible rates give {observed.Births:N0} births and {observed.Deaths:N0} deaths; ")
            + FormattableString.Invariant(
                $"the model gives {plain.Births:N0} and {plain.Deaths:N0}. Is everything in persons?"),
            cause);
    }

    private static ProjectionModel Scaled(ProjectionModel model, Func<int, Levels> levelsIn) => model with
    {
        Fertility = step => model.Fertility(step).Scaled(levelsIn(step.Year).Fertility),
        Mortality = step => model.Mortality(step) is Mortality rates
            ? rates.Scaled(levelsIn(step.Year).Mortality)
            : throw Require.Refusal($"Calibration scales death rates, but the model has ready survival ratios."),
    };

    private readonly record struct Levels(double Fertility, double Mortality);
}
