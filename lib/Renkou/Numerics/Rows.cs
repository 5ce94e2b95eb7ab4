namespace Renkou;

/// <summary>
/// Loops over a row of vectors. A sum runs in four parts, because one would wait on its last addition.
/// </summary>
internal static unsafe class Rows<V>
    where V : unmanaged, ILanes<V>
{
    [MethodImpl(Hot)]
    public static void Fill(V* row, ReadOnlySpan<double> values, in V factor)
    {
        var scale = factor;
        for (var i = 0; i < values.Length; i++)
        {
            row[i] = values[i] * scale;
        }
    }

    [MethodImpl(Hot)]
    public static V Sum(V* row, nint count)
    {
        V a = 0, b = 0, c = 0, d = 0;
        nint i = 0;
        for (; i + 4 <= count; i += 4)
        {
            a += row[i];
            b += row[i + 1];
            c += row[i + 2];
            d += row[i + 3];
        }

        for (; i < count; i++)
        {
            a += row[i];
        }

        return a + b + (c + d);
    }

    [MethodImpl(Hot)]
    public static V Dot(V* row, double[] weights)
    {
        V a = 0, b = 0, c = 0, d = 0;
        fixed (double* first = weights)
        {
            double* weight = first, end = first + weights.Length;
            for (; weight + 4 <= end; weight += 4, row += 4)
            {
                a = V.MultiplyAdd(row[0], weight[0], a);
                b = V.MultiplyAdd(row[1], weight[1], b);
                c = V.MultiplyAdd(row[2], weight[2], c);
                d = V.MultiplyAdd(row[3], weight[3], d);
            }

            for (; weight < end; weight++, row++)
            {
                a = V.MultiplyAdd(*row, *weight, a);
            }
        }

        return a + b + (c + d);
    }

    /// <summary>exp of each of at least one value.</summary>
    [MethodImpl(Hot)]
    public static void FillExp(V* row, V* logs, nint count)
    {
        // The compiler lifts the series' constants out of a loop this long only if it tests at its end.
        nint x = 0;
        do
        {
            row[x] = Exp(logs[x]);
        }
        while (++x < count);
    }

    /// <summary>Likewise exp(b(x) k).</summary>
    [MethodImpl(Hot)]
    public static void FillExp(V* row, double[] b, in V index)
    {
        var (k, x) = (index, 0);
        do
        {
            row[x] = Exp(b[x] * k);
        }
        while (++x < b.Length);
    }
}
