using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Renkou;

/// <summary>Turns each trajectory's total fertility, life expectancies and migration rate into rates by age, on the vector path.</summary>
internal sealed class TrajectoryRates(AgeGrid ages, CoherentLeeCarter mortality, CountryTrajectories paths) : IOwnRates
{
    // This changes a death rate by about 1%, so taking it in a straight line is wrong by about 0.01%.
    private const double LastMove = 0.25;

    public IBlockRates<T> ForBlock<T, TLanes>(int seed)
        where T : unmanaged
        where TLanes : ILanes<T> => new BlockRates<T, TLanes>(ages, mortality, paths);

    private sealed unsafe class BlockRates<T, TLanes>(AgeGrid ages, CoherentLeeCarter mortality, CountryTrajectories paths) : IBlockRates<T>
        where T : unmanaged
        where TLanes : ILanes<T>
    {
        private readonly MatchedLifeTables<T, TLanes> tables = new(mortality, LastMove);
        private readonly int[] trajectories = new int[sizeof(T) / sizeof(double)];
        private readonly int rowsInFirstGroup = mortality.Ages.Boundary(ages.StepYears);
        private readonly double[] mobility = [.. RogersCastro.Standard.RatesOn(ages)];
        private readonly int width = ages.StepYears;
        private bool areInARow;

        public void Restart(ReadOnlySpan<int> trajectories)
        {
            trajectories.CopyTo(this.trajectories);
            areInARow = true;
            for (var lane = 1; lane < trajectories.Length; lane++)
            {
                areInARow &= trajectories[lane] == trajectories[0] + lane;
            }

            tables.Restart();
        }

        [MethodImpl(Rows<T, TLanes>.Hot)]
        public void Fill(int step, int region, StepRows<T> rows)
        {
            tables.Match(Gather(paths.FemaleE0, step), Gather(paths.MaleE0, step));
            FillSurvival(tables.PersonYears(Sex.Male), rows.Survival(Sex.Male), rows.Ages);
            FillSurvival(tables.PersonYears(Sex.Female), rows.Survival(Sex.Female), rows.Ages);
            FillFertility(step, rows.Fertility);
            FillMigrants(Gather(paths.MigrationRate, step), rows);
        }

        public void Dispose() => tables.Dispose();

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private T Gather(double[] values, int step)
        {
            if (areInARow)
            {
                return MemoryMarshal.Read<T>(MemoryMarshal.AsBytes(values.AsSpan((step * paths.Count) + trajectories[0])));
            }

            T vector = default;
            for (var lane = 0; lane < trajectories.Length; lane++)
            {
                ((double*)&vector)[lane] = values[(step * paths.Count) + trajectories[lane]];
            }

            return vector;
        }

        /// <summary>As <see cref="SurvivalRatios.FromPersonYears"/>.</summary>
        [MethodImpl(Rows<T, TLanes>.Hot)]
        private void FillSurvival(T* personYears, T* survival, int groups)
        {
            // Only the first group and the open one can hold several of the table's.
            T younger = Rows<T, TLanes>.Sum(personYears, rowsInFirstGroup);
            survival[0] = TLanes.Divide(younger, TLanes.Of(width));
            var (row, open) = (rowsInFirstGroup, groups - 1);
            for (var group = 1; group < open; group++, row++)
            {
                survival[group] = TLanes.Divide(personYears[row], younger);
                younger = personYears[row];
            }

            var oldest = Rows<T, TLanes>.Sum(personYears + row, mortality.Ages.Count - row);
            survival[groups] = survival[open] = TLanes.Divide(oldest, TLanes.Add(younger, oldest));
        }

        /// <summary>The other ages keep the central rates, which are zero.</summary>
        [MethodImpl(Rows<T, TLanes>.Hot)]
        private void FillFertility(int step, T* rates)
        {
            var (perShare, lanes) = (5 / width, trajectories.Length);
            var first = rates + (ConvergingFertilityPattern.FirstAge / width);
            for (var lane = 0; lane < lanes; lane++)
            {
                var shares = paths.Patterns[trajectories[lane]][step / perShare];
                var perYear = paths.Tfr[(step * paths.Count) + trajectories[lane]] / 5;
                var cell = (double*)first + lane;
                foreach (var share in shares)
                {
                    for (var age = 0; age < perShare; age++, cell += lanes)
                    {
                        *cell = share * perYear;
                    }
                }
            }
        }

        /// <summary>As <see cref="RogersCastro.Spread"/>: by the people of each age, and how much that age moves.</summary>
        [MethodImpl(Rows<T, TLanes>.Hot)]
        private void FillMigrants(T perThousand, StepRows<T> rows)
        {
            T* men = rows.People(Sex.Male), women = rows.People(Sex.Female);
            T* male = rows.Migrants(Sex.Male), female = rows.Migrants(Sex.Female);
            var people = TLanes.Add(Rows<T, TLanes>.Sum(men, rows.Ages), Rows<T, TLanes>.Sum(women, rows.Ages));
            var mobile = TLanes.Add(Rows<T, TLanes>.Dot(men, mobility), Rows<T, TLanes>.Dot(women, mobility));
            var migrants = TLanes.Multiply(TLanes.Multiply(perThousand, TLanes.Of(width / 1000.0)), people);
            var scale = TLanes.WhereLess(default, mobile, TLanes.Divide(migrants, mobile), default);
            for (var age = 0; age < mobility.Length; age++)
            {
                var share = TLanes.Multiply(scale, TLanes.Of(mobility[age]));
                (male[age], female[age]) = (TLanes.Multiply(men[age], share), TLanes.Multiply(women[age], share));
            }
        }
    }
}
