namespace Renkou.Cli;

/// <summary>One page of the book. The title and the body are HTML.</summary>
internal sealed record Page(
    string FileName, string Number, string Title, string Body, IEnumerable<PageText.Heading> Sections)
{
    /// <summary>The executed notebook that the page offers for download, if it has one.</summary>
    public string? Notebook { get; init; }

    /// <summary>The name of the page's group in the contents, as plain text.</summary>
    public string Part { get; init; } = "";

    public string Address => Uri.EscapeDataString(FileName);

    public bool HasCharts => Body.Contains("class=\"renkou-chart\"", StringComparison.Ordinal)
        || Body.Contains(Gallery.Undrawn, StringComparison.Ordinal);
}
