using MathNet.Numerics;

namespace Renkou.Data;

/// <summary>Turns a life table's q(x) into the death rates whose <see cref="LifeTable"/> has those very probabilities.</summary>
internal static class Probabilities
{
    private const int Rounds = 12, SlopeYears = 10;

    // Adult mortality rises by about a tenth with each year of age.
    private const double SteepestRise = 0.15;

    public static List<Series> ToRates(List<Series> probabilities, List<Series> expectancies, Reading reading)
    {
        var remaining = new Timelines(expectancies);
        return probabilities.ConvertAll(series =>
        {
            // Everyone dies in the first group whose probability is 1, so it is the open one.
            var last = series.Entries.FindIndex(entry => entry.Value == 1) is >= 0 and var certain ? certain : series.Entries.Count - 1;
            var (closed, open) =
                (series.Entries[..last], series.Entries[last] with { Age = new(AgeKind.Range, series.Entries[last].Age.From) });
            if (last == 0)
            {
                throw new TableException(open.Place,
                    "a probability of dying says nothing of the rate in an open group, and there is no other.");
            }

            var ages = AgeGrid.FromStarts(series.Entries.Take(last + 1).Select(entry => entry.Age.From));
            var rates = Closed(series.Key.Sex ?? Sex.Female, ages, [.. closed.Select(entry => entry.Value)]);
            var years = remaining.At(series.Key)?.Entries.Find(entry => entry.Age.IsGroup && entry.Age.From == open.Age.From).Value ?? 0;
            reading.Note(years > 0
                ? "the open group's death rate is one over its life expectancy."
                : "q(x) gives no rate for the open group, which continues the rise of the rates before it. A column e(x) would settle it.");
            rates[last] = 1 / (years > 0 ? years : YearsLeft(ages, rates));
            return new Series(series.Key) { Entries = [.. closed.Append(open).Select((entry, i) => entry with { Value = rates[i] })] };
        });
    }

    /// <summary>m = q / (n - (n - a) q), where a(x) depends a little on m in its turn.</summary>
    private static double[] Closed(Sex sex, AgeGrid ages, double[] q)
    {
        double[] m = [.. q.Select((probability, i) => Rate(i, ages[i].Width!.Value / 2.0)), 1];
        for (var round = 0; round < Rounds; round++)
        {
            var a = new DeathRates(sex, ages, m).LifeTable().YearsLivedByDying;
            m = [.. q.Select((probability, i) => Rate(i, a[i])), 1];
        }

        return m;

        double Rate(int i, double a) => Math.Min(DeathRates.Highest, q[i] / (ages[i].Width!.Value - ((ages[i].Width!.Value - a) * q[i])));
    }

    /// <summary>Life expectancy in the open group, if the risk goes on along the logistic curve of the ten years before.</summary>
    private static double YearsLeft(AgeGrid ages, double[] rates)
    {
        const double Step = 0.05;
        var last = ages.Count - 2;
        var earlier = Enumerable.Range(0, last).LastOrDefault(i => Middle(last) - Middle(i) >= SlopeYears, last);
        var rise = earlier < last && rates[earlier] > 0 && rates[last] > 0
            ? Math.Clamp((Logit(last) - Logit(earlier)) / (Middle(last) - Middle(earlier)), 0, SteepestRise)
            : 0;
        var (alive, years) = (1.0, 0.0);
        for (var age = ages.OpenAge + (Step / 2); age < 1000 && alive > 1e-9; age += Step)
        {
            var survival = Math.Exp(-Step * SpecialFunctions.Logistic(Logit(last) + (rise * (age - Middle(last)))));
            (years, alive) = (years + (Step * alive * (1 + survival) / 2), alive * survival);
        }

        return years;

        double Logit(int i) => SpecialFunctions.Logit(Math.Min(rates[i], 0.99));

        double Middle(int i) => ages[i].Start + (ages[i].Width!.Value / 2.0);
    }
}
