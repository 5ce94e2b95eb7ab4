namespace Renkou.Data;

/// <summary>
/// The years at which a projection takes the values in force: its steps' starts, and perhaps every year after them.
/// </summary>
internal sealed record YearsInUse(IReadOnlyList<int> Starts, bool AndLater = false)
{
    /// <summary>
    /// Those of a table's years that come into force. If none does, its first, so that a message can name it.
    /// </summary>
    public HashSet<int> Among(IEnumerable<int> listed)
    {
        int[] years = [.. listed.Distinct().Order()];
        HashSet<int> used =
        [
            .. Starts.Select(start => Array.BinarySearch(years, start) is var at && at >= 0 ? at : ~at - 1)
                .Where(at => at >= 0).Select(at => years[at]),
            .. years.Where(year => AndLater && year > Starts[^1]),
        ];
        return used.Count > 0 ? used : [.. years.Take(1)];
    }
}
