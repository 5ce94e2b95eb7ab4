using static Renkou.CountryVectors;
using V = Renkou.NativeLanes;

namespace Renkou;

/// <summary>
/// One Markov chain. Moving the world given the countries, and the countries given the world, crawls when each
/// country's data say little. So a chain also shifts and stretches the world together with its countries, each as far
/// as it is free to follow.
/// </summary>
internal sealed class Chain
{
    // These cost next to nothing, as they need no likelihood.
    private const int WorldMovesInARow = 3, FlatMovesInARow = 3;

    // Now and then countries try long strides, which can take them out of a lesser mode.
    private const double ShareOfLeaps = 0.25;

    private readonly VectorRandom vectorRandom = new();
    private readonly Random random;
    private readonly SharedDirections shared;
    private readonly CountryMove[] countryMoves;
    private readonly Stride[] alone, shifts, stretches;
    private readonly V[] proposed, proposedLogLikelihood;
    private readonly double[] worldBefore;
    private double tuning;
    private int tuned;

    public Chain(HierarchicalModel model, int seed, int index)
    {
        vectorRandom.Restart(seed, ~index);
        random = vectorRandom.Scalar;
        State = new(model, random);
        shared = new(State);
        var axes = model.Own.Select((_, axis) => model.Own.Select((_, k) => k == axis ? 1.0 : 0).ToArray());
        var directions = axes.Concat(model.Ridges).Concat(model.Flat is null ? [] : [model.Flat]);
        countryMoves = [.. directions.Select(direction => new CountryMove(State, direction))];
        alone = [.. model.World.Select(parameter => Stride.For(parameter.Prior))];
        shifts = [.. countryMoves.Select(move => new Stride(move.Moved.Min(k => alone[k].Length)))];
        stretches = [.. model.Own.Select(parameter => new Stride(parameter.Spread.Prior.IsFixed ? 0 : 0.1))];
        (proposed, proposedLogLikelihood, worldBefore) = ([.. State.Own], [.. State.LogLikelihood], [.. State.World]);
    }

    public ChainState State { get; }

    public void Iterate(bool tuning)
    {
        this.tuning = tuning ? Math.Min(0.5, 2 / Math.Sqrt(++tuned)) : 0;
        for (var i = 0; i < countryMoves.Length; i++)
        {
            countryMoves[i].Make(vectorRandom, this.tuning, leap: random.NextDouble() < ShareOfLeaps);
            MoveTogether(countryMoves[i], shifts[i], stretch: false);
            if (i < State.Columns)
            {
                MoveTogether(countryMoves[i], stretches[i], stretch: true);
                MoveMeanAndSpread(i);
            }
        }

        for (var again = 0; again < FlatMovesInARow && State.Model.Flat is not null; again++)
        {
            countryMoves[^1].Make(vectorRandom, tuning: 0, leap: false);
            foreach (var k in countryMoves[^1].Moved)
            {
                MoveMeanAndSpread(k);
            }
        }

        MoveShared();
    }

    private void MoveMeanAndSpread(int k)
    {
        var (world, moments) = (State.World, State.Moments(State.Own, k));
        var density = State.LogPrior(k, moments);
        for (var move = 0; move < 2 * WorldMovesInARow; move++)
        {
            var i = k + (move % 2 * State.Columns);
            if (alone[i].Length > 0)
            {
                var before = world[i];
                world[i] += alone[i].Draw(random);
                var after = State.LogPrior(k, moments);
                (world[i], density) = alone[i].Accepts(after - density, random, tuning)
                    ? (world[i], after)
                    : (before, density);
            }
        }
    }

    private void MoveShared()
    {
        var world = State.World;
        State.Likelihood.SetOwn(State.Own);
        foreach (var (direction, stride) in shared.Moves)
        {
            var (step, gain) = (stride.Draw(random), 0.0);
            world.CopyTo(worldBefore, 0);
            foreach (var (i, weight) in direction)
            {
                world[i] += step * weight;
                gain += State.Model.World[i].Prior.LogDensity(world[i])
                    - State.Model.World[i].Prior.LogDensity(worldBefore[i]);
            }

            if (double.IsFinite(gain))
            {
                State.Likelihood.SetShared(State.Shared);
                gain += LikelihoodGain();
            }

            Settle(stride, gain);
        }

        if (tuning > 0 && shared.Moves.Length > 1)
        {
            shared.Learn(world);
        }

        State.Likelihood.SetShared(State.Shared);
    }

    [MethodImpl(Hot)]
    private void MoveTogether(CountryMove along, Stride stride, bool stretch)
    {
        if (stride.Length == 0)
        {
            return;
        }

        var (world, own, step, gain) = (State.World, State.Own, stride.Draw(random), 0.0);
        world.CopyTo(worldBefore, 0);
        own.CopyTo(proposed, 0);
        foreach (var k in along.Moved)
        {
            gain -= State.LogPrior(k, State.Moments(own, k));
        }

        gain += stretch
            ? JointMove.Stretch(State, along, step, proposed)
            : JointMove.Shift(State, along, step, proposed);
        foreach (var k in along.Moved)
        {
            gain += State.LogPrior(k, State.Moments(proposed, k));
        }

        if (double.IsFinite(gain))
        {
            State.Likelihood.SetOwn(proposed);
            gain += LikelihoodGain();
        }

        if (Settle(stride, gain))
        {
            proposed.CopyTo(own, 0);
        }
    }

    [MethodImpl(Hot)]
    private double LikelihoodGain()
    {
        State.Likelihood.Score(proposedLogLikelihood);
        V gain = 0;
        for (var block = 0; block < State.Blocks; block++)
        {
            gain += proposedLogLikelihood[block] - State.LogLikelihood[block];
        }

        return gain.Sum;
    }

    private bool Settle(Stride stride, double gain)
    {
        var accepted = stride.Accepts(gain, random, tuning);
        if (accepted)
        {
            proposedLogLikelihood.CopyTo(State.LogLikelihood, 0);
        }
        else
        {
            worldBefore.CopyTo(State.World, 0);
        }

        return accepted;
    }
}
