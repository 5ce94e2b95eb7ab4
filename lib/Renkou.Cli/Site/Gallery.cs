using System.Text.RegularExpressions;
using Renkou.Data;
using Renkou.Notebook;

namespace Renkou.Cli;

/// <summary>Every figure of the papers that the book rebuilds, each leading to the cell that draws it.</summary>
internal sealed class Gallery(IReadOnlyList<Chapter> chapters, BookFigures figures)
{
    public const string Title = "The papers' figures";

    /// <summary>Marks a figure that the page's script has to draw.</summary>
    public const string Undrawn = """<script type="application/json" class="undrawn">""";

    private readonly PaperRecord[] papers =
    [
        .. PaperRecord.All.Where(
            paper => paper.Exhibits.Any(exhibit => chapters.Any(chapter => chapter.Stem == exhibit.Notebook))),
    ];

    public bool IsEmpty => papers.Length == 0;

    public IEnumerable<PageText.Heading> Sections =>
        papers.Select(paper => new PageText.Heading(2, paper.Name, Html.Text(paper.Title)));

    public string Body => $"""
        <h1>{Title}</h1>
        <p>Each figure is rebuilt by a cell of a notebook. Choose one to see its code, and to get its numbers.</p>
        {Html.Each(papers, Section)}
        """;

    private static bool IsFigure(Exhibit exhibit) => exhibit.Name.StartsWith("Figure", StringComparison.Ordinal);

    private static string Caption(Exhibit exhibit) =>
        $"<strong>{Html.Text(exhibit.Name)}.</strong> {Html.Text(exhibit.Title)}";

    private static string Address(Exhibit exhibit) => $"{Html.PageOf(exhibit.Notebook)}#{exhibit.Anchor}";

    private static string Aside(string html) => $"""<p class="aside">{html}</p>""";

    private static string Absent(IGrouping<string, Exhibit> inNotebook) => inNotebook.Key.Length == 0
        ? Html.Each(
            inNotebook,
            figure => Aside($"<strong>{Html.Text(figure.Name)}</strong> is not rebuilt. {Html.Text(figure.Reason)}"))
        : Aside(
            Html.Text(
                $"In {inNotebook.Key}, which this book lacks: {string.Join(", ", inNotebook.Select(figure => figure.Name))}."));

    private Chapter? ChapterOf(Exhibit exhibit) => chapters.FirstOrDefault(chapter => chapter.Stem == exhibit.Notebook);

    private string Section(PaperRecord paper)
    {
        var isHere = paper.Exhibits.ToLookup(exhibit => ChapterOf(exhibit) is not null);
        var tables = isHere[true].Where(exhibit => !IsFigure(exhibit))
            .Select(
                table => $"""<a href="{Address(table)}" title="{Html.Text(table.Title)}">{Html.Text(table.Name)}</a>""")
                .ToList();
        return $"""
            <h2 id="{paper.Name}">{Html.Text(paper.Title)}</h2>
            <p class="citation" lang="zh">{Html.Text(paper.OriginalTitle)}</p>
            <ul class="gallery">{Html.Each(isHere[true].Where(IsFigure), Card)}</ul>
            {(tables.Count == 0 ? "" : Aside($"Also rebuilt: {string.Join(", ", tables)}."))}
            {Html.Each(isHere[false].Where(IsFigure).GroupBy(figure => figure.Notebook), Absent)}
            """;
    }

    private string Card(Exhibit exhibit)
    {
        // An exhibit runs from its caption to the next one, or to the end of its cell.
        var shown = Regex.Match(
            ChapterOf(exhibit)!.Body,
            $"(?s)id=\"{Regex.Escape(exhibit.Anchor)}\".*?(?=class=\"renkou-caption\"|</section>)");
        var picture = BookFigures.ChartsIn(shown.Value).FirstOrDefault() is not { } chart ? ""
            : figures.SvgOf(chart) is { } file ? $"""<img alt="" loading="lazy" src="{Html.AddressOf(file)}">"""
            : $"{Undrawn}{new PrintedFigure(chart).Json.Replace("<", "\\u003c")}</script>";
        return $"""<li><a href="{Address(exhibit)}"><span class="picture">{picture}</span><span>{Caption(exhibit)}</span></a></li>""";
    }
}
