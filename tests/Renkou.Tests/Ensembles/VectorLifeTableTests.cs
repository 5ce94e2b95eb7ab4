using CsCheck;

namespace Renkou.Tests;

/// <summary>Ensembles and forecasts build their life tables on vectors, by the rules of the plain one.</summary>
public class VectorLifeTableTests
{
    private static readonly Gen<AgeGrid> Grids = Gen.OneOf(
        AgeGrid.SingleYears(110), AgeGrid.Abridged(130), AgeGrid.FiveYears(85),
        AgeGrid.FromStarts([0, 10, 20, 45, 70, 90]),
        AgeGrid.FromStarts([0, 20, 60]), AgeGrid.FromStarts([0, 1, 15, 100]));

    [Fact]
    public unsafe void Each_lane_is_the_plain_life_table_at_any_ages_and_level() =>
        Gen.Select(Grids, Gen.Enum<Sex>(), Gen.Double[-3, 7].Array[8]).ForAll((ages, sex, levels) =>
        {
            var usual = Simulated.Mortality(ages)[sex];
            var rates = Array.ConvertAll(levels, level => usual.Map((_, m) => Math.Min(3, m * Math.Exp(level))));
            using var table = new VectorLifeTable<Lanes512>(ages.Count);
            for (var x = 0; x < ages.Count; x++)
            {
                table.Rates[x] = Lanes.Load<Lanes512>([.. rates.Select(one => one.Values[x])]);
                table.LogRates[x] = Lanes512.Log(table.Rates[x]);
            }

            table.Build(sex, ClosedGroup.Of(ages));
            Assert.All(rates, (one, lane) => Near.Equal(
                one.LifeTable().PersonYears, ages.Select((_, x) => table.PersonYears[x].Each()[lane]), 1e-12, 1e-14));
        });
}
