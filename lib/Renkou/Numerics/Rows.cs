using System.Runtime.CompilerServices;

namespace Renkou;

/// <summary>The kernel's inner loops. A row is one region and sex: a vector of trajectories for each age, youngest first.</summary>
/// <remarks>
/// Loops that change counts OR them into <c>signs</c>, whose sign bits then mark the trajectories that went negative.
/// Sums run in several accumulators because one would wait on its own last addition.
/// </remarks>
internal static unsafe class Rows<T, TLanes>
    where T : unmanaged
    where TLanes : ILanes<T>
{
    // Full optimisation from the first call: a notebook's run can be over before tiered compilation would step in.
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    [MethodImpl(Hot)]
    public static void Fill(T* row, ReadOnlySpan<double> values, in T factor)
    {
        var scale = factor;
        for (var i = 0; i < values.Length; i++)
        {
            row[i] = TLanes.Multiply(TLanes.Of(values[i]), scale);
        }
    }

    [MethodImpl(Hot)]
    public static T Sum(T* row, nint count)
    {
        T a = default, b = default, c = default, d = default;
        nint i = 0;
        for (; i + 4 <= count; i += 4)
        {
            a = TLanes.Add(a, row[i]);
            b = TLanes.Add(b, row[i + 1]);
            c = TLanes.Add(c, row[i + 2]);
            d = TLanes.Add(d, row[i + 3]);
        }

        for (; i < count; i++)
        {
            a = TLanes.Add(a, row[i]);
        }

        return TLanes.Add(TLanes.Add(a, b), TLanes.Add(c, d));
    }

    [MethodImpl(Hot)]
    public static T Dot(T* row, double[] weights)
    {
        T a = default, b = default, c = default, d = default;
        fixed (double* first = weights)
        {
            double* weight = first, end = first + weights.Length;
            for (; weight + 4 <= end; weight += 4, row += 4)
            {
                a = TLanes.MultiplyAdd(row[0], TLanes.Of(weight[0]), a);
                b = TLanes.MultiplyAdd(row[1], TLanes.Of(weight[1]), b);
                c = TLanes.MultiplyAdd(row[2], TLanes.Of(weight[2]), c);
                d = TLanes.MultiplyAdd(row[3], TLanes.Of(weight[3]), d);
            }

            for (; weight < end; weight++, row++)
            {
                a = TLanes.MultiplyAdd(*row, TLanes.Of(*weight), a);
            }
        }

        return TLanes.Add(TLanes.Add(a, b), TLanes.Add(c, d));
    }

    [MethodImpl(Hot)]
    public static void AddMigrants(T* row, double[] migrants, in T factor, ref T signs)
    {
        var (scale, seen) = (factor, signs);
        for (var i = 0; i < migrants.Length; i++)
        {
            var count = TLanes.MultiplyAdd(TLanes.Of(migrants[i]), scale, row[i]);
            row[i] = count;
            seen = TLanes.Or(seen, count);
        }

        signs = seen;
    }

    /// <summary>
    /// Moves each cohort up one group by shared survivorship and adds its migrants. Gives the sum of all groups but the first.
    /// </summary>
    [MethodImpl(Hot)]
    public static T Age(T* row, RegionRates.SexRates rates, in T migrationFactor, ref T signs)
    {
        fixed (double* survival = rates.Mortality, migrants = rates.Migrants)
        {
            // Upwards, the way that the processor fetches rates ahead. Each count is read before the younger cohort takes its place.
            T factor = migrationFactor, younger = *row, sum = default, seen = signs;
            T* cell = row + 1, open = row + rates.Mortality.Length - 1;
            double* s = survival + 1, m = migrants + 1;
            for (; cell + 4 <= open; cell += 4, s += 4, m += 4)
            {
                T a = Next(younger, s, m, factor), b = Next(cell[0], s + 1, m + 1, factor);
                T c = Next(cell[1], s + 2, m + 2, factor), d = Next(cell[2], s + 3, m + 3, factor);
                younger = cell[3];
                cell[0] = a;
                cell[1] = b;
                cell[2] = c;
                cell[3] = d;
                sum = TLanes.Add(sum, TLanes.Add(TLanes.Add(a, b), TLanes.Add(c, d)));
                seen = TLanes.Or(TLanes.Or(TLanes.Or(TLanes.Or(a, b), c), d), seen);
            }

            for (; cell < open; cell++, s++, m++)
            {
                var count = Next(younger, s, m, factor);
                younger = *cell;
                *cell = count;
                sum = TLanes.Add(sum, count);
                seen = TLanes.Or(seen, count);
            }

            var oldest = *open = TLanes.MultiplyAdd(*open, TLanes.Of(rates.WithinOpenGroup), Next(younger, s, m, factor));
            signs = TLanes.Or(seen, oldest);
            return TLanes.Add(sum, oldest);
        }
    }

    /// <summary>
    /// As <see cref="Age"/>, by each trajectory's own life table, whose rates are the central ones times <paramref name="level"/>.
    /// </summary>
    /// <remarks>
    /// With h = m / 2 and a = 1/2, L(x) / l(x) = 1 / (1 + h) and l(x + 1) / L(x) = 1 - h. So S(x) = (1 - h(x - 1)) / (1 + h(x)):
    /// one division for each cell, and no running product. <paramref name="infantsLeft"/> is l(1) / L(0), which has its own a.
    /// </remarks>
    [MethodImpl(Hot)]
    public static T AgeByLifeTable(T* row, RegionRates.SexRates rates, T* level, in T infantsLeft, in T migrationFactor, ref T signs)
    {
        fixed (double* half = rates.Mortality, migrants = rates.Migrants)
        {
            nint age = rates.Mortality.Length - 1;
            T one = TLanes.Of(1), factor = migrationFactor;
            var h = TLanes.Multiply(TLanes.Of(half[age - 1]), level[age - 1]);
            var left = age == 1 ? infantsLeft : TLanes.Subtract(one, h);

            // L(w) / (L(w - 1) + L(w)), with L(w) = l(w) / m(w).
            var survival = TLanes.Divide(left, TLanes.MultiplyAdd(TLanes.Of(2 * half[age]), level[age], left));
            var count = TLanes.MultiplyAdd(TLanes.Add(row[age], row[age - 1]), survival, TLanes.Multiply(TLanes.Of(migrants[age]), factor));
            row[age--] = count;
            T sum = count, seen = TLanes.Or(signs, count);
            for (; age >= 1; age--)
            {
                var younger = TLanes.Multiply(TLanes.Of(half[age - 1]), level[age - 1]);
                left = age == 1 ? infantsLeft : TLanes.Subtract(one, younger);
                count = TLanes.MultiplyAdd(TLanes.Of(migrants[age]), factor,
                    TLanes.Divide(TLanes.Multiply(row[age - 1], left), TLanes.Add(one, h)));
                row[age] = count;
                sum = TLanes.Add(sum, count);
                seen = TLanes.Or(seen, count);
                h = younger;
            }

            signs = seen;
            return sum;
        }
    }

    /// <summary>exp(b(x) k) for every age.</summary>
    [MethodImpl(Hot)]
    public static void MortalityLevel(T* level, double[] response, in T index)
    {
        var k = index;
        for (var age = 0; age < response.Length; age++)
        {
            level[age] = Exponential<T, TLanes>.Of(TLanes.Multiply(TLanes.Of(response[age]), k));
        }
    }

    /// <summary>Moves scaled shares of <paramref name="before"/>, the origin as it stood before any move.</summary>
    [MethodImpl(Hot)]
    public static void Move(T* before, T* origin, T* destination, double[] shares, in T scale)
    {
        var factor = scale;
        for (var age = 0; age < shares.Length; age++)
        {
            var movers = TLanes.Multiply(before[age], TLanes.Multiply(TLanes.Of(shares[age]), factor));
            origin[age] = TLanes.Max(default, TLanes.Subtract(origin[age], movers)); // where all leave, rounding could take more
            destination[age] = TLanes.Add(destination[age], movers);
        }
    }

    /// <summary>One sex and age, summed over regions that lie <paramref name="stride"/> apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T OverRegions(T* cell, nint stride, nint regions)
    {
        var sum = *cell;
        for (nint region = 1; region < regions; region++)
        {
            sum = TLanes.Add(sum, cell[region * stride]);
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Next(T younger, double* survival, double* migrants, T factor) =>
        TLanes.MultiplyAdd(younger, TLanes.Of(*survival), TLanes.Multiply(TLanes.Of(*migrants), factor));
}
