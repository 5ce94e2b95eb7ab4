using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static Renkou.CountryVectors;

namespace Renkou;

/// <summary>
/// Moves every country along one direction among its parameters; each accepts or refuses for itself. The proposal leaves the
/// world's distribution as it is (Neal's, or Crank-Nicolson's), so only the likelihood decides, and a country whose data say
/// nothing gets a fresh draw every time.
/// </summary>
internal sealed class CountryMove
{
    private const double BestAcceptance = 0.44, StridesInALeap = 4;

    private readonly ChainState state;
    private readonly CountryVector[] stride, meanJump, jump, noise, proposed, proposedLogLikelihood;

    public CountryMove(ChainState state, double[] direction)
    {
        (this.state, Direction, Lead) = (state, direction, Array.IndexOf(direction, 1));
        Moved = [.. Enumerable.Range(0, state.Columns).Where(k => direction[k] != 0)];
        var room = Moved.Min(k => (state.Model.Own[k].Upper - state.Model.Own[k].Lower) / state.World[state.Columns + k]);
        stride = [.. state.Present.Select(_ => All(Math.Min(0.5, room)))];
        (meanJump, jump, proposedLogLikelihood) = (PerBlock(), PerBlock(), PerBlock());
        (Freedom, noise, proposed) = (PerBlock(), new CountryVector[(state.Blocks + 1) & ~1], new CountryVector[state.Own.Length]);

        CountryVector[] PerBlock() => new CountryVector[state.Blocks];
    }

    public double[] Direction { get; }

    /// <summary>The first parameter whose weight in the direction is 1.</summary>
    public int Lead { get; }

    /// <summary>The parameters that the direction involves.</summary>
    public int[] Moved { get; }

    /// <summary>From 0 for a country that its data pin down in this direction, to 1 for one that only the world holds.</summary>
    public CountryVector[] Freedom { get; }

    [MethodImpl(Hot)]
    public void Make(VectorRandom random, double tuning, bool leap)
    {
        Propose(random, leap ? StridesInALeap : 1);
        if (Direction == state.Model.Flat)
        {
            state.LogLikelihood.CopyTo(proposedLogLikelihood, 0);
        }
        else
        {
            state.Likelihood.SetOwn(proposed);
            state.Likelihood.Score(proposedLogLikelihood);
        }

        var (own, columns, logLikelihood) = (state.Own, state.Columns, state.LogLikelihood);
        for (var block = 0; block < logLikelihood.Length; block++)
        {
            var gain = proposedLogLikelihood[block] - logLikelihood[block];
            var accepted = Vector256.LessThan(random.Uniform(), Exp(gain)) & Vector256.IsFinite(gain + jump[block]);
            logLikelihood[block] = Vector256.ConditionalSelect(accepted, proposedLogLikelihood[block], logLikelihood[block]);
            foreach (var k in Moved)
            {
                var at = (block * columns) + k;
                own[at] = Vector256.ConditionalSelect(accepted, proposed[at], own[at]);
            }

            if (tuning > 0 && !leap)
            {
                Tune(block, accepted, tuning);
            }
        }
    }

    [MethodImpl(Hot)]
    private void Propose(VectorRandom random, double strides)
    {
        var (own, columns, world, precision) = (state.Own, state.Columns, state.World, 0.0);
        Span<double> pull = stackalloc double[columns];
        foreach (var k in Moved)
        {
            pull[k] = Direction[k] / (world[columns + k] * world[columns + k]);
            precision += pull[k] * Direction[k];
        }

        // Along the direction, the world's distribution is normal with this standard deviation; z is a country's place in it.
        var spread = 1 / Math.Sqrt(precision);
        own.CopyTo(proposed, 0);
        random.FillNormal(noise);
        for (var block = 0; block < stride.Length; block++)
        {
            CountryVector z = default, inside = Vector256.Equals(state.Present[block], CountryVector.One);
            var s = Vector256.MinNative(strides * stride[block], CountryVector.One);
            foreach (var k in Moved)
            {
                z += (own[(block * columns) + k] - All(world[k])) * (pull[k] * spread);
            }

            var change = ((Vector256.Sqrt(CountryVector.One - (s * s)) - CountryVector.One) * z) + (s * noise[block]);
            foreach (var k in Moved)
            {
                var value = own[(block * columns) + k] + (change * (Direction[k] * spread));
                var parameter = state.Model.Own[k];
                inside &= Vector256.GreaterThan(value, All(parameter.Lower)) & Vector256.LessThan(value, All(parameter.Upper));
            }

            // A country sent out of bounds stays put, so that no likelihood sees such a value, and its jump of NaN is refused.
            jump[block] = change | ~inside;
            foreach (var k in Moved)
            {
                proposed[(block * columns) + k] += (change & inside) * (Direction[k] * spread);
            }
        }
    }

    [MethodImpl(Hot)]
    private void Tune(int block, CountryVector accepted, double rate)
    {
        var surplus = (CountryVector.One & accepted) - All(BestAcceptance);
        stride[block] = Vector256.ClampNative(stride[block] * Exp(surplus * rate), All(1e-12), CountryVector.One);

        // Half the mean squared jump is 1 for a free country, and 0.37 of the variance for a well-tuned random walk.
        meanJump[block] += (((jump[block] * jump[block] / 2) & accepted) - meanJump[block]) * (rate / 8);
        var freedom = meanJump[block] / (All(0.37) + (0.55 * meanJump[block]));
        Freedom[block] = Vector256.MinNative(freedom, CountryVector.One) * state.Present[block];
    }
}
