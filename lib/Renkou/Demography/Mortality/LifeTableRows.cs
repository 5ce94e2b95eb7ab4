using System.Collections.ObjectModel;

namespace Renkou;

/// <summary>
/// A life table that may start at any age and may be for both sexes together, by the rules of <see cref="LifeTable"/>.
/// Each way to make one takes the sex (null for both), the age at which each group starts (the last is open), and one
/// column.
/// </summary>
public sealed class LifeTableRows : ReadOnlyCollection<LifeTableRow>
{
    private LifeTableRows(AgeGroup[] ages, double[] m, double[] a)
        : base(Rows(ages, m, a))
    {
    }

    /// <summary>The table of an m(x) column, in deaths per person-year.</summary>
    public static LifeTableRows FromRates(Sex? sex, IEnumerable<int> starts, IEnumerable<double> rates)
    {
        var ages = Groups(starts);
        var m = Require.ByAge(ages, rates, "The death rate", 0, DeathRates.Highest, " Is it per mille?");
        return m[^1] > 0
            ? new(ages, m, [.. SeparationFactors.Of(sex, ages, m), 1 / m[^1]])
            : throw Require.Refusal($"The death rate at age {ages[^1]} is 0, so nobody would ever die there.");
    }

    /// <summary>
    /// The table of a q(x) column. It ends at the first group whose q is 1, and the last group's q is taken as 1.
    /// </summary>
    /// <param name="sex">Whose table it is; null for both sexes together.</param>
    /// <param name="starts">The age at which each group starts.</param>
    /// <param name="probabilities">The chance of dying in each group, from 0 to 1.</param>
    /// <param name="openLifeExpectancy">
    /// e(x) in the open group, in years. By default Kannisto's law continues the last ten years, but gives a closed
    /// group that nobody outlives at most half its width.
    /// </param>
    public static LifeTableRows FromProbabilities(
        Sex? sex, IEnumerable<int> starts, IEnumerable<double> probabilities, double? openLifeExpectancy = null)
    {
        var given = Groups(starts);
        double[] q =
        [
            .. Require.ByAge(given, probabilities, "q(x)", 0, 1, " Is it per mille?").SkipLast(1)
                .TakeWhile(value => value < 1),
        ];
        if (q.Length == 0)
        {
            throw Require.Refusal($"Nobody outlives the first group, {given[0]}, so there is no table.");
        }

        var ages = Groups(given.Take(q.Length + 1).Select(group => group.Start));
        var m = RatesGiving(sex, ages, q);
        m[^1] = openLifeExpectancy switch
        {
            null => ClosingRate(ages, m, given[q.Length].Width),
            >= 1 / DeathRates.Highest and < double.PositiveInfinity and var years => 1 / years,
            _ => throw Require.Refusal(
                $"The life expectancy at age {ages[^1]} is {openLifeExpectancy}; it must be 0.1 years or more."),
        };
        return FromRates(sex, ages.Select(group => group.Start), m);
    }

    /// <summary>The table of an l(x) column with any radix, closed as by <see cref="FromProbabilities"/>.</summary>
    public static LifeTableRows FromSurvivors(
        Sex? sex, IEnumerable<int> starts, IEnumerable<double> survivors, double? openLifeExpectancy = null)
    {
        var ages = Groups(starts);
        var l = Require.ByAge(ages, survivors, "l(x)", 0, double.MaxValue);
        var q = l.Select((alive, i) => i == l.Length - 1 ? 1
            : l[i + 1] > alive
                ? throw Require.Refusal(
                    $"l(x) rises from {alive} at age {ages[i].Start} to {l[i + 1]} at {ages[i + 1].Start}.")
            : alive > 0 ? (alive - l[i + 1]) / alive : 1);
        return FromProbabilities(sex, ages.Select(group => group.Start), q, openLifeExpectancy);
    }

    /// <summary>
    /// The table of boys and girls born together, each sex dying at its own rates, in the groups that both share.
    /// </summary>
    /// <param name="mortality">The two sexes' rates.</param>
    /// <param name="sexRatioAtBirth">Boys per girl.</param>
    public static LifeTableRows ForBothSexes(Mortality mortality, double sexRatioAtBirth = 1.05)
    {
        ArgumentNullException.ThrowIfNull(mortality);
        if (sexRatioAtBirth is not (>= 0 and <= 10))
        {
            throw Require.Refusal(
                $"The sex ratio at birth is {sexRatioAtBirth}; it must be boys per girl, such as 1.05.");
        }

        var ages = AgeGrid.FromStarts(mortality.Male.Ages.Starts.Intersect(mortality.Female.Ages.Starts));
        var (males, females) = (mortality.Male.LifeTable(), mortality.Female.LifeTable());
        double[] Both(Func<LifeTable, AgeGroup, int, double> column)
        {
            double[] Of(LifeTable table) =>
                table.Ages.SumInto(ages, [.. table.Ages.Select((group, i) => column(table, group, i))]);
            return [.. Of(males).Zip(Of(females), (male, female) => (sexRatioAtBirth * male) + female)];
        }

        static double Dying(LifeTable table, int i) => table.Survivors[i] * table.DeathProbabilities[i];
        var (died, lived) = (Both((table, _, i) => Dying(table, i)), Both((table, _, i) => table.PersonYears[i]));
        var livedByDying = Both((table, group, i) =>
            Dying(table, i) * (group.Start - ages[ages.IndexOf(group.Start)].Start + table.YearsLivedByDying[i]));
        return Array.IndexOf(lived, 0) is >= 0 and var empty
            ? throw Require.Refusal($"Nobody in these life tables reaches age {ages[empty].Start}.")
            : new([.. ages], [.. died.Zip(lived, (count, years) => count / years)],
                [.. died.Select((count, i) => count > 0 ? livedByDying[i] / count : ages[i].Middle - ages[i].Start)]);
    }

    /// <summary>e(x): mean years left at an exact age, which must start a group.</summary>
    public double LifeExpectancy(int age) =>
        this.FirstOrDefault(row => row.Age.Start == age)?.LifeExpectancy
        ?? throw Require.Refusal(
            $"No group starts at age {age} in this table, which runs from {this[0].Age} to {this[^1].Age}.");

    private static AgeGroup[] Groups(IEnumerable<int> starts)
    {
        int[] ages = [.. starts];
        return ages.Length >= 2 && ages[0] >= 0
            ? [.. AgeGrid.FromStarts(ages[0] == 0 ? ages : [0, .. ages]).TakeLast(ages.Length)]
            : throw Require.Refusal($"A life table needs at least two age groups, from age 0 or above.");
    }

    private static double ClosingRate(AgeGroup[] ages, double[] m, int? allDieWithin) =>
        Math.Max(OldAge.OpenRate(ages, m), 2.0 / allDieWithin ?? 0) is var rate && rate > 1.0 / AgeGrid.OldestOpenAge
            ? rate
            : throw Require.Refusal(
                $"Too few die at age {ages[^2]} to close the table, so give the life expectancy at age {ages[^1]}.");

    // a(x) depends on a group's rate and its neighbours', so the rates are corrected together until each gives its q.
    private static double[] RatesGiving(Sex? sex, AgeGroup[] ages, double[] q)
    {
        static double Hazard(double probability) =>
            probability < 1e-6 ? probability * (1 + (probability / 2)) : -Math.Log(1 - probability);
        double[] m = [.. q.Select((probability, i) => Hazard(probability) / ages[i].Width.GetValueOrDefault()), 0];
        for (var round = 0; round < 60; round++)
        {
            var a = SeparationFactors.Of(sex, ages, m);
            foreach (var i in Enumerable.Range(0, q.Length).Where(i => q[i] > 0))
            {
                // A full correction overshoots where the hazard grows faster than the rate.
                var given = SeparationFactors.Probability(ages[i].Width.GetValueOrDefault(), m[i], a[i]);
                m[i] *= Math.Pow(Hazard(q[i]) / Hazard(given), 0.6);
            }
        }

        return Array.ConvertAll(m, rate => Math.Min(rate, DeathRates.Highest));
    }

    private static LifeTableRow[] Rows(AgeGroup[] ages, double[] m, double[] a)
    {
        var (q, l, lived, above) = LifeTable.Columns(ages, m, a);
        return [.. ages.Select((age, i) => l[i] > 0
            ? new LifeTableRow(age, m[i], a[i], q[i], l[i], lived[i], above[i] / l[i])
            : throw Require.Refusal($"Nobody in this life table reaches age {age.Start}."))];
    }
}
