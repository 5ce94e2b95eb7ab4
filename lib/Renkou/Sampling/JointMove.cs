using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static Renkou.CountryVectors;

namespace Renkou;

/// <summary>
/// Proposals that change the world together with its countries, each of which follows as far as its data leave it free.
/// They change the state's world in place, fill in the countries' new values, and return the logarithm of the Jacobian.
/// </summary>
internal static class JointMove
{
    /// <summary>Multiplies a spread, and the countries' distances from the mean.</summary>
    [MethodImpl(Hot)]
    public static double Stretch(ChainState state, CountryMove along, double step, CountryVector[] own)
    {
        var (k, freedom) = (along.Lead, CountryVector.Zero);
        for (int block = 0, at = k; block < state.Blocks; block++, at += state.Columns)
        {
            own[at] += (Exp(along.Freedom[block] * step) - CountryVector.One) * (own[at] - All(state.World[k]));
            freedom += along.Freedom[block];
        }

        state.World[state.Columns + k] *= Math.Exp(step);
        return step * (1 + Vector256.Sum(freedom));
    }

    /// <summary>Adds to the means and to the countries' values, along a direction.</summary>
    [MethodImpl(Hot)]
    public static double Shift(ChainState state, CountryMove along, double step, CountryVector[] own)
    {
        var (lower, spread) = (state.Model.Own[along.Lead].Lower, state.World[state.Columns + along.Lead]);
        var eased = CountryVector.Zero;
        for (int block = 0, at = 0; block < state.Blocks; block++, at += state.Columns)
        {
            var change = along.Freedom[block] * step;
            if (double.IsFinite(lower))
            {
                // A country near the bound would cross it and veto the move. So shift log(exp(x) - 1), with x its distance from
                // the bound in spreads, which is x itself farther out.
                var nearness = Exp((All(lower) - own[at + along.Lead]) * (1 / spread));
                var easing = Vector256.Log(CountryVector.One + (nearness * (Exp(change * (-1 / spread)) - CountryVector.One)));
                (change, eased) = (change + (easing * spread), eased + easing);
            }

            foreach (var k in along.Moved)
            {
                own[at + k] += change * along.Direction[k];
            }
        }

        foreach (var k in along.Moved)
        {
            state.World[k] += step * along.Direction[k];
        }

        return -Vector256.Sum(eased);
    }
}
