namespace Renkou;

/// <summary>One step of the projection engine.</summary>
internal sealed class CohortComponent
{
    private readonly ProjectionModel model;
    private readonly AgeGrid ages;
    private double unmetDepartures;

    private CohortComponent(ProjectionModel model, AgeGrid ages) => (this.model, this.ages) = (model, ages);

    public static ProjectionStep Step(ProjectionModel model, Population start, ProjectionStep? previous)
    {
        var (size, endYear) = (2 * start.Ages.Count, start.Year + start.Ages.StepYears);
        var counts = new double[start.Regions.Count * size];
        var accounts = new StepAccount[start.Regions.Count];
        for (var r = 0; r < accounts.Length; r++)
        {
            var context = new StepContext(start.Regions[r], start, previous);
            accounts[r] = Naming(start.Year, endYear, context.Region, () =>
                new CohortComponent(model, start.Ages).Advance(context, r, counts.AsSpan(r * size, size)));
        }

        var end = start.WithCounts(endYear, counts);
        if (!double.IsFinite(end.Total))
        {
            throw Require.Refusal($"By {endYear} the population has grown past the largest number that can be held.");
        }

        if (model.Moves?.Invoke(end) is { } moves)
        {
            end = moves.Apply(end, out var movedIn, out var movedOut);
            accounts = [.. accounts.Select((account, r) => account.WithMoves(movedIn[r], movedOut[r]))];
        }

        return new(start, end, accounts);
    }

    /// <summary>Adds the step and the region to the message of any refusal.</summary>
    public static T Naming<T>(int year, int endYear, string region, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (ArgumentException error)
        {
            throw new ArgumentException(
                FormattableString.Invariant($"From {year} to {endYear}{Require.InRegion(region)}: {error.Message}"),
                error);
        }
    }

    private StepAccount Advance(StepContext context, int region, Span<double> end)
    {
        var mortality = model.Mortality(context);
        var fertility = model.Fertility(context).ForProjection(ages);
        var migrants = model.NetMigration?.Invoke(context);
        var birthsByAge = new double[ages.Count];
        var (deaths, atRisk) = (new double[2][], new double[2][]);
        var netMigrants = 0.0;

        // Women first: the births that fill both sexes' youngest group depend on them.
        foreach (var sex in (ReadOnlySpan<Sex>)[Sex.Female, Sex.Male])
        {
            var survival = mortality.Survival(sex, ages, model.Convention);
            var residents = context.Population.Cells(region, sex);
            var arrivals =
                new Arrivals(model.MigrationTiming, ages, migrants?.On(ages, sex) ?? new double[ages.Count], residents);
            var exposed = atRisk[(int)sex] = residents.ToArray();
            for (var i = 0; i < exposed.Length; i++)
            {
                netMigrants += Migrate(ref exposed[i], arrivals.Early[i], sex, i);
            }

            var alive = end.Slice((int)sex * ages.Count, ages.Count);
            deaths[(int)sex] = Survive(exposed, survival, alive);
            if (sex == Sex.Female)
            {
                for (var i = 1; i < exposed.Length; i++)
                {
                    var atStart = arrivals.EarlyCountAtStart ? exposed[i] : residents[i];
                    var atEnd = Math.Max(0, alive[i] + (arrivals.LateCountAtEnd ? arrivals.Late[i] : 0));
                    var women = model.Convention == Convention.Simple ? exposed[i] : (atStart + atEnd) / 2;
                    birthsByAge[i] = ages[0].Width.GetValueOrDefault() * fertility.Span[i] * women;
                }
            }

            var born = birthsByAge.Sum() * fertility.ShareOfBirths(sex);
            alive[0] = born * survival.Span[0];
            deaths[(int)sex][0] = born - alive[0];
            for (var i = 0; i < exposed.Length; i++)
            {
                netMigrants += Migrate(ref alive[i], arrivals.Late[i], sex, i);
            }
        }

        return new(
            birthsByAge, birthsByAge.Sum() * fertility.ShareOfBirths(Sex.Female), deaths, atRisk, netMigrants,
            unmetDepartures);
    }

    /// <summary>Moves each cohort up one group, and gives its deaths by the group that it was heading for.</summary>
    private static double[] Survive(double[] exposed, SurvivalRatios survival, Span<double> alive)
    {
        var deaths = new double[exposed.Length];
        for (var i = 1; i < exposed.Length; i++)
        {
            alive[i] = exposed[i - 1] * survival.Span[i];
            deaths[i] = exposed[i - 1] - alive[i];
        }

        var stayed = exposed[^1] * survival.WithinOpenGroup;
        alive[^1] += stayed;
        deaths[^1] += exposed[^1] - stayed;
        return deaths;
    }

    /// <summary>Adds net migrants to a cell, and gives the number that really came or went.</summary>
    private double Migrate(ref double count, double net, Sex sex, int group)
    {
        if (count + net < 0)
        {
            if (model.Shortfall == Shortfall.Refuse)
            {
                throw Require.Refusal(
                    $"More people leave than live there: {-net:#,0.###} of {count:#,0.###} {sex.Word()}s aged {ages[group]}.");
            }

            unmetDepartures -= count + net;
            net = -count;
        }

        count += net;
        return net;
    }
}
