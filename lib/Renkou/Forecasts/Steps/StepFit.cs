using static Renkou.CountryVectors;
using V = Renkou.NativeLanes;

namespace Renkou;

/// <summary>A fitted model of steps: its posterior, and what its past errors say.</summary>
internal sealed class StepFit
{
    private const int DrawsForErrors = 16;

    public StepFit(Posterior posterior, StepTable table, ErrorLaw law)
    {
        (Posterior, Table, Law) = (posterior, table, law);
        Correlation = law.SharedShocks ? CorrelationOf(Errors()) : 0;
    }

    public Posterior Posterior { get; }

    public StepTable Table { get; }

    public ErrorLaw Law { get; }

    /// <summary>The correlation between two countries' errors in one period.</summary>
    public double Correlation { get; }

    /// <summary>A country's place in the posterior, and its past.</summary>
    public (int Index, PeriodSeries Past) Find(string country)
    {
        var index = Posterior.IndexOf(country);
        return (index, Table.Countries[index]);
    }

    /// <summary>Every step's error, averaged over some draws.</summary>
    public IEnumerable<(ObservedStep Step, double Value)> Errors()
    {
        var (model, mean) = (Posterior.Model, new V[Table.From.Length]);
        var (likelihood, own) = ((StepLikelihood)model.NewLikelihood(model), new V[Table.Blocks * model.Own.Length]);
        foreach (var draw in Enumerable.Range(0, DrawsForErrors).Select(Posterior.DrawFor))
        {
            for (var country = 0; country < model.Countries.Length; country++)
            {
                for (var k = 0; k < model.Own.Length; k++)
                {
                    own.At(country, k, model.Own.Length) = Posterior.OwnAt(draw, country)[k];
                }
            }

            likelihood.SetOwn(own);
            likelihood.SetShared(Posterior.SharedAt(draw));
            mean = [.. mean.Zip(likelihood.Errors(), (sum, error) => sum + (error / DrawsForErrors))];
        }

        return Table.Read(mean);
    }

    /// <summary>
    /// From how often two errors of one period share their sign, which no outlier can sway (Sheppard's formula).
    /// </summary>
    private static double CorrelationOf(IEnumerable<(ObservedStep Step, double Value)> errors)
    {
        var periods = errors.GroupBy(error => error.Step.Year, error => error.Value > 0 ? 1.0 : -1)
            .Select(signs => (Count: (double)signs.Count(), Sum: signs.Sum())).ToArray();
        var pairs = periods.Sum(period => period.Count * (period.Count - 1));
        var agreement = pairs > 0 ? periods.Sum(period => (period.Sum * period.Sum) - period.Count) / pairs : 0;
        return Math.Max(0, Math.Sin(Math.PI / 2 * agreement));
    }
}
