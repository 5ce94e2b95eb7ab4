namespace Renkou.Data;

/// <summary>
/// Tells columns that divide people by schooling, marriage or the like from columns that divide them by place.
/// </summary>
internal static class Categories
{
    // No place with this many people in one age group is without small children.
    private const int Many = 500, SchoolAge = 5;

    /// <summary>
    /// Whether the title, the headings' words or the numbers show that columns with unknown headings are no regions.
    /// </summary>
    public static bool AreIn(List<Candidate> columns, Quantity quantity)
    {
        var named = columns.GroupBy(candidate => candidate.Heading.Rest).ToList();
        return named.Count > 1 && (columns.TrueForAll(IsTitledSo)
            || Vocabulary.NameCategories(named.Select(group => group.First().Name))
            || (quantity == Quantity.Population && 2 * named.Count(group => group.All(LacksChildren)) >= named.Count));
    }

    // The breakdown that a title names may also run down a column of labels.
    private static bool IsTitledSo(Candidate candidate) =>
        candidate.Block.Title.IsByCategory && !candidate.Block.Header[ColumnRole.Other].Any();

    private static bool LacksChildren(Candidate candidate)
    {
        if (candidate.AgeColumn is not { } ages)
        {
            return false;
        }
        var counts = candidate.Rows.Take(AgeLabel.Oldest).ToLookup(
            row => AgeLabel.Parse(row[ages.Index].Text) is { IsGroup: true, To: < SchoolAge },
            row => NumberText.Parse(row[candidate.Column.Index]));
        return counts.Contains(true) && counts[true].All(count => count.Kind == NumberKind.Nil || count.WithPoint == 0)
            && counts[false].Any(count => double.MaxNumber(count.WithPoint, count.WithComma) >= Many);
    }
}
