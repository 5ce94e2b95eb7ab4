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
    public static bool AreIn(List<Variable> columns, Quantity quantity)
    {
        var named = columns.GroupBy(variable => variable.Heading.Rest).ToList();
        return named.Count > 1 && (columns.TrueForAll(IsTitledSo)
            || Are(named.Select(group => group.First().Name))
            || (quantity == Quantity.Population && 2 * named.Count(group => group.All(LacksChildren)) >= named.Count));
    }

    /// <summary>Whether half of several labels name kinds of people.</summary>
    public static bool Are(IEnumerable<string> labels) =>
        labels.Where(label => label != "" && !Vocabulary.IsTotal(LabelText.Key(label))).Distinct()
            .ToList() is { Count: > 1 } all
        && 2 * all.Count(AreNamedIn) >= all.Count;

    public static bool AreNamedIn(string text) =>
        Vocabulary.Mentions(text, "category") && !Vocabulary.Mentions(text, "column region", "likely region");

    // The breakdown that a title names may also run down a column of labels.
    private static bool IsTitledSo(Variable variable) =>
        variable.Block.Title.IsByCategory && !variable.Block.Header[ColumnRole.Other].Any();

    private static bool LacksChildren(Variable variable)
    {
        if (RowLabels.AgeColumnOf(variable) is not { } ages)
        {
            return false;
        }
        var counts = variable.Rows.Take(Limits.OldestAge).ToLookup(
            row => AgeLabel.Parse(row[ages.Index].Text) is { IsGroup: true, To: < SchoolAge },
            row => NumberText.Parse(row[variable.Column.Index]));
        return counts.Contains(true) && counts[true].All(count => count.Kind == NumberKind.Nil || count.WithPoint == 0)
            && counts[false].Any(count => double.MaxNumber(count.WithPoint, count.WithComma) >= Many);
    }
}
