namespace Renkou;

/// <summary>The UN's rules for a(x), the mean years lived in an age group by those who die in it.</summary>
internal static class SeparationFactors
{
    /// <summary>The usual rules hold while a group's rate times its width is at most this.</summary>
    public const double HighRate = 1;

    /// <summary>
    /// If the log rate rose by more across a group, Greville's line would no longer stand for the curve.
    /// </summary>
    public const double SteepestRise = 2.5;

    /// <summary>
    /// Past this, 1 - q would be lost to rounding, and later ages would have no survivors to describe.
    /// </summary>
    public const double HighestHazard = 25;

    /// <summary>
    /// Andreev and Kingkade's a(0): three linear pieces in the infant death rate, each holding below its bound.
    /// </summary>
    public static (double Below, double Intercept, double Slope)[] InfantPieces(Sex sex) =>
        sex == Sex.Male ? MalePieces : FemalePieces;

    private static readonly (double, double, double)[] MalePieces =
        [(0.0230, 0.14929, -1.99545), (0.08307, 0.02832, 3.26021), (double.PositiveInfinity, 0.29915, 0)];

    private static readonly (double, double, double)[] FemalePieces =
        [(0.01724, 0.14903, -2.05527), (0.06891, 0.04667, 3.88089), (double.PositiveInfinity, 0.31411, 0)];

    /// <summary>
    /// a(1-4) in Coale and Demeny's West model, as tabulated by Preston, Heuveline and Guillot (2001): likewise pieces
    /// in the infant death rate.
    /// </summary>
    public static (double Below, double Intercept, double Slope)[] EarlyChildhoodPieces(Sex sex) =>
        sex == Sex.Male ? BoysPieces : GirlsPieces;

    private static readonly (double, double, double)[] BoysPieces =
        [(0.107, 1.651, -2.816), (double.PositiveInfinity, 1.352, 0)];

    private static readonly (double, double, double)[] GirlsPieces =
        [(0.107, 1.522, -1.518), (double.PositiveInfinity, 1.361, 0)];

    /// <summary>One factor for each closed group.</summary>
    public static double[] Of(DeathRates rates) => Of(rates.Sex, rates.Ages, rates.Span);

    /// <summary>
    /// The same for groups that may start at any age. Without a sex, the mean of the two sexes' factors.
    /// </summary>
    public static double[] Of(Sex? sex, IReadOnlyList<AgeGroup> ages, ReadOnlySpan<double> m)
    {
        if (sex is null)
        {
            return [.. Of(Sex.Male, ages, m).Zip(Of(Sex.Female, ages, m), (male, female) => (male + female) / 2)];
        }

        var a = new double[m.Length - 1];
        for (var x = 0; x < a.Length; x++)
        {
            a[x] = Factor(sex.Value, ages[x], m[x], ages[0].Start == 0 ? m[0] : 0, Slope(ages, m, x));
        }

        return a;
    }

    /// <summary>
    /// One closed group's factor, given the infant rate and the rise of the log rate with each year of age.
    /// </summary>
    public static double Factor(Sex sex, AgeGroup group, double rate, double infantRate, double slope)
    {
        var n = group.Width.GetValueOrDefault();
        var m = Math.Min(rate, HighRate / n);
        var usual = (group.Start, n) switch
        {
            (0, 1) => Piecewise(InfantPieces(sex), m),
            (0, <= Childhood.End) => Childhood.YearsLivedByDying(sex, n, m),
            (1, 4) => Piecewise(EarlyChildhoodPieces(sex), infantRate),

            // Greville's rule: deaths come later in a group where mortality rises with age, earlier where it is high.
            ( >= Childhood.End, > 1) => (n / 2.0) - (n * n / 12.0 * (m - slope)),
            _ => n / 2.0,
        };
        return rate > m ? AtHighRate(n, rate, usual, slope) : usual;
    }

    /// <summary>q(x), from the width, m(x) and a(x).</summary>
    public static double Probability(int width, double rate, double factor) =>
        Math.Min(1, width * rate / (1 + ((width - factor) * rate)));

    /// <summary>The groups between which Greville's rule takes a slope, and the years between their middles.</summary>
    public static (int Before, int After, double Years)? Neighbours(IReadOnlyList<AgeGroup> ages, int x)
    {
        // The open group's rate is no neighbour. A lone group has no slope, which any distance gives.
        var before = Math.Max(0, Math.Min(x - 1, ages.Count - 4));
        var after = Math.Min(before + 2, ages.Count - 2);
        return ages[x] is { Start: >= Childhood.End, Width: > 1 }
            ? (before, after, Math.Max(1, ages[after].Middle - ages[before].Middle))
            : null;
    }

    private static double Piecewise((double Below, double Intercept, double Slope)[] pieces, double rate)
    {
        var i = 0;
        while (rate >= pieces[i].Below && i < pieces.Length - 1)
        {
            i++;
        }

        return pieces[i].Intercept + (pieces[i].Slope * rate);
    }

    private static double Slope(IReadOnlyList<AgeGroup> ages, ReadOnlySpan<double> m, int x)
    {
        var steepest = SteepestRise / ages[x].Width.GetValueOrDefault();
        return Neighbours(ages, x) is var (before, after, years) && m[before] > 0 && m[after] > 0
            ? Math.Clamp(Math.Log(m[after] / m[before]) / years, -steepest, steepest)
            : 0;
    }

    // The usual rules are expansions for small n m, which end by making q fall as m rises. So from n m = 1 to 2 the
    // group's cumulative hazard passes over to Greville's exponential form, which is exact for a constant hazard.
    private static double AtHighRate(int width, double rate, double factorAtOne, double slope)
    {
        double Exponential(double nm) => nm + (Math.Max(0, slope) * width * nm * nm / 12);
        var excessAtOne = Math.Log(1 + (1 / (1 - (factorAtOne / width)))) - Exponential(1);
        var hazard = Exponential(width * rate) + (excessAtOne * Math.Max(0, 2 - (width * rate)));
        return (1 / rate) - (width / (Math.Exp(Math.Min(HighestHazard, hazard)) - 1));
    }
}
