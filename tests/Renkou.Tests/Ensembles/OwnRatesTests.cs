using static Renkou.Tests.EnsembleAgreementTests;

namespace Renkou.Tests;

public class OwnRatesTests
{
    [Theory]
    [InlineData(128)]
    [InlineData(512)]
    public void Rates_that_follow_a_trajectorys_own_people_replay_in_the_plain_engine(int bits)
    {
        var start = Simulated.Flat(AgeGrid.FiveYears(), 1000, "north", "south");
        var ensemble = (Model(Simulated.Mortality(AgeGrid.Abridged())) with { OwnRates = new TenthsArrive() }).Prepare(start, 2040);

        Near.Equal(Enumerable.Range(0, 11).Select(index => start.Total * index / 10),
            AssertAgree(ensemble, 11, bits)[Indicator.NetMigrants].In(2025), 1e-12);
    }

    /// <summary>In trajectory i, each cell gains i tenths of its people, and fertility and survival fall with i.</summary>
    private sealed class TenthsArrive : IOwnRates
    {
        public IBlockRates<T> ForBlock<T, TLanes>(int seed)
            where T : unmanaged
            where TLanes : ILanes<T> => new TenthsArrive<T, TLanes>();
    }

    private sealed unsafe class TenthsArrive<T, TLanes> : IBlockRates<T>
        where T : unmanaged
        where TLanes : ILanes<T>
    {
        private T tenths;

        public void Restart(ReadOnlySpan<int> trajectories)
        {
            T values = default;
            for (var lane = 0; lane < trajectories.Length; lane++)
            {
                ((double*)&values)[lane] = trajectories[lane] / 10.0;
            }

            tenths = values;
        }

        public void Fill(int step, int region, StepRows<T> rows)
        {
            var divisor = TLanes.Add(TLanes.Of(1), tenths);
            for (var age = 0; age < rows.Ages; age++)
            {
                rows.Fertility[age] = TLanes.Divide(rows.Fertility[age], divisor);
                rows.Survival(Sex.Male)[age + 1] = TLanes.Divide(rows.Survival(Sex.Male)[age + 1], divisor);
                rows.Migrants(Sex.Male)[age] = TLanes.Multiply(rows.People(Sex.Male)[age], tenths);
                rows.Migrants(Sex.Female)[age] = TLanes.Multiply(rows.People(Sex.Female)[age], tenths);
            }
        }

        public void Dispose()
        {
        }
    }
}
