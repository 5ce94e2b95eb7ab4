namespace Renkou;

/// <summary>
/// Moves between regions: the share of each origin's people, by sex and age, who end a step in each destination.
/// Shares apply to those alive at the end of the step, at the age they then have, as a census of earlier residence
/// counts them.
/// </summary>
public sealed class MigrationMatrix
{
    private readonly string[] regions;

    /// <summary>Builds the matrix from a function of origin, destination, sex and age group.</summary>
    /// <param name="regions">The regions that take part. A population may have more.</param>
    /// <param name="ages">The population's age groups.</param>
    /// <param name="share">The share that moves in one step. It is never asked about staying.</param>
    public MigrationMatrix(IEnumerable<string> regions, AgeGrid ages, Func<string, string, Sex, AgeGroup, double> share)
        : this([.. regions.Distinct()], ages, Tabulate([.. regions.Distinct()], ages, share))
    {
    }

    private MigrationMatrix(string[] regions, AgeGrid ages, Route[] routes)
    {
        (this.regions, Ages, Routes) = (regions, ages, routes);
        foreach (var fromOneOrigin in routes.GroupBy(route => (route.Origin, route.Sex)))
        {
            for (var i = 0; i < ages.Count; i++)
            {
                var leaving = fromOneOrigin.Sum(route => route.Shares[i]);
                HighestOutflow = Math.Max(HighestOutflow, leaving);
                if (leaving > 1 + 1e-12)
                {
                    var (origin, sex) = fromOneOrigin.Key;
                    throw Require.Refusal(
                        $"More people leave than live there: {leaving:P1} of {sex.Word()}s aged {ages[i]} in {origin}.");
                }
            }
        }
    }

    /// <summary>The regions that take part.</summary>
    public IReadOnlyList<string> Regions => Array.AsReadOnly(regions);

    /// <summary>The age groups.</summary>
    public AgeGrid Ages { get; }

    /// <summary>Only the routes that somebody takes.</summary>
    internal Route[] Routes { get; }

    /// <summary>The largest share that leaves any one cell.</summary>
    internal double HighestOutflow { get; }

    /// <summary>The share that moves from one region to another, for the group that holds an age.</summary>
    public double this[string origin, string destination, Sex sex, int age] =>
        new[] { origin, destination }.Except(regions).FirstOrDefault() is { } unknown
            ? throw Require.Refusal(
                $"There is no region '{unknown}'. The regions are: '{string.Join("', '", regions)}'.")
            : Routes.FirstOrDefault(route =>
                (route.Origin, route.Destination, route.Sex) == (origin, destination, sex))?.Shares[Ages.IndexOf(age)]
                ?? 0;

    /// <summary>Every share multiplied by one factor.</summary>
    public MigrationMatrix Scaled(double factor)
    {
        Require.NotNegative(factor, "The factor on migration");
        return new(
            regions, Ages,
            [.. Routes.Select(route => route with { Shares = [.. route.Shares.Select(share => share * factor)] })]);
    }

    /// <summary>The persons who move from one region to another when the shares are applied to a population.</summary>
    public double Movers(Population population, string origin, string destination)
    {
        ArgumentNullException.ThrowIfNull(population);
        population.IndexOf(origin);
        population.IndexOf(destination);
        return Routes.Where(route => route.Origin == origin && route.Destination == destination)
            .Sum(route => Movers(population, route).Sum());
    }

    /// <summary>The population after the moves. Nobody is lost or gained.</summary>
    public Population Apply(Population population) => Apply(population, out _, out _);

    internal Population Apply(Population population, out double[] movedIn, out double[] movedOut)
    {
        ArgumentNullException.ThrowIfNull(population);
        var regionCount = population.Regions.Count;
        (movedIn, movedOut) = (new double[regionCount], new double[regionCount]);
        double[] counts =
        [
            .. Enumerable.Range(0, regionCount)
                .SelectMany(r => Sexes.Both.SelectMany(sex => population.Cells(r, sex).ToArray())),
        ];
        foreach (var route in Routes)
        {
            var (from, to) = (population.IndexOf(route.Origin), population.IndexOf(route.Destination));
            var movers = Movers(population, route);
            for (var i = 0; i < movers.Length; i++)
            {
                // Outflow is at most everyone, so only rounding can take a cell below zero.
                ref var left = ref counts[(((from * 2) + (int)route.Sex) * Ages.Count) + i];
                left = Math.Max(0, left - movers[i]);
                counts[(((to * 2) + (int)route.Sex) * Ages.Count) + i] += movers[i];
            }

            var moved = movers.Sum();
            movedOut[from] += moved;
            movedIn[to] += moved;
        }

        return population.WithCounts(population.Year, counts);
    }

    internal double[] Movers(Population population, Route route)
    {
        if (!population.Ages.Equals(Ages))
        {
            throw Require.Refusal(
                $"The migration matrix is for ages {Ages}, but the population has {population.Ages}.");
        }

        var movers = population.Cells(population.IndexOf(route.Origin), route.Sex).ToArray();
        for (var i = 0; i < movers.Length; i++)
        {
            movers[i] *= route.Shares[i];
        }

        return movers;
    }

    private static Route[] Tabulate(string[] regions, AgeGrid ages, Func<string, string, Sex, AgeGroup, double> share)
    {
        ArgumentNullException.ThrowIfNull(ages);
        ArgumentNullException.ThrowIfNull(share);
        return [..
            from origin in regions
            from destination in regions
            where origin != destination
            from sex in Sexes.Both
            let what = $"The share of {sex.Word()}s who move from {origin} to {destination}"
            let shares = Require.ByAge(ages, ages.Select(age => share(origin, destination, sex, age)), what, 0, 1)
            where shares.Any(value => value > 0)
            select new Route(origin, destination, sex, shares)];
    }

    internal sealed record Route(string Origin, string Destination, Sex Sex, double[] Shares);
}
