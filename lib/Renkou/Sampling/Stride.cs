namespace Renkou;

/// <summary>
/// The step of a Metropolis move in one dimension. It never proposes a tiny step, which would be accepted and gain
/// nothing (Yang and Rodríguez 2013). A length of zero marks a fixed parameter.
/// </summary>
internal sealed class Stride(double length)
{
    private const double BestAcceptance = 0.3;

    public double Length { get; private set; } = length;

    public static Stride For(Prior prior) => new((prior.HighestStart - prior.LowestStart) / 10);

    /// <summary>From half the length to one and a half times it, either way.</summary>
    public double Draw(Random random)
    {
        var centred = (2 * random.NextDouble()) - 1;
        return Length * (centred + Math.CopySign(0.5, centred));
    }

    /// <summary>
    /// Decides on a move that adds <paramref name="gain"/> to the log density, and learns from it at the given rate.
    /// </summary>
    public bool Accepts(double gain, Random random, double tuning)
    {
        var chance = double.IsFinite(gain) ? Math.Exp(Math.Min(gain, 0)) : 0;
        if (tuning > 0)
        {
            Length = Math.Max(Length * Math.Exp(tuning * (chance - BestAcceptance)), double.Epsilon);
        }

        return random.NextDouble() < chance;
    }
}
