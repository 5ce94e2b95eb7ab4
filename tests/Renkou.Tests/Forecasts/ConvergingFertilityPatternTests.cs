using CsCheck;
using Renkou.Data;

namespace Renkou.Tests;

public class ConvergingFertilityPatternTests
{
    [SkippableFact]
    public void The_shares_equal_bayesPops()
    {
        var reference = OutsideFiles.Reference("bayespop_pasfr_convergence");
        var global = Rates(reference.Numbers("inputs.global_norm_percent"));
        Assert.All(reference.At("inputs.cases").AsArray().Zip(reference.At("expected.cases").AsArray()), pair =>
        {
            var (observed, tfr) = (pair.First!.Rows("observed_percent_rows_by_last_3_periods"), pair.First!.Numbers("tfr"));
            var rates = new ConvergingFertilityPattern(Rates(observed[2]), Rates(observed[0]), global)
                .Along(tfr[..14], tfr[14..], pair.First!.Number("median_tfr_last_period"));
            Near.Equal(
                pair.Second!.Rows("share_rows_by_period").SelectMany(row => row), rates.SelectMany(ConvergingFertilityPattern.SharesOf),
                absolute: reference.Number("tolerance.absolute"));
        });

        static FertilityRates Rates(double[] percentages) => FertilityRates.FromAge(15, percentages.Select(percent => percent / 500), 5);
    }

    [Fact]
    public void Any_path_keeps_its_total_fertility()
    {
        var world = UnitedNations.World;
        Gen.Select(Gen.Int[0, world.Count - 1], Gen.Double[0.5, 8].Array[1, 36]).ForAll((index, path) =>
        {
            var country = world[index];
            var pattern = new ConvergingFertilityPattern(country.Fertility[2020], country.Fertility[2010], world["Spain"].Fertility[2020]);
            Near.Equal(path, pattern.Along(country.Tfr.Values, path, 1.7).Select(rates => rates.Total), relative: 1e-12);
        });
    }
}
