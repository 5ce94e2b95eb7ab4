namespace Renkou;

/// <summary>Turns each trajectory's total fertility, life expectancies and migration rate into rates by age.</summary>
internal sealed class TrajectoryRates(AgeGrid ages, CoherentLeeCarter mortality, CountryTrajectories paths) : IOwnRates
{
    // This changes a death rate by about 1%, so taking it in a straight line is wrong by about 0.01%.
    private const double LastMove = 0.25;

    public IBlockRates<V> ForBlock<V>()
        where V : unmanaged, ILanes<V> => new BlockRates<V>(ages, mortality, paths);

    private sealed unsafe class BlockRates<V>(AgeGrid ages, CoherentLeeCarter mortality, CountryTrajectories paths)
        : IBlockRates<V>
        where V : unmanaged, ILanes<V>
    {
        private readonly MatchedLifeTables<V> tables = new(mortality, LastMove);
        private readonly int[] into = [.. mortality.Ages.Starts.Select(ages.IndexOf)];
        private readonly double[] mobility = RogersCastro.Standard.RatesOn(ages);
        private readonly int width = ages.StepYears;
        private int first, count;

        public void Restart(int first, int count)
        {
            (this.first, this.count) = (first, count);
            tables.Restart();
        }

        [MethodImpl(Hot)]
        public void Fill(int step, StepRows<V> rows)
        {
            tables.Match(Read(paths.FemaleE0, step), Read(paths.MaleE0, step));
            tables[Sex.Male].FillSurvival(rows.Survival(Sex.Male), into, width);
            tables[Sex.Female].FillSurvival(rows.Survival(Sex.Female), into, width);
            FillFertility(step, rows.Fertility);
            rows.SpreadMigrants(Read(paths.MigrationRate, step) * (width / 1000.0) * rows.Total, mobility);
        }

        public void Dispose() => tables.Dispose();

        [MethodImpl(Inline)]
        private V Read(double[] values, int step) => Load<V>(values.AsSpan((step * paths.Count) + first, count));

        /// <summary>The other ages keep the central rates, which are zero.</summary>
        [MethodImpl(Hot)]
        private void FillFertility(int step, V* rates)
        {
            var agesPerShare = 5 / width;
            for (var lane = 0; lane < V.Count; lane++)
            {
                var trajectory = first + Math.Min(lane, count - 1);
                var (perYear, x) =
                    (paths.Tfr[(step * paths.Count) + trajectory] / 5, ConvergingFertilityPattern.FirstAge / width);
                foreach (var share in paths.Patterns[trajectory][step / agesPerShare])
                {
                    for (var end = x + agesPerShare; x < end; x++)
                    {
                        rates[x].Each()[lane] = share * perYear;
                    }
                }
            }
        }
    }
}
