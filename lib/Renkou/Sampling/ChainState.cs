using MathNet.Numerics.Distributions;
using static Renkou.CountryVectors;
using V = Renkou.NativeLanes;

namespace Renkou;

/// <summary>Where a chain stands, and the parts of the posterior density there.</summary>
internal sealed class ChainState
{
    private const int MostStarts = 200;

    /// <summary>
    /// Starts the world within its priors and the countries within the world, wherever the data are possible.
    /// </summary>
    public ChainState(HierarchicalModel model, Random random)
    {
        (Model, Columns, Blocks) = (model, model.Own.Length, BlocksFor(model.Countries.Length));
        (World, Own, LogLikelihood) = (new double[model.World.Length], new V[Blocks * Columns], new V[Blocks]);
        (Present, Likelihood) = (Pack(model.Countries.Length, _ => 1), model.NewLikelihood(model));
        int[] all = [.. Enumerable.Range(0, model.Countries.Length)], unplaced = all;
        for (var attempt = 0; attempt == 0 || unplaced.Length > 0; attempt++)
        {
            if (attempt == MostStarts * MostStarts)
            {
                var country = model.Countries[unplaced[0]];
                throw Require.Refusal(
                    $"{model.Name}: the log likelihood of {country} is not finite at any starting value tried.");
            }

            if (attempt % MostStarts == 0)
            {
                StartWorld(random);
            }

            Array.ForEach(unplaced, country => StartCountry(country, random));
            Likelihood.SetOwn(Own);
            Likelihood.Score(LogLikelihood);
            unplaced = [.. all.Where(country => !double.IsFinite(LogLikelihood.At(country)))];
        }
    }

    public HierarchicalModel Model { get; }

    public ILikelihood Likelihood { get; }

    /// <summary>The number of country parameters.</summary>
    public int Columns { get; }

    public int Blocks { get; }

    /// <summary>In the order of <see cref="HierarchicalModel.World"/>.</summary>
    public double[] World { get; }

    public V[] Own { get; }

    public V[] LogLikelihood { get; }

    /// <summary>1 in a country's lane, and 0 in those left over.</summary>
    public V[] Present { get; }

    public ReadOnlySpan<double> Shared => World.AsSpan(2 * Columns);

    /// <summary>
    /// All that the world needs to know of the countries' values of one parameter. NaN if any is out of bounds.
    /// </summary>
    [MethodImpl(Hot)]
    public (double Centre, double Sum, double Squares) Moments(V[] own, int k)
    {
        V sum = 0, squares = 0, outside = 0;
        V centre = World[k], lower = Model.Own[k].Lower, upper = Model.Own[k].Upper;
        for (var block = 0; block < Blocks; block++)
        {
            var value = own[(block * Columns) + k];
            var deviation = (value - centre) * Present[block];
            sum += deviation;
            squares += deviation * deviation;
            outside += Present[block] & (value < lower | value > upper);
        }

        return (World[k], sum.Sum, outside.Sum > 0 ? double.NaN : squares.Sum);
    }

    /// <summary>The log density of one parameter's country values, with the priors of their mean and spread.</summary>
    public double LogPrior(int k, (double Centre, double Sum, double Squares) moments)
    {
        var (parameter, mean, spread, count) = (Model.Own[k], World[k], World[Columns + k], Model.Countries.Length);
        var prior = parameter.Mean.Prior.LogDensity(mean) + parameter.Spread.Prior.LogDensity(spread);
        var mass = double.IsFinite(prior) ? Prior.NormalMass(mean, spread, parameter.Lower, parameter.Upper) : 0;
        if (mass < 1e-12 || !Model.Allows(World))
        {
            return double.NegativeInfinity;
        }

        var shift = mean - moments.Centre;
        var squares = moments.Squares - (2 * shift * moments.Sum) + (count * shift * shift);
        return prior - (squares / (2 * spread * spread)) - (count * Math.Log(spread * mass));
    }

    private void StartWorld(Random random)
    {
        do
        {
            for (var i = 0; i < World.Length; i++)
            {
                World[i] = ContinuousUniform.Sample(
                    random, Model.World[i].Prior.LowestStart, Model.World[i].Prior.HighestStart);
            }
        }
        while (!Model.Allows(World));
        Likelihood.SetShared(Shared);
    }

    private void StartCountry(int country, Random random)
    {
        for (var k = 0; k < Columns; k++)
        {
            var (lower, upper, spread) = (Model.Own[k].Lower, Model.Own[k].Upper, World[Columns + k]);
            var centre = Math.Clamp(World[k], lower, upper);
            var value =
                ContinuousUniform.Sample(random, Math.Max(lower, centre - spread), Math.Min(upper, centre + spread));

            // Lanes left over copy the last country, so that they hold no value on which a curve is undefined.
            for (var lane = country; lane == country
                || (country == Model.Countries.Length - 1 && lane < Blocks * V.Count); lane++)
            {
                Own.At(lane, k, Columns) = value;
            }
        }
    }
}
