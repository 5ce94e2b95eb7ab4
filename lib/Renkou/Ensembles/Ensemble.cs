namespace Renkou;

/// <summary>
/// A probabilistic projection that is ready to run. A trajectory depends only on the seed and its index.
/// </summary>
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

        if (model is { NetMigration: not null, NetMigrationTotal: not null })
        {
            throw Require.Refusal($"The model has both NetMigration and NetMigrationTotal. Set one of them to null.");
        }

        Years = [.. Enumerable.Range(0, ProjectionModel.StepCount(start, to) + 1)
            .Select(step => start.Year + (step * start.Ages.StepYears))];
        if (Years.Count == 1)
        {
            throw Require.Refusal($"An ensemble from {start.Year} to {to} has no step to take.");
        }

        var shared = new SharedRates(model.MortalityVariation, start.Ages);
        StepRates[] steps = [.. Years.Zip(Years.Skip(1), (year, end) => CentralRates(year, end, shared))];
        DrawnPath[] paths =
        [
            .. DrawnPath.Of(PathSource.Fertility, model.FertilityFactor, start.Regions, steps),
            .. DrawnPath.Of(PathSource.Mortality, model.MortalityVariation?.Index, start.Regions, steps),
            .. DrawnPath.Of(PathSource.Migration, model.MigrationFactor, start.Regions, steps),
        ];
        Plan = new(start, [.. Years], steps, paths)
        {
            MigrationTiming = model.MigrationTiming,
            MigrationRates = model.NetMigrationTotal is null ? null : model.MigrationSchedule.RatesOn(start.Ages),
            OwnRates = model.OwnRates,
        };
    }

    /// <summary>The population that every trajectory starts from.</summary>
    public Population Start { get; }

    /// <summary>The years that have a population, the first included.</summary>
    public IReadOnlyList<int> Years { get; }

    internal EnsembleModel Model { get; }

    internal KernelPlan Plan { get; }

    /// <summary>
    /// Runs the first <paramref name="trajectories"/> trajectories of a seed, with vector instructions on all cores.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// A trajectory drew something impossible. The message names it, the year and the cause.
    /// </exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public EnsembleResult Run(
        int trajectories, int seed, EnsembleOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new();
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(trajectories);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.Threads);
        var result = options.Uses512Bits
            ? new EnsembleRun<Lanes512>(this, trajectories, seed, options).Run(cancellation)
            : new EnsembleRun<NativeLanes>(this, trajectories, seed, options).Run(cancellation);

        // Where most trajectories fall short, a run that refuses any says where and why.
        return Model.ChosenShortfall is null && result.Limited.Shortfalls > trajectories / 2
            ? (Model with { Shortfall = Shortfall.Refuse }).Prepare(Start, Years[^1])
                .Run(trajectories, seed, options with { Progress = null }, cancellation)
            : result;
    }

    /// <summary>
    /// One trajectory in full, by the plain engine. It equals the same trajectory of a run to 1 part in 10¹².
    /// </summary>
    public Projection Trajectory(int index, int seed)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(index);
        try
        {
            using var own = Model.OwnRates is null ? null : new OwnRatesReplay(Plan, seed, index);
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
            : Plan.Paths.DistinctBy(path => path.Source).Count() == Plan.Paths.Length ? 0
            : throw Require.Refusal(
                $"Each region has its own path. Name one of: '{string.Join("', '", Start.Regions)}'.");
        return new(Drawn(PathSource.Fertility), Drawn(PathSource.Mortality), Drawn(PathSource.Migration));

        double[]? Drawn(PathSource source)
        {
            var (path, values) =
                (Array.Find(Plan.Paths, path => path.Serves(source, place)), new double[Plan.Steps.Length]);
            path?.Draw(new(), seed, index, values);
            return path is null ? null : values;
        }
    }

    private StepRates CentralRates(int year, int end, SharedRates shared)
    {
        RegionRates[] regions =
        [
            .. Start.Regions.Select(region => CohortComponent.Naming(year, end, region, () => new RegionRates(
                Model.Mortality(year, region), Model.Fertility(year, region), Model.NetMigration?.Invoke(year, region),
                Model.NetMigrationTotal?.Invoke(year, region), Model.MigrationTiming, shared))),
        ];
        var moves = Model.Moves?.Invoke(end);
        double? urbanShare =
            moves is not null && Model.UrbanShare is { } target ? Urbanisation.CheckTarget(target(end), end) : null;
        return new(regions, Start, moves, urbanShare, Model.RuralRegion);
    }

    /// <summary>One trajectory's assumptions for the plain engine, from each region's draws.</summary>
    private ProjectionModel Assumptions(TrajectoryDraws[] draws)
    {
        return new(
            step => Model.MortalityVariation is null
                ? Model.Mortality(step.Year, step.Region)
                : new Survivorship(Survival(step, Sex.Male), Survival(step, Sex.Female)),
            step => Model.Fertility(step.Year, step.Region).Regrouped(Start.Ages)
                .Scaled(Value(step, drawn => drawn.FertilityFactor)))
        {
            NetMigration = step => (Model.NetMigrationTotal is { } total
                ? Model.MigrationSchedule.Spread(total(step.Year, step.Region), step.Population.Region(step.Region))
                : Model.NetMigration?.Invoke(step.Year, step.Region))?.Scaled(
                    Value(step, drawn => drawn.MigrationFactor)),
            MigrationTiming = Model.MigrationTiming,
            Shortfall = Model.Shortfall,
            Moves = end => Model.Moves?.Invoke(end.Year) is not { } moves ? null
                : Model.UrbanShare is null ? moves
                : Urbanisation.Scaled(moves, end, Model.UrbanShare(end.Year), Model.RuralRegion, Model.Shortfall),
        };

        double Value(StepContext step, Func<TrajectoryDraws, IReadOnlyList<double>?> path) =>
            path(draws[Start.IndexOf(step.Region)])?[Plan.StepOf(step.Year)] ?? 1;

        SurvivalRatios Survival(StepContext step, Sex sex) =>
            Plan.Steps[Plan.StepOf(step.Year)].Regions[Start.IndexOf(step.Region)].Sexes[(int)sex].Varying!
                .Survival(Value(step, drawn => drawn.MortalityIndex), Start.Ages);
    }
}
