namespace Renkou;

/// <summary>
/// The fused kernel's inner loops, each over one region and sex. They OR the counts into <c>signs</c>, whose sign bits
/// then mark the trajectories that went negative.
/// </summary>
internal static unsafe class FusedRows<V>
    where V : unmanaged, ILanes<V>
{
    [MethodImpl(Hot)]
    public static void AddMigrants(V* row, double[] migrants, in V factor, ref V signs)
    {
        V scale = factor, seen = signs;
        for (var x = 0; x < migrants.Length; x++)
        {
            seen |= row[x] = V.MultiplyAdd(migrants[x], scale, row[x]);
        }

        signs = seen;
    }

    /// <summary>
    /// Moves each cohort up one group by shared survivorship and adds its migrants. Gives the sum of all groups but the
    /// first.
    /// </summary>
    [MethodImpl(Hot)]
    public static V Age(V* row, RegionRates.SexRates rates, in V migrationFactor, ref V signs)
    {
        fixed (double* survival = rates.Mortality, migrants = rates.Migrants)
        {
            // Upwards, as the processor fetches rates ahead. Each count is read before the younger cohort replaces it.
            V factor = migrationFactor, younger = *row, sum = 0, seen = signs;
            V* cell = row + 1, open = row + rates.Mortality.Length - 1;
            double* s = survival + 1, m = migrants + 1;
            for (var last = open - 4; cell <= last; cell += 4, s += 4, m += 4)
            {
                V a = m[0] * factor, b = m[1] * factor, c = m[2] * factor, d = m[3] * factor;
                a = V.MultiplyAdd(younger, s[0], a);
                b = V.MultiplyAdd(cell[0], s[1], b);
                c = V.MultiplyAdd(cell[1], s[2], c);
                d = V.MultiplyAdd(cell[2], s[3], d);
                younger = cell[3];
                cell[0] = a;
                cell[1] = b;
                cell[2] = c;
                cell[3] = d;
                sum += a + b + (c + d);
                seen = V.Or(V.Or(a, b, c), d, seen);
            }

            for (; cell < open; cell++, s++, m++)
            {
                var count = V.MultiplyAdd(younger, *s, *m * factor);
                younger = *cell;
                *cell = count;
                sum += count;
                seen |= count;
            }

            var oldest = *open = V.MultiplyAdd(*open, rates.WithinOpenGroup, V.MultiplyAdd(younger, *s, *m * factor));
            signs = seen | oldest;
            return sum + oldest;
        }
    }

    /// <summary>As <see cref="Age"/>, where the death rates are the central ones times each lane's level.</summary>
    /// <remarks>
    /// With h = m / 2 and a = 1/2, L(x) / l(x) = 1 / (1 + h) and l(x + 1) / L(x) = 1 - h. So the life table cancels to
    /// S(x) = (1 - h(x - 1)) / (1 + h(x)): one division for each cell, and no running product.
    /// <paramref name="infantsLeft"/> is l(1) / L(0), which has its own a.
    /// </remarks>
    [MethodImpl(Hot)]
    public static V AgeByRates(
        V* row, RegionRates.SexRates rates, V* level, in V infantsLeft, in V migrationFactor, ref V signs)
    {
        fixed (double* half = rates.Mortality, migrants = rates.Migrants)
        {
            nint x = rates.Mortality.Length - 1;
            V factor = migrationFactor, h = half[x - 1] * level[x - 1], left = x == 1 ? infantsLeft : 1 - h;

            // L(w) / (L(w - 1) + L(w)), with L(w) = l(w) / m(w).
            var survival = left / V.MultiplyAdd(2 * half[x], level[x], left);
            var count = row[x] = V.MultiplyAdd(row[x] + row[x - 1], survival, migrants[x] * factor);
            V sum = count, seen = signs | count;
            V* cell = row + x - 1, younger = level + x - 2;
            for (double* rate = half + x - 2, net = migrants + x - 1; cell > row + 1; cell--, younger--, rate--, net--)
            {
                V before = *younger * *rate, survivors = cell[-1] * (1 - before) / (1 + h);
                count = *cell = V.MultiplyAdd(factor, *net, survivors);
                sum += count;
                seen |= count;
                h = before;
            }

            if (x > 1)
            {
                count = row[1] = V.MultiplyAdd(factor, migrants[1], *row * infantsLeft / (1 + h));
                sum += count;
                seen |= count;
            }

            signs = seen;
            return sum;
        }
    }
}
