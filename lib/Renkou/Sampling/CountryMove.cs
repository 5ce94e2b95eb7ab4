using static Renkou.CountryVectors;
using V = Renkou.NativeLanes;

namespace Renkou;

/// <summary>
/// Moves every country along one direction among its parameters; each accepts or refuses for itself. The proposal
/// leaves the world's distribution as it is (Neal's, or Crank-Nicolson's), so only the likelihood decides, and a
/// country whose data say nothing gets a fresh draw every time.
/// </summary>
internal sealed class CountryMove
{
    private const double BestAcceptance = 0.44, StridesInALeap = 4;

    private readonly ChainState state;
    private readonly V[] stride, meanJump, jump, proposed, proposedLogLikelihood;
    private readonly double[] noise;

    public CountryMove(ChainState state, double[] direction)
    {
        (this.state, Direction, Lead) = (state, direction, Array.IndexOf(direction, 1));
        Moved = [.. Enumerable.Range(0, state.Columns).Where(k => direction[k] != 0)];
        var room =
            Moved.Min(k => (state.Model.Own[k].Upper - state.Model.Own[k].Lower) / state.World[state.Columns + k]);
        stride = [.. state.Present.Select(_ => Math.Min(0.5, room))];
        (meanJump, jump, proposedLogLikelihood) = (PerBlock(), PerBlock(), PerBlock());
        (Freedom, proposed) = (PerBlock(), new V[state.Own.Length]);
        noise = new double[(state.Model.Countries.Length + 7) & ~7];

        V[] PerBlock() => new V[state.Blocks];
    }

    public double[] Direction { get; }

    /// <summary>The first parameter whose weight in the direction is 1.</summary>
    public int Lead { get; }

    /// <summary>The parameters that the direction involves.</summary>
    public int[] Moved { get; }

    /// <summary>
    /// From 0 for a country that its data pin down in this direction, to 1 for one that only the world holds.
    /// </summary>
    public V[] Freedom { get; }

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
        random.FillUniform(noise.AsSpan(0, (state.Model.Countries.Length + 3) & ~3));
        for (var block = 0; block < logLikelihood.Length; block++)
        {
            var gain = proposedLogLikelihood[block] - logLikelihood[block];
            var accepted = Noise(block) < BoundedExp(gain) & V.IsFinite(gain + jump[block]);
            logLikelihood[block] = V.Where(accepted, proposedLogLikelihood[block], logLikelihood[block]);
            foreach (var k in Moved)
            {
                var at = (block * columns) + k;
                own[at] = V.Where(accepted, proposed[at], own[at]);
            }

            if (tuning > 0 && !leap)
            {
                Tune(block, accepted, tuning);
            }
        }
    }

    [MethodImpl(Inline)]
    private V Noise(int block) => new(new(noise, block * V.Count));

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

        // Along the direction, the world's distribution is normal with this standard deviation; z is a country's place
        // in it.
        var spread = 1 / Math.Sqrt(precision);
        own.CopyTo(proposed, 0);
        random.FillNormal(noise);
        for (var block = 0; block < stride.Length; block++)
        {
            V z = 0, inside = state.Present[block] > 0;
            var s = V.Min(strides * stride[block], 1);
            foreach (var k in Moved)
            {
                z += (own[(block * columns) + k] - world[k]) * (pull[k] * spread);
            }

            var change = ((V.Sqrt(1 - (s * s)) - 1) * z) + (s * Noise(block));
            foreach (var k in Moved)
            {
                var value = own[(block * columns) + k] + (change * (Direction[k] * spread));
                var parameter = state.Model.Own[k];
                inside &= value > parameter.Lower & value < parameter.Upper;
            }

            // A country sent out of bounds stays put, so that no likelihood sees such a value, and its jump of NaN is
            // refused.
            jump[block] = V.Where(inside, change, double.NaN);
            foreach (var k in Moved)
            {
                proposed[(block * columns) + k] += (change & inside) * (Direction[k] * spread);
            }
        }
    }

    [MethodImpl(Hot)]
    private void Tune(int block, V accepted, double rate)
    {
        var surplus = (1 & accepted) - BestAcceptance;
        stride[block] = Clamp<V>(stride[block] * BoundedExp(surplus * rate), 1e-12, 1);

        // Half the mean squared jump is 1 for a free country, and 0.37 of the variance for a well-tuned random walk.
        meanJump[block] += (((jump[block] * jump[block] / 2) & accepted) - meanJump[block]) * (rate / 8);
        var freedom = meanJump[block] / (0.37 + (0.55 * meanJump[block]));
        Freedom[block] = V.Min(freedom, 1) * state.Present[block];
    }
}
