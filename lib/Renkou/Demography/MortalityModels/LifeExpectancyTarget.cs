using System.Diagnostics.CodeAnalysis;
using MathNet.Numerics.RootFinding;

namespace Renkou;

/// <summary>Death rates moved up or down until they give a life expectancy.</summary>
public static class LifeExpectancyTarget
{
    // Rates from 1/160,000 to 160,000 times their own are far past any human schedule.
    private const double WidestLogChange = 12;

    /// <summary>The rates m(x) exp(k b(x)), with k chosen to give a life expectancy at birth.</summary>
    /// <param name="rates">The rates to start from.</param>
    /// <param name="years">The life expectancy at birth.</param>
    /// <param name="pace">
    /// b(x): how fast each age group's log rate changes relative to the others, such as Lee-Carter's. By default all
    /// change by one factor, which overstates the gains of the very old when the target is far away.
    /// </param>
    [SuppressMessage("ApiDesign", "RS0027",
        Justification = "No call is ambiguous: the overloads take unrelated types.")]
    public static DeathRates WithLifeExpectancy(this DeathRates rates, double years, IEnumerable<double>? pace = null)
    {
        ArgumentNullException.ThrowIfNull(rates);
        var b = Require.ByAge(
            rates.Ages, pace ?? rates.Ages.Select(_ => 1.0), "The pace of change", double.MinValue, double.MaxValue);
        if (b.Sum() <= 0)
        {
            throw Require.Refusal($"The pace of change must be positive on the whole, but adds up to {b.Sum()}.");
        }

        var fastest = b.Max(Math.Abs);
        DeathRates Moved(double k) =>
            new(rates.Sex, rates.Ages,
                rates.Values.Zip(b, (rate, own) => Math.Min(DeathRates.Highest, rate * Math.Exp(k * own / fastest))));
        double Excess(double k) => Moved(k).LifeTable().LifeExpectancy() - years;

        // Step outwards: where some ages move against the rest, the root nearest the given rates is the one meant.
        var atStart = Excess(0);
        var usual = atStart > 0 ? 0.5 : -0.5;
        double[] directions = b.Min() < 0 ? [usual, -usual] : [usual];
        for (var steps = 0; double.IsFinite(years) && steps * 0.5 < WidestLogChange; steps++)
        {
            foreach (var (near, far) in directions.Select(direction => (steps * direction, (steps + 1) * direction)))
            {
                var excess = Excess(far);
                if (atStart * excess <= 0)
                {
                    return atStart == 0
                        ? rates
                        : Moved(Brent.FindRoot(Excess, Math.Min(near, far), Math.Max(near, far), 1e-11));
                }

                // At the end of the range, life expectancy levels off without crossing the target.
                if (Math.Abs(excess) < 1e-9)
                {
                    return Moved(far);
                }
            }
        }

        throw Require.Refusal(
            $"No {rates.Sex.Word()} rates of this pattern give a life expectancy of {years}; these give {rates.LifeTable().LifeExpectancy():F1}.");
    }

    /// <summary>Each sex's rates multiplied by the factor that gives its life expectancy at birth, in years.</summary>
    public static Mortality WithLifeExpectancy(this Mortality mortality, double male, double female)
    {
        ArgumentNullException.ThrowIfNull(mortality);
        return new(mortality.Male.WithLifeExpectancy(male), mortality.Female.WithLifeExpectancy(female));
    }
}
