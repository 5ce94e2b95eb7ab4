using System.Runtime.Intrinsics;

namespace Renkou;

/// <summary>A probabilistic projection that is ready to run. A trajectory depends only on the seed and its index.</summary>
public sealed class Ensemble
{
    internal Ensemble(EnsembleModel model, Population start, int to)
    {
        (Model, Start) = (model, start);
        if (model.MortalityVariation is { } variation)
        {
            if (variation.YearsLivedByDyingInfants is not (null or (>= 0 and <= 0.5)))
            {
                throw Require.Refusal($"a(0) is {variation.YearsLivedByDyingInfants}; it must be between 0 and 0.5 years.");
            }

            Response = [.. Sexes.Both.Select(sex => Require.ByAge(
                start.Ages, start.Ages.Starts.Select(age => variation.Response(sex, age)),
                $"The {sex.Word()} b(x)", double.MinValue, double.MaxValue))];
        }

        if (model is { UrbanShare: not null, Moves: null })
        {
            throw Require.Refusal($"An urban share needs Moves: the pattern of who moves where to reach it.");
        }

        if (model.NetMigration is not null && Arrivals.IsSpread(model.MigrationTiming, start.Ages))
        {
            throw Require.Refusal(
                $"In steps wider than a year, an ensemble takes migrants only at the ends. Set MigrationTiming to Halves or End.");
        }

        Years = [.. Enumerable.Range(0, ProjectionModel.StepCount(start, to) + 1)
            .Select(step => start.Year + (step * start.Ages.StepYears))];
        if (Years.Count == 1)
        {
            throw Require.Refusal($"An ensemble from {start.Year} to {to} has no step to take.");
        }

        Steps = [.. Years.SkipLast(1).Select(year => new StepRates(model, start, year, Response))];
    }

    /// <summary>The population that every trajectory starts from.</summary>
    public Population Start { get; }

    /// <summary>The years that have a population, the first included.</summary>
    public IReadOnlyList<int> Years { get; }

    internal EnsembleModel Model { get; }

    internal StepRates[] Steps { get; }

    /// <summary>b(x) by sex; null where all trajectories share their survivorship.</summary>
    internal double[][]? Response { get; }

    /// <summary>Runs the first <paramref name="trajectories"/> trajectories of a seed, with vector instructions on all cores.</summary>
    /// <exception cref="ArgumentException">
    /// A trajectory drew something impossible. The message names it, the year and the cause.
    /// </exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public EnsembleResult Run(int trajectories, int seed, EnsembleOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new();
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(trajectories);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.Threads);
        return options.VectorBits switch
        {
            512 => new EnsembleRun<Vector512<double>, Lanes512>(this, trajectories, seed, options).Run(cancellation),
            256 => new EnsembleRun<Vector256<double>, Lanes256>(this, trajectories, seed, options).Run(cancellation),
            _ => new EnsembleRun<Vector128<double>, Lanes128>(this, trajectories, seed, options).Run(cancellation),
        };
    }

    /// <summary>One trajectory in full, by the plain engine. It equals the same trajectory of a run to 1 part in 10¹².</summary>
    public Projection Trajectory(int index, int seed)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(index);
        try
        {
            return Model.Drawn(Start, Steps.Length, seed, index).Project(Start, Years[^1]);
        }
        catch (ArgumentException error)
        {
            throw new ArgumentException($"Trajectory {index} is impossible. {error.Message}", error);
        }
    }
}
