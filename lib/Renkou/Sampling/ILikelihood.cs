using V = Renkou.NativeLanes;

namespace Renkou;

/// <summary>
/// Every country's log likelihood. A move changes the countries' own parameters or the shared ones, never both, so what
/// depends on the others is kept.
/// </summary>
internal interface ILikelihood
{
    /// <summary>For each block of countries, one vector for each country parameter.</summary>
    void SetOwn(V[] own);

    void SetShared(ReadOnlySpan<double> shared);

    /// <summary>Fills one vector for each block, with zero in the lanes left over.</summary>
    void Score(V[] logLikelihood);
}

/// <summary>A likelihood written for one country at a time.</summary>
internal sealed class ScalarLikelihood(HierarchicalModel model, CountryLogLikelihood ofCountry) : ILikelihood
{
    private readonly double[] ofOne = new double[model.Own.Length],
        ofAll = new double[model.World.Length - (2 * model.Own.Length)];
    private V[] table = [];

    public void SetOwn(V[] own) => table = own;

    public void SetShared(ReadOnlySpan<double> shared) => shared.CopyTo(ofAll);

    public void Score(V[] logLikelihood)
    {
        for (var country = 0; country < model.Countries.Length; country++)
        {
            for (var k = 0; k < ofOne.Length; k++)
            {
                ofOne[k] = table.At(country, k, ofOne.Length);
            }

            logLikelihood.At(country) = ofCountry(country, ofOne, ofAll);
        }
    }
}
