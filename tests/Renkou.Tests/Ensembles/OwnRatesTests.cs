using static Renkou.Tests.EnsembleAgreementTests;

namespace Renkou.Tests;

public class OwnRatesTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Rates_that_follow_a_trajectorys_own_people_replay_in_the_plain_engine(bool wide)
    {
        var start = Simulated.Flat(AgeGrid.FiveYears(), 1000, "north", "south");
        var ensemble =
            (Model(Simulated.Mortality(AgeGrid.Abridged())) with { OwnRates = new TenthsArrive(start.Ages.Count) })
                .Prepare(start, 2040);

        Near.Equal(Enumerable.Range(0, 11).Select(index => start.Total * index / 10),
            AssertAgree(ensemble, 11, wide)[Indicator.NetMigrants].In(2025), 1e-12);
    }

    /// <summary>
    /// In trajectory i, each cell gains i tenths of its people, and fertility and survival fall with i.
    /// </summary>
    private sealed class TenthsArrive(int ages) : IOwnRates
    {
        public IBlockRates<V> ForBlock<V>()
            where V : unmanaged, ILanes<V> => new TenthsArrive<V>(ages);
    }

    private sealed unsafe class TenthsArrive<V>(int ages) : IBlockRates<V>
        where V : unmanaged, ILanes<V>
    {
        private V tenths;

        public void Restart(int first, int count) =>
            tenths = Lanes.Load<V>([.. Enumerable.Range(first, count).Select(index => index / 10.0)]);

        public void Fill(int step, StepRows<V> rows)
        {
            for (var x = 0; x < ages; x++)
            {
                rows.Fertility[x] /= 1 + tenths;
                foreach (var sex in Sexes.Both)
                {
                    rows.Survival(sex)[x] = rows.Survival(sex)[x + 1] = 0.9 / (1 + tenths);
                    rows.Migrants(sex)[x] = rows.People(sex)[x] * tenths;
                }
            }
        }

        public void Dispose()
        {
        }
    }
}
