using MathNet.Numerics.LinearAlgebra;

namespace Renkou.Data;

/// <summary>Single ages for city, town and rural, where a census has published them for the nation alone.</summary>
internal static class RegionalAges
{
    // Each round gains about two digits, as the first guess is already close: seven reach the precision of a double.
    private const int Rounds = 20;

    /// <summary>
    /// Iterative proportional fitting: the regions add up to the nation at each single age, and each to its own
    /// published groups.
    /// </summary>
    public static Population Fit(int year)
    {
        var nation = new CensusRegion(year, CensusRegion.Nation).Population();
        CensusRegion[] regions = [.. China.CityTownRural.Select(region => new CensusRegion(year, region))];
        Population[] groups = [.. regions.Select(region => region.AgeGroups())];
        var (males, females) = (Fitted(Sex.Male), Fitted(Sex.Female));
        return Population.Combine(
            China.CityTownRural.Select(
                (name, r) => new Population(year, nation.Ages, males.Row(r), females.Row(r), name)));

        Matrix<double> Fitted(Sex sex)
        {
            var counts =
                Matrix<double>.Build.DenseOfRowArrays(regions.Select(region => FirstGuess(region.MeanPopulation(sex))));
            var byAge = Vector<double>.Build.Dense(nation.ByAge(sex));
            var byGroup = Matrix<double>.Build.DenseOfRowArrays(groups.Select(region => region.ByAge(sex)));
            var inGroup = Matrix<double>.Build.Dense(
                byAge.Count, byGroup.ColumnCount, (x, g) => groups[0].Ages.IndexOf(x) == g ? 1 : 0);
            for (var round = 0; round < Rounds; round++)
            {
                counts =
                    counts.PointwiseMultiply(byGroup.PointwiseDivide(counts * inGroup).TransposeAndMultiply(inGroup));
                counts *= Matrix<double>.Build.DiagonalOfDiagonalVector(byAge.PointwiseDivide(counts.ColumnSums()));
            }

            return counts;
        }
    }

    // Those aged x on census day spent the year before it partly at x - 1 and partly at x.
    private static double[] FirstGuess(double[] mean) =>
        [.. mean.Select((atX, x) => (mean[Math.Max(0, x - 1)] + atX) / 2)];
}
