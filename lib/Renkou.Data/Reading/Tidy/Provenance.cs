namespace Renkou.Data;

/// <summary>What reading found out about a table, which its rows have no place for.</summary>
/// <param name="Readings">What was read from each file, and how.</param>
/// <param name="Notes">What was inferred.</param>
/// <param name="Warnings">What is in doubt.</param>
/// <param name="Periods">The <see cref="Meaning.Years"/> of each year and region.</param>
/// <param name="IsStrict">Whether a later doubt is to be refused too.</param>
internal sealed record Provenance(
    string[] Readings, string[] Notes, string[] Warnings, Dictionary<SeriesKey, int?> Periods, bool IsStrict)
{
    public static readonly Provenance None = new([], [], [], [], false);

    public Provenance And(Provenance other) => new(
        [.. Readings, .. other.Readings], [.. Notes, .. other.Notes], [.. Warnings, .. other.Warnings],
        Periods.UnionBy(other.Periods, period => period.Key).ToDictionary(), IsStrict || other.IsStrict);

    /// <summary>The years that a year's and a region's migrants are counted over, or null for a step.</summary>
    public int? YearsOf(SeriesKey key) =>
        Periods.GetValueOrDefault(key with { Sex = null }) is > 0 and var years ? years : null;
}
