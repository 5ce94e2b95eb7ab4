using System.Runtime.Intrinsics;

namespace Renkou;

/// <summary>A probabilistic projection that is ready to run. A trajectory depends only on the seed and its index.</summary>
public sealed class Ensemble
{
    internal Ensemble(EnsembleModel model, Population start, int to)
    {
        (Model, Start) = (model, start);
        if (model.MortalityVariation?.YearsLivedByDyingInfants is { } infant and not (>= 0 and <= 0.5))
        {
            throw Require.Refusal($"a(0) is {infant}; it must be between 0 and 0.5 years.");
        }

        if (model is { UrbanShare: not null, Moves: null })
        {
            throw Require.Refusal($"An urban share needs Moves: the pattern of who moves where to reach it.");
        }

        if (model.NetMigrationTotal is not null)
        {
            MigrationRates = model.NetMigration is null
                ? model.MigrationSchedule.RatesOn(start.Ages)
                : throw Require.Refusal($"The model has both NetMigration and NetMigrationTotal. Set one of them to null.");
        }

        Years = [.. Enumerable.Range(0, ProjectionModel.StepCount(start, to) + 1)
            .Select(step => start.Year + (step * start.Ages.StepYears))];
        if (Years.Count == 1)
        {
            throw Require.Refusal($"An ensemble from {start.Year} to {to} has no step to take.");
        }

        var shared = new SharedRates(model, start.Ages);
        Steps = [.. Years.SkipLast(1).Select(year => new StepRates(model, start, year, shared))];
        Paths =
        [
            .. DrawnPath.Of(PathSource.Fertility, model.FertilityFactor, start.Regions, Steps),
            .. DrawnPath.Of(PathSource.Mortality, model.MortalityVariation?.Index, start.Regions, Steps),
            .. DrawnPath.Of(PathSource.Migration, model.MigrationFactor, start.Regions, Steps),
        ];
    }

    /// <summary>The population that every trajectory starts from.</summary>
    public Population Start { get; }

    /// <summary>The years that have a population, the first included.</summary>
    public IReadOnlyList<int> Years { get; }

    internal EnsembleModel Model { get; }

    internal StepRates[] Steps { get; }

    /// <summary>The rates by age that spread a total of migrants; null where the model has none.</summary>
    internal double[]? MigrationRates { get; }

    internal DrawnPath[] Paths { get; }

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
            using var own = Model.OwnRates is null ? null : new OwnRatesReplay(this, seed, index);
            var model = Assumptions([.. Start.Regions.Select(region => Draws(index, seed, region))]);
            return (own?.Replacing(model) ?? model).Project(Start, Years[^1]);
        }
        catch (ArgumentException error)
        {
            throw new ArgumentException($"Trajectory {index} is impossible. {error.Message}", error);
        }
    }

    /// <summary>The values of the random paths that one trajectory uses, after any bounds.</summary>
    /// <param name="index">The trajectory, from 0.</param>
    /// <param name="seed">The run's seed.</param>
    /// <param name="region">Needed only where several regions have paths of their own.</param>
    public TrajectoryDraws Draws(int index, int seed, string? region = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(index);
        var place = region is not null ? Start.IndexOf(region)
            : Paths.DistinctBy(path => path.Source).Count() == Paths.Length ? 0
            : throw Require.Refusal($"Each region has its own path. Name one of: '{string.Join("', '", Start.Regions)}'.");
        return new(Drawn(PathSource.Fertility), Drawn(PathSource.Mortality), Drawn(PathSource.Migration));

        double[]? Drawn(PathSource source)
        {
            var (path, values) = (Array.Find(Paths, path => path.Serves(source, place)), new double[Steps.Length]);
            path?.Draw(new(), seed, index, values);
            return path is null ? null : values;
        }
    }

    internal int StepOf(int year) => (year - Start.Year) / Start.Ages.StepYears;

    /// <summary>One trajectory's assumptions for the plain engine, from each region's draws.</summary>
    private ProjectionModel Assumptions(TrajectoryDraws[] draws)
    {
        return new(
            step => Model.MortalityVariation is null
                ? Model.Mortality(step.Year, step.Region)
                : new Survivorship(Survival(step, Sex.Male), Survival(step, Sex.Female)),
            step => Model.Fertility(step.Year, step.Region).Regrouped(Start.Ages).Scaled(Value(step, drawn => drawn.FertilityFactor)))
        {
            NetMigration = step => (Model.NetMigrationTotal is { } total
                ? Model.MigrationSchedule.Spread(total(step.Year, step.Region), step.Population.Region(step.Region))
                : Model.NetMigration?.Invoke(step.Year, step.Region))?.Scaled(Value(step, drawn => drawn.MigrationFactor)),
            MigrationTiming = Model.MigrationTiming,
            Shortfall = Model.Shortfall,
            Moves = end => Model.UrbanShare is null
                ? Model.Moves?.Invoke(end.Year)
                : Model.Moves?.Invoke(end.Year)?.ScaledToUrbanShare(end, Model.UrbanShare(end.Year), Model.RuralRegion),
        };

        double Value(StepContext step, Func<TrajectoryDraws, IReadOnlyList<double>?> path) =>
            path(draws[Start.IndexOf(step.Region)])?[StepOf(step.Year)] ?? 1;

        SurvivalRatios Survival(StepContext step, Sex sex) => Steps[StepOf(step.Year)].Regions[Start.IndexOf(step.Region)].Sexes[(int)sex]
            .Varying!.Survival(Value(step, drawn => drawn.MortalityIndex), Model.MortalityVariation!.YearsLivedByDyingInfants, Start.Ages);
    }
}
