namespace Renkou.Tests;

/// <summary>The life table with the a(x) of Ševčíková and others (2016), written out plainly.</summary>
internal static class PublishedLifeTable
{
    public static LifeTable Of(DeathRates rates)
    {
        var (m, isMale, open) = (rates.Values, rates.Sex == Sex.Male, rates.Ages.Count - 1);
        return new(rates, rates.Ages.Select((group, x) => Math.Min(0.999 / m[x], group switch
        {
            { Start: 0 } => SeparationFactors.Factor(rates.Sex, group, Math.Min(1, m[0]), 0, 0),
            { Width: 4 } when m[0] >= 0.107 => isMale ? 1.352 : 1.361,
            { Width: 4 } => isMale ? 1.651 - (2.816 * m[0]) : 1.522 - (1.518 * m[0]),
            { Start: >= 15, Width: 5 } => Math.Clamp(Greville(x, Math.Min(x, open - 2)), group.Start >= 45 ? 0.97 : 0, 5),
            _ => (group.Width ?? 0) / 2.0,
        })));

        double Greville(int x, int centre) => 2.5 - (25.0 / 12 * (m[x] - (0.1 * Math.Log(m[centre + 1] / m[centre - 1]))));
    }
}
