namespace Renkou;

/// <summary>The UN's rules for a(x), the mean years lived in an age group by those who die in it.</summary>
internal static class SeparationFactors
{
    /// <summary>Andreev and Kingkade's a(0): three linear pieces in the infant death rate, each holding below its bound.</summary>
    public static (double Below, double Intercept, double Slope)[] InfantPieces(Sex sex) => sex == Sex.Male ? MalePieces : FemalePieces;

    private static readonly (double, double, double)[] MalePieces =
        [(0.0230, 0.14929, -1.99545), (0.08307, 0.02832, 3.26021), (double.PositiveInfinity, 0.29915, 0)];

    private static readonly (double, double, double)[] FemalePieces =
        [(0.01724, 0.14903, -2.05527), (0.06891, 0.04667, 3.88089), (double.PositiveInfinity, 0.31411, 0)];

    public static double Infant(Sex sex, double rate)
    {
        var piece = InfantPieces(sex).First(piece => rate < piece.Below);
        return piece.Intercept + (piece.Slope * rate);
    }

    /// <summary>a(x) for one year of age, at any rate, given the factor that holds for rates up to 1.</summary>
    public static double SingleYear(double rate, double usual = 0.5) => rate <= 1 ? usual : AtHighRate(1, rate, usual, 0);

    /// <summary>
    /// The usual rules are expansions for small n m, and past n m = 1 they end by making q fall as m rises. From there the group's
    /// cumulative hazard passes to Greville's exponential form, which it reaches at n m = 2 and which is exact for a constant hazard.
    /// </summary>
    private static double AtHighRate(int width, double rate, double factorAtOne, double slope)
    {
        double Exponential(double nm) => nm + (Math.Max(0, slope) * width * nm * nm / 12);
        var excessAtOne = Math.Log(1 + (1 / (1 - (factorAtOne / width)))) - Exponential(1);
        var hazard = Exponential(width * rate) + (excessAtOne * Math.Max(0, 2 - (width * rate)));
        return (1 / rate) - (width / (Math.Exp(hazard) - 1));
    }

    /// <summary>One factor for each closed group.</summary>
    public static double[] Of(DeathRates rates)
    {
        var factors = new double[rates.Ages.Count - 1];
        for (var i = 0; i < factors.Length; i++)
        {
            var (group, rate) = (rates.Ages[i], rates.Span[i]);
            var width = group.Width.GetValueOrDefault();
            var factor = (group.Start, width) switch
            {
                (0, 1) => Infant(rates.Sex, rate),
                (1, 4) => EarlyChildhood(rates.Sex, rates.Span[0]),
                ( >= 15, 5) => Greville(rates, i),
                _ => width / 2.0,
            };

            // With a(x) m(x) of 1 or more, more would die than entered the group.
            factors[i] = factor > 0 && factor < width && factor * rate < 1 ? factor : ConstantHazard(width, rate);
        }

        return factors;
    }

    // Coale and Demeny's West model, as tabulated by Preston, Heuveline and Guillot (2001).
    private static double EarlyChildhood(Sex sex, double infantRate) => (sex, infantRate < 0.107) switch
    {
        (Sex.Male, true) => 1.651 - (2.816 * infantRate),
        (Sex.Male, false) => 1.352,
        (_, true) => 1.522 - (1.518 * infantRate),
        _ => 1.361,
    };

    // Greville's rule: deaths come later in a group where mortality rises with age, earlier where it is high.
    private static double Greville(DeathRates rates, int i)
    {
        var m = rates.Span;
        var centre = Math.Max(1, Math.Min(i, m.Length - 3)); // the open group's rate is no neighbour
        var slope = m[centre - 1] > 0 && m[centre + 1] > 0 ? Math.Log(m[centre + 1] / m[centre - 1]) / 10 : 0;
        return 2.5 - (25.0 / 12 * (m[i] - slope));
    }

    private static double ConstantHazard(int width, double rate) =>
        rate * width < 1e-4 ? width / 2.0 : (1 / rate) - (width / (Math.Exp(rate * width) - 1));
}
