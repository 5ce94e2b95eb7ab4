using System.Runtime.CompilerServices;

namespace Renkou;

/// <summary>The lowest and highest count seen for every step, sex and age, over all regions together.</summary>
internal sealed unsafe class AgeRanges<T, TLanes>
    where T : unmanaged
    where TLanes : ILanes<T>
{
    private readonly Ensemble ensemble;
    private readonly int cells, regions;
    private readonly T[] lowest, highest;

    public AgeRanges(Ensemble ensemble)
    {
        (this.ensemble, cells, regions) = (ensemble, 2 * ensemble.Start.Ages.Count, ensemble.Start.Regions.Count);
        (lowest, highest) = (new T[cells * ensemble.Steps.Length], new T[cells * ensemble.Steps.Length]);
        Array.Fill(lowest, TLanes.Of(double.MaxValue));
    }

    [MethodImpl(Rows<T, TLanes>.Hot)]
    public void Widen(Block<T, TLanes> block, int step)
    {
        var first = block.Row(0);
        for (int cell = 0, at = step * cells; cell < cells; cell++, at++)
        {
            var count = Rows<T, TLanes>.OverRegions(first + cell, cells, regions);
            lowest[at] = TLanes.WhereLess(count, lowest[at], count, lowest[at]);
            highest[at] = TLanes.WhereLess(highest[at], count, count, highest[at]);
        }
    }

    public AgeHistograms ToHistograms() => new(ensemble, AcrossLanes(lowest, Math.Min), AcrossLanes(highest, Math.Max));

    private static double[] AcrossLanes(T[] vectors, Func<double, double, double> pick) => Array.ConvertAll(vectors, vector =>
    {
        var lanes = new Span<double>(&vector, Block<T, TLanes>.Lanes);
        var picked = lanes[0];
        foreach (var value in lanes)
        {
            picked = pick(picked, value);
        }

        return picked;
    });
}
