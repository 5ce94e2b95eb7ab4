using System.ComponentModel;
using System.Security.Cryptography;

namespace Renkou;

/// <summary>
/// The models of fertility, life expectancy, the sex gap and migration, fitted to the same countries up to one year.
/// </summary>
public sealed class WorldModel
{
    private readonly CountryHistory[] histories;

    private WorldModel(CountryHistory[] histories, BayesianMethod method, Func<HierarchicalModel, Posterior> sample)
    {
        (this.histories, Method, Countries) = (histories, method, [.. histories.Select(history => history.Country)]);
        Origin = histories[0].Tfr.LastYear;
        SexGap =
            SexGapModel.Fit(histories.Select(history => history.FemaleE0), histories.Select(history => history.MaleE0));
        Fertility = new(histories.Select(history => history.Tfr), method, sample);
        LifeExpectancy = new(histories.Select(history => history.FemaleE0), method, sample);
        Migration = new(histories.Select(history => history.MigrationRate), method, sample);
    }

    /// <summary>The year in which the figures end, and forecasts start.</summary>
    public int Origin { get; }

    /// <summary>The version of the models.</summary>
    public BayesianMethod Method { get; }

    /// <summary>The countries, in the order given.</summary>
    public IReadOnlyList<string> Countries { get; }

    /// <summary>Total fertility.</summary>
    public TfrModel Fertility { get; }

    /// <summary>Female life expectancy.</summary>
    public LifeExpectancyModel LifeExpectancy { get; }

    /// <summary>Female less male life expectancy.</summary>
    public SexGapModel SexGap { get; }

    /// <summary>Net migration rates.</summary>
    public MigrationRateModel Migration { get; }

    /// <summary>The posteriors of fertility's decline and recovery, life expectancy and migration.</summary>
    public IReadOnlyList<Posterior> Posteriors =>
        [Fertility.Decline, Fertility.Recovery, LifeExpectancy.Posterior, Migration.Posterior];

    /// <summary>Whether every posterior has converged.</summary>
    public bool Converged => Warnings.Count == 0;

    /// <summary>A sentence for each posterior that has not converged.</summary>
    public IReadOnlyList<string> Warnings => [.. Posteriors.Select(posterior => posterior.Warning).OfType<string>()];

    /// <summary>
    /// Fits all the models. Every series must end in the same year; <see cref="CountryHistory.Until"/> cuts them.
    /// </summary>
    public static WorldModel Fit(
        IEnumerable<CountryHistory> histories, int seed, BayesianMethod method = BayesianMethod.Calibrated,
        SamplerOptions? options = null,
        CancellationToken cancellation = default) =>
        new(Checked(histories), method, Sampler.InTurn(seed, options, cancellation, 0.4, 0.45, 0.9, 1));

    /// <summary>
    /// The fit that <see cref="ToBytes"/> stored, given the figures and the method that it was made with.
    /// </summary>
    /// <exception cref="InvalidDataException">
    /// The bytes are damaged, or from other figures, another method or another build.
    /// </exception>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static WorldModel FromBytes(IEnumerable<CountryHistory> histories, BayesianMethod method, byte[] bytes)
    {
        ArgumentNullException.ThrowIfNull(bytes);
        var (all, length) = (Checked(histories), bytes.Length - SHA256.HashSizeInBytes);
        if (length < 0 || !bytes.AsSpan(length).SequenceEqual(Seal(all, method, bytes.AsSpan(0, length))))
        {
            throw new InvalidDataException(
                "The stored fit is damaged, or was made from other figures or by another version.");
        }

        using var reader = new BinaryReader(new MemoryStream(bytes));
        return new(all, method, model => Posterior.Read(model, reader));
    }

    /// <summary>
    /// A country's trajectories up to the period that ends in <paramref name="to"/>. Each depends on the seed, its
    /// index and the country alone, and has the same world parameters and shared shocks as the one with that index in
    /// every other country.
    /// </summary>
    public CountryPaths Project(string country, int to, int trajectories, int seed) =>
        Project(country, to, trajectories, seed, first: 0);

    /// <summary>The draws, for a cache. Only this build of the library reads them back.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public byte[] ToBytes()
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        foreach (var posterior in Posteriors)
        {
            posterior.Write(writer);
        }

        writer.Write(Seal(histories, Method, bytes.GetBuffer().AsSpan(0, (int)bytes.Length)));
        return bytes.ToArray();
    }

    /// <summary>A line on each posterior.</summary>
    public override string ToString() => string.Join('\n', Posteriors);

    /// <summary>The trajectories from the index <paramref name="first"/> on.</summary>
    internal CountryPaths Project(string country, int to, int trajectories, int seed, int first)
    {
        var female = LifeExpectancy.Project(country, to, trajectories, seed, first);
        return new(
            Fertility.Project(country, to, trajectories, seed, first), female, SexGap.Project(female, seed),
            Migration.Project(country, to, trajectories, seed, first));
    }

    private static CountryHistory[] Checked(IEnumerable<CountryHistory> histories)
    {
        ArgumentNullException.ThrowIfNull(histories);
        CountryHistory[] all = [.. histories];
        foreach (var (history, series) in all.SelectMany(history => history.All.Select(series => (history, series))))
        {
            if (series.Country != history.Country)
            {
                throw Require.Refusal(
                    $"One history has series named '{history.Country}' and '{series.Country}'; give all four one name.");
            }

            if (series.LastYear != all[0].Tfr.LastYear)
            {
                throw Require.Refusal($"All series must end in one year, but there are {all[0].Tfr} and {series}.");
            }
        }

        return all.Length > 0 ? all : throw new ArgumentException("There are no countries to fit.");
    }

    private static byte[] Seal(CountryHistory[] histories, BayesianMethod method, ReadOnlySpan<byte> draws)
    {
        using var inputs = new MemoryStream();
        using var writer = new BinaryWriter(inputs);
        writer.Write($"{typeof(WorldModel).Module.ModuleVersionId} {method}");
        foreach (var series in histories.OrderBy(history => history.Country, StringComparer.Ordinal)
            .SelectMany(history => history.All))
        {
            writer.Write(series.ToString());
            series.Values.ToList().ForEach(writer.Write);
        }

        writer.Write(SHA256.HashData(draws));
        return SHA256.HashData(inputs.ToArray());
    }
}
