using static Renkou.CountryVectors;
using V = Renkou.NativeLanes;

namespace Renkou;

/// <summary>
/// Proposals that change the world together with its countries, each of which follows as far as its data leave it free.
/// They change the state's world in place, fill in the countries' new values, and return the logarithm of the Jacobian.
/// </summary>
internal static class JointMove
{
    /// <summary>Multiplies a spread, and the countries' distances from the mean.</summary>
    [MethodImpl(Hot)]
    public static double Stretch(ChainState state, CountryMove along, double step, V[] own)
    {
        var k = along.Lead;
        V freedom = 0;
        for (int block = 0, at = k; block < state.Blocks; block++, at += state.Columns)
        {
            own[at] += (BoundedExp(along.Freedom[block] * step) - 1) * (own[at] - state.World[k]);
            freedom += along.Freedom[block];
        }

        state.World[state.Columns + k] *= Math.Exp(step);
        return step * (1 + freedom.Sum);
    }

    /// <summary>Adds to the means and to the countries' values, along a direction.</summary>
    [MethodImpl(Hot)]
    public static double Shift(ChainState state, CountryMove along, double step, V[] own)
    {
        var (lower, spread) = (state.Model.Own[along.Lead].Lower, state.World[state.Columns + along.Lead]);
        V eased = 0;
        for (int block = 0, at = 0; block < state.Blocks; block++, at += state.Columns)
        {
            var change = along.Freedom[block] * step;
            if (double.IsFinite(lower))
            {
                // A country near the bound would cross it and veto the move. So shift log(exp(x) - 1), with x its
                // distance from the bound in spreads, which is x itself farther out.
                var nearness = BoundedExp((lower - own[at + along.Lead]) * (1 / spread));
                var easing = V.Log(1 + (nearness * (BoundedExp(change * (-1 / spread)) - 1)));
                change += easing * spread;
                eased += easing;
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

        return -eased.Sum;
    }
}
