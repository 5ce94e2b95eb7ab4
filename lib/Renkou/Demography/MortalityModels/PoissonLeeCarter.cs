namespace Renkou;

/// <summary>Lee-Carter's parameters by maximum likelihood, with each cell's deaths Poisson.</summary>
internal sealed class PoissonLeeCarter
{
    // A fit that changes a rate 20,000-fold to meet a year without deaths is running away.
    private const double WidestLogChange = 10;

    private readonly double[][] deaths, exposure; // by year, then age
    private readonly double[] a, b, k;

    private PoissonLeeCarter(double[][] deaths, double[][] exposure)
    {
        (this.deaths, this.exposure) = (deaths, exposure);
        (a, b, k) = (new double[deaths[0].Length], new double[deaths[0].Length], new double[deaths.Length]);
    }

    private IEnumerable<int> Years => Enumerable.Range(0, k.Length);

    private IEnumerable<int> Ages => Enumerable.Range(0, a.Length);

    public static (double[] A, double[] B, double[] K, double Explained) Fit(
        SortedList<int, DeathRates> observed, double[][] exposure)
    {
        double[][] deaths =
        [
            .. observed.Values.Zip(
                exposure, (rates, lived) => rates.Values.Zip(lived, (m, years) => m * years).ToArray()),
        ];
        var fit = new PoissonLeeCarter(deaths, exposure);
        fit.FitLevels(fit.Ages);
        var withoutChange = fit.Deviance();
        var telling = fit.SettleWherePossible(observed.Keys);
        var meanPace = telling.Average(x => fit.b[x]);
        double[] pace = [.. fit.Ages.Select(x => telling.Contains(x) ? fit.b[x] : meanPace)];
        var (scale, centre) = (pace.Sum(), fit.k.Average());
        pace.Select(own => own / scale).ToArray().CopyTo(fit.b, 0);
        fit.k.Select(index => (index - centre) * scale).ToArray().CopyTo(fit.k, 0);
        fit.FitLevels(fit.Ages);
        return (fit.a, fit.b, fit.k, 1 - (fit.Deviance() / withoutChange));
    }

    /// <summary>
    /// Fits the ages that have a pace of their own, and gives them. Where an age has years without deaths, the
    /// likelihood can rise for ever as its rate there is driven to zero.
    /// </summary>
    private int[] SettleWherePossible(IList<int> years)
    {
        int[] ages = [.. Ages.Where(x => deaths.Count(year => year[x] > 0) >= 3)];
        while (true)
        {
            if (Array.FindIndex(deaths, year => ages.All(x => year[x] == 0)) is >= 0 and var empty)
            {
                throw Require.Refusal(
                    $"{years[empty]} has too few deaths to fit. Join years, or use the rates Regrouped into wider ages.");
            }

            if (Settle(ages))
            {
                return ages;
            }

            ages = ages.Any(HasEmptyYear)
                ? [.. ages.Except([ages.Where(HasEmptyYear).MaxBy(x => Math.Abs(b[x]))])]
                : throw Require.Refusal($"The deaths of {years[0]} to {years[^1]} show no common change to fit.");
        }
    }

    /// <summary>Goodman's method: a Newton step for each index, then for each pace, until nothing moves.</summary>
    private bool Settle(int[] ages)
    {
        Array.Fill(b, 1);
        Array.Clear(k);
        FitLevels(ages);
        for (var round = 0; round < 5000; round++)
        {
            var moved = 0.0;
            foreach (var t in Years)
            {
                moved += Improve(ref k[t], [.. ages.Select(x => (b[x], deaths[t][x], Expected(t, x)))]);
            }

            // Centring keeps a(x) and b(x) from standing in for each other, which would slow the search.
            var centre = k.Average();
            k.Select(index => index - centre).ToArray().CopyTo(k, 0);
            FitLevels(ages);
            if (k.Max() < 1e-10
                || ages.Any(x => Math.Abs(b[x]) * (k.Max() - k.Min()) > WidestLogChange && HasEmptyYear(x)))
            {
                return false;
            }

            foreach (var x in ages)
            {
                moved += Improve(ref b[x], [.. Years.Select(t => (k[t], deaths[t][x], Expected(t, x)))]);
            }

            FitLevels(ages);
            if (!(moved > 1e-9))
            {
                return double.IsFinite(moved) && Math.Abs(ages.Sum(x => b[x])) > 1e-8;
            }
        }

        return false;
    }

    /// <summary>Moves a parameter, changing no log rate by more than 1, and gives the largest such change.</summary>
    private static double Improve(ref double parameter, (double Effect, double Deaths, double Expected)[] cells)
    {
        var step = cells.Sum(cell => cell.Effect * (cell.Deaths - cell.Expected))
            / cells.Sum(cell => cell.Effect * cell.Effect * cell.Expected);
        var change = Math.Abs(step) * cells.Max(cell => Math.Abs(cell.Effect));
        parameter += step / Math.Max(1, change);
        return change;
    }

    private void FitLevels(IEnumerable<int> ages)
    {
        foreach (var x in ages)
        {
            var died = deaths.Sum(year => year[x]);
            a[x] = died > 0
                ? Math.Log(died / Years.Sum(t => exposure[t][x] * Math.Exp(b[x] * k[t])))
                : double.NegativeInfinity;
        }
    }

    private bool HasEmptyYear(int x) => deaths.Any(year => year[x] == 0);

    private double Expected(int t, int x) => exposure[t][x] * Math.Exp(a[x] + (b[x] * k[t]));

    private double Deviance() => 2 * Years.Sum(t => Ages.Sum(x =>
        Expected(t, x) - deaths[t][x]
            + (deaths[t][x] > 0 ? deaths[t][x] * Math.Log(deaths[t][x] / Expected(t, x)) : 0)));
}
