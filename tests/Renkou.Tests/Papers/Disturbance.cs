using System.Globalization;
using System.Runtime.CompilerServices;
using Renkou.Data;

namespace Renkou.Tests;

/// <summary>
/// Moves China's figures and the papers' tables by up to 0.2%, inside a kernel. It lives in the tests, so the product has no
/// switch that could turn it on.
/// </summary>
internal static class Disturbance
{
    private const double Most = 0.002;
    private const double LastLabel = 2200;

    /// <summary>The code of a cell that loads this assembly into the kernel and disturbs the kernel's own copy of the tables.</summary>
    public static string Cell => $"""
        System.Runtime.Loader.AssemblyLoadContext.Default.LoadFromAssemblyPath(@"{typeof(Disturbance).Assembly.Location}")
            .GetType("{typeof(Disturbance).FullName}").GetMethod("{nameof(Apply)}").Invoke(null, null);
        """;

    public static void Apply()
    {
        var random = new Random(1);
        foreach (var folder in PaperRecord.All.Select(paper => paper.Folder).Prepend("china"))
        {
            foreach (var name in BundledTable.Names(folder).Where(name => name.Split('-')[0] is not ("claims" or "exhibits")))
            {
                Disturb(Rows(BundledTable.Open(folder, name)), random);
            }
        }
    }

    private static void Disturb(string[][] rows, Random random)
    {
        for (var column = 0; column < rows[0].Length; column++)
        {
            string[][] filled = [.. rows.Where(row => row[column].Length > 0)];
            double[] values =
                [.. filled.Select(row => double.TryParse(row[column], CultureInfo.InvariantCulture, out var value) ? value : double.NaN)];

            // Text names a row, and so do years, ages and birth orders.
            if (!values.Any(double.IsNaN) && !values.All(value => double.IsInteger(value) && value <= LastLabel))
            {
                foreach (var (row, value) in filled.Zip(values))
                {
                    row[column] = (value * (1 + (Most * ((2 * random.NextDouble()) - 1)))).ToString("R", CultureInfo.InvariantCulture);
                }
            }
        }
    }

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "rows")]
    private static extern ref string[][] Rows(BundledTable table);
}
