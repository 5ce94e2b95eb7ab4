namespace Renkou;

/// <summary>
/// A period life table with l(0) = 1, complete or abridged. Each column has one value for each age group.
/// </summary>
public sealed class LifeTable
{
    private readonly double[] yearsLivedByDying, deathProbabilities, survivors, personYears, personYearsAbove;

    /// <summary>Builds the table from death rates.</summary>
    /// <param name="rates">Central death rates; the open group's must be above zero.</param>
    /// <param name="yearsLivedByDying">
    /// a(x) in years for each group (the open group's is ignored: it is 1/m). By default, the UN's rules: Andreev and
    /// Kingkade at age 0, Coale and Demeny at 1-4, Greville for groups from 15, otherwise half the width. A first group
    /// such as 0-4 is divided into infants and the rest, and very high rates pass over to an exponential form, so q
    /// always rises with m.
    /// </param>
    public LifeTable(DeathRates rates, IEnumerable<double>? yearsLivedByDying = null)
    {
        ArgumentNullException.ThrowIfNull(rates);
        Rates = rates;
        var m = rates.Span;
        var open = m.Length - 1;
        if (m[open] == 0)
        {
            throw Require.Refusal(
                $"The {rates.Sex.Word()} death rate at age {Ages[open]} is 0, so nobody would ever die there.");
        }

        this.yearsLivedByDying =
            [.. yearsLivedByDying is null ? SeparationFactors.Of(rates) : Checked(yearsLivedByDying), 1 / m[open]];
        (deathProbabilities, survivors, personYears, personYearsAbove) = Columns(Ages, m, this.yearsLivedByDying);
    }

    /// <summary>The age groups.</summary>
    public AgeGrid Ages => Rates.Ages;

    /// <summary>m(x): deaths per person-year.</summary>
    public DeathRates Rates { get; }

    /// <summary>a(x): mean years lived in the group by those who die in it.</summary>
    public IReadOnlyList<double> YearsLivedByDying => Array.AsReadOnly(yearsLivedByDying);

    /// <summary>q(x): the chance that someone who enters the group dies in it.</summary>
    public IReadOnlyList<double> DeathProbabilities => Array.AsReadOnly(deathProbabilities);

    /// <summary>l(x): the share of births that reach the start of the group.</summary>
    public IReadOnlyList<double> Survivors => Array.AsReadOnly(survivors);

    /// <summary>L(x): person-years lived in the group, per birth.</summary>
    public IReadOnlyList<double> PersonYears => Array.AsReadOnly(personYears);

    /// <summary>T(x): person-years lived in the group and above, per birth.</summary>
    public IReadOnlyList<double> PersonYearsAbove => Array.AsReadOnly(personYearsAbove);

    /// <summary>e(x): mean years left at an exact age, which must start a group. By default, at birth.</summary>
    public double LifeExpectancy(int age = 0)
    {
        var index = Ages.Boundary(age);
        return survivors[index] > 0
            ? personYearsAbove[index] / survivors[index]
            : throw Require.Refusal($"Nobody in this life table reaches age {age}.");
    }

    /// <summary>Survivorship over one step, for a population whose age groups are this table's or wider.</summary>
    public SurvivalRatios Survival(AgeGrid ages)
    {
        ArgumentNullException.ThrowIfNull(ages);
        return SurvivalRatios.FromPersonYears(ages, Ages.SumInto(ages, personYears));
    }

    /// <summary>q, l, L and T, with l = 1 in the first group.</summary>
    internal static (double[] Dying, double[] Survivors, double[] Lived, double[] Above) Columns(
        IReadOnlyList<AgeGroup> ages, ReadOnlySpan<double> m, double[] a)
    {
        double[] q = new double[m.Length], l = new double[m.Length], lived = new double[m.Length],
            above = new double[m.Length];
        var open = m.Length - 1;
        l[0] = 1;
        for (var i = 0; i < open; i++)
        {
            var width = ages[i].Width.GetValueOrDefault();
            q[i] = SeparationFactors.Probability(width, m[i], a[i]);
            l[i + 1] = l[i] * (1 - q[i]);
            lived[i] = (width * l[i + 1]) + (a[i] * (l[i] - l[i + 1]));
        }

        q[open] = 1;
        above[open] = lived[open] = l[open] / m[open];
        for (var i = open - 1; i >= 0; i--)
        {
            above[i] = above[i + 1] + lived[i];
        }

        return (q, l, lived, above);
    }

    private double[] Checked(IEnumerable<double> given)
    {
        var factors = Require.ByAge(Ages, given, "a(x)", 0, double.MaxValue)[..^1];
        for (var i = 0; i < factors.Length; i++)
        {
            if (factors[i] > Ages[i].Width || factors[i] * Rates.Span[i] > 1)
            {
                throw Require.Refusal(
                    $"a(x) at age {Ages[i]} is {factors[i]}; it cannot pass the group's width, or 1/m(x).");
            }
        }

        return factors;
    }
}
