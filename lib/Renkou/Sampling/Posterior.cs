using System.Runtime.InteropServices;
using static System.FormattableString;

namespace Renkou;

/// <summary>Draws of all the parameters of a <see cref="HierarchicalModel"/>, given its data.</summary>
public sealed class Posterior
{
    private const double MostRHat = 1.05, FewestEffective = 100;

    private readonly int chains;
    private readonly double[] world, own;
    private readonly Lazy<ParameterDraws[]> sampled;

    internal Posterior(HierarchicalModel model, int chains, int draws)
    {
        (Model, this.chains, Count) = (model, chains, checked(chains * draws));
        (world, own) =
            (new double[checked(Count * model.World.Length)],
                new double[checked(Count * Countries.Count * model.Own.Length)]);
        sampled = new(() =>
        [
            .. model.World.Index().Where(p => !p.Item.Prior.IsFixed)
                .Select(p => Collect(p.Item.Name, draw => WorldAt(draw)[p.Index])),
        ]);
    }

    /// <summary>The model's name.</summary>
    public string Name => Model.Name;

    /// <summary>The countries that were fitted.</summary>
    public IReadOnlyList<string> Countries => Model.Countries;

    /// <summary>The world's parameters, but for those that are fixed.</summary>
    public IReadOnlyList<ParameterDraws> World => sampled.Value;

    /// <summary>Whether the world's parameters have R-hat under 1.05 and an effective size of at least 100.</summary>
    public bool Converged => Warning is null;

    /// <summary>A sentence that names the parameters that have not converged; null if all have.</summary>
    public string? Warning =>
        Judged.Where(p => !(p.RHat < MostRHat && p.EffectiveSize >= FewestEffective)).ToArray() is [_, ..] unsettled
            ? $"The fit of {Name} has not converged: "
                + string.Join(
                    ", ",
                    unsettled.Select(
                        p => Invariant($"{p.Name} (R-hat {p.RHat:F2}, effective size {p.EffectiveSize:F0})")))
                + ". Run longer chains by raising SamplerOptions.Thin."
            : null;

    internal HierarchicalModel Model { get; }

    internal int Count { get; }

    private IEnumerable<ParameterDraws> Judged =>
        Model.World.Where(p => p.Judged && !p.Prior.IsFixed).Select(p => this[p.Name]);

    /// <summary>A world parameter's draws.</summary>
    public ParameterDraws this[string parameter] =>
        World[Find(World.Select(p => p.Name), parameter, "world parameter")];

    /// <summary>The draws of one country's value of a country parameter.</summary>
    public ParameterDraws this[string parameter, string country]
    {
        get
        {
            var (k, index) = (Find(Model.Own.Select(p => p.Name), parameter, "country parameter"), IndexOf(country));
            return Collect($"{parameter} of {Countries[index]}", draw => OwnAt(draw, index)[k]);
        }
    }

    /// <summary>The warning, or else the worst of the diagnostics.</summary>
    public override string ToString() => Warning ?? Invariant(
        $"The fit of {Name} to {Countries.Count} countries has converged: {Count} draws, ")
        + Invariant($"R-hat up to {Judged.Max(p => (double?)p.RHat):F3}, ")
        + Invariant($"effective size from {Judged.Min(p => (double?)p.EffectiveSize):F0}.");

    internal static Posterior Read(HierarchicalModel model, BinaryReader reader)
    {
        var posterior = new Posterior(model, reader.ReadInt32(), reader.ReadInt32());
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(posterior.world.AsSpan()));
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(posterior.own.AsSpan()));
        return posterior;
    }

    internal void Write(BinaryWriter writer)
    {
        writer.Write(chains);
        writer.Write(Count / chains);
        writer.Write(MemoryMarshal.AsBytes(world.AsSpan()));
        writer.Write(MemoryMarshal.AsBytes(own.AsSpan()));
    }

    internal int IndexOf(string country) => CountryNames.IndexOf(Model.Names, country, $"The fit of {Name}");

    /// <summary>A trajectory's draw. A prime stride spreads even a few trajectories over all the chains.</summary>
    internal int DrawFor(int trajectory) => (int)(trajectory * 1_000_381L % Count);

    internal Span<double> WorldAt(int draw) => world.AsSpan(draw * Model.World.Length, Model.World.Length);

    internal Span<double> SharedAt(int draw) => WorldAt(draw)[(2 * Model.Own.Length)..];

    internal Span<double> OwnAt(int draw, int country) =>
        own.AsSpan(((country * Count) + draw) * Model.Own.Length, Model.Own.Length);

    internal void Record(int draw, ChainState state)
    {
        state.World.CopyTo(WorldAt(draw));
        for (var country = 0; country < Countries.Count; country++)
        {
            for (var k = 0; k < state.Columns; k++)
            {
                OwnAt(draw, country)[k] = state.Own.At(country, k, state.Columns);
            }
        }
    }

    private ParameterDraws Collect(string name, Func<int, double> value) =>
        new(name, [.. Enumerable.Range(0, Count).Select(value).Chunk(Count / chains)]);

    private int Find(IEnumerable<string> names, string name, string what)
    {
        string[] all = [.. names];
        var hint = all.Length > 0 ? $" It has {string.Join(", ", all)}." : "";
        var index = Array.IndexOf(all, name);
        return index >= 0 ? index : throw Require.Refusal($"The fit of {Name} has no {what} '{name}'.{hint}");
    }
}
