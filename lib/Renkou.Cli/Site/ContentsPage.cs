namespace Renkou.Cli;

/// <summary>The book's first page: how the papers fared, a short course, and the chapters by part.</summary>
internal sealed class ContentsPage(string title, string welcome, IReadOnlyList<Chapter> chapters)
{
    public ClaimsPage? Audit { get; init; }

    public Page? Gallery { get; init; }

    public IReadOnlyList<string> Downloads { get; init; } = [];

    public string Body => $"""
        <h1 class="cover">{title}</h1>
        <p class="welcome">{welcome}</p>
        {(Audit is null ? "" : $"""<div class="findings">{Audit.Summary}{Audit.Tally}<p>{Ways}</p></div>""")}
        {Course}
        {Html.Each(chapters.GroupBy(chapter => chapter.Part), Part)}
        {(Downloads.Count == 0 ? "" : $"<h2>Files</h2><p>{string.Join(", ", Downloads.Select(Download))}</p>")}
        """;

    private string Ways => $"""<a class="button" href="{ClaimsPage.FileName}">Every claim, with its verdict</a>"""
        + (Gallery is null ? "" : $""" <a class="button" href="{Gallery.Address}">Every figure, with its code</a>""");

    private string Course => !chapters.Any(chapter => chapter.IsInCourse) ? "" : $"""
        <h2>A short course</h2>
        <p>If time is short, take these chapters in this order.</p>
        <ol class="course">{Html.Each(chapters.Where(chapter => chapter.IsInCourse), chapter => $"<li>{Link(chapter, "")}</li>")}</ol>
        """;

    private static string Download(string name) => $"""<a href="{Uri.EscapeDataString(name)}">{Html.Text(name)}</a>""";

    private static string Link(Chapter chapter, string more) =>
        $"""<a href="{Html.PageOf(chapter.Stem)}"><b>{chapter.Number}</b><strong>{chapter.Title}</strong>{more}</a>""";

    private string Part(IGrouping<string, Chapter> part) => $"""
        <h2>{(part.Key.Length > 0 ? Html.Text(part.Key) : part.Count() == chapters.Count ? "Chapters" : "Other chapters")}</h2>
        <ol class="chapters">{Html.Each(part, chapter => $"<li>{Link(chapter, $"<span>{chapter.Opening}</span>")}</li>")}</ol>
        """;
}
