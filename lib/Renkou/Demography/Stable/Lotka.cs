using MathNet.Numerics.RootFinding;

namespace Renkou;

/// <summary>Lotka's equation, 1 = Σ exp(-r x) φ(x), solved for the intrinsic rate of growth r.</summary>
public sealed class Lotka
{
    /// <summary>Solves the equation for a net maternity schedule.</summary>
    /// <param name="ages">x: the mother's exact age in years, usually the middle of each group.</param>
    /// <param name="netMaternity">
    /// φ(x): the daughters that a newborn girl will have in each group, L(x) times its rate of daughters.
    /// </param>
    public Lotka(IEnumerable<double> ages, IEnumerable<double> netMaternity)
    {
        double[] x = [.. ages], daughters = [.. netMaternity];
        if (x.Length != daughters.Length)
        {
            throw Require.Refusal($"There are {x.Length} ages but {daughters.Length} values of net maternity.");
        }

        foreach (var (age, value) in x.Zip(daughters))
        {
            if (!(double.IsFinite(age) && age > 0 && double.IsFinite(value) && value >= 0))
            {
                throw Require.Refusal(
                    $"Net maternity at age {age} is {value}; ages must be above zero and values zero or more.");
            }
        }

        var births = x.Zip(daughters, (age, value) => (Age: age, Daughters: value))
            .Where(group => group.Daughters > 0).ToArray();
        NetReproduction = births.Length > 0
            ? daughters.Sum()
            : throw Require.Refusal($"No daughters are born, so there is no rate of growth.");

        // r lies between what it would be if all were born at the youngest age, and at the oldest.
        double[] ends = [.. births.Select(group => Math.Log(NetReproduction) / group.Age)];
        double Discounted(double r, int power) =>
            births.Sum(group => Math.Pow(group.Age, power) * Math.Exp(-r * group.Age) * group.Daughters);
        IntrinsicRate = Brent.FindRoot(r => Math.Log(Discounted(r, 0)), ends.Min() - 1e-6, ends.Max() + 1e-6, 1e-14);
        MeanAge = Discounted(IntrinsicRate, 1);
        GenerationTime = Math.Abs(IntrinsicRate) > 1e-9 ? Math.Log(NetReproduction) / IntrinsicRate : MeanAge;
    }

    /// <summary>The net reproduction rate: daughters per newborn girl.</summary>
    public double NetReproduction { get; }

    /// <summary>r: continuous growth per year.</summary>
    public double IntrinsicRate { get; }

    /// <summary>The mean age of mothers in the stable population, in years.</summary>
    public double MeanAge { get; }

    /// <summary>The years in which the stable population grows by the net reproduction rate.</summary>
    public double GenerationTime { get; }
}
