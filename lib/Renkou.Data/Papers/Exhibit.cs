namespace Renkou.Data;

/// <summary>
/// A paper's figure or table, with the notebook that rebuilds it, or an empty notebook and the reason why none can.
/// </summary>
internal sealed record Exhibit(string Paper, string Name, string Title, string Notebook, string Reason)
{
    /// <summary>The id of the caption in the notebook's page: <c>two-child-figure-3</c>.</summary>
    public string Anchor =>
        $"{Paper}-{string.Concat(Name.Select(letter => char.IsLetterOrDigit(letter) ? char.ToLowerInvariant(letter) : '-'))}";
}
