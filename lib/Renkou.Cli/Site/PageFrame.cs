using System.Text.RegularExpressions;

namespace Renkou.Cli;

/// <summary>What surrounds each page: the head, the contents with the page's own outline, and the way to its neighbours.</summary>
internal sealed partial class PageFrame(string bookTitle, IReadOnlyList<Page> pages, Katex katex)
{
    public string Around(int index)
    {
        var page = pages[index];
        var contents = $"<ol>{Html.Each(pages.Skip(1), entry => Entry(entry, ReferenceEquals(entry, page)))}</ol>";
        var title = index == 0 ? bookTitle : $"{Tag().Replace(page.Title, "")} · {bookTitle}";
        var download = page.Notebook is null ? "" : $"""<a href="{Uri.EscapeDataString(page.Notebook)}" download>Notebook</a>""";
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{title}</title>
            <link rel="icon" href="assets/icon.svg">
            <link rel="stylesheet" href="assets/book.css">
            {((contents + page.Body).Contains("class=\"math", StringComparison.Ordinal) ? Typesetter : "")}
            {(page.HasCharts ? """<script defer src="assets/plotly.min.js"></script>""" : "")}
            <script defer src="assets/book.js"></script>
            </head>
            <body>
            <header class="top">
            <a class="brand" href="{Site.Home}"><img src="assets/icon.svg" alt="">{bookTitle}</a>
            <details class="menu"><summary>Contents</summary><nav aria-label="Contents">{contents}</nav></details>
            </header>
            <nav class="side" aria-label="Contents">{contents}</nav>
            <main>
            <p class="eyebrow"><span>{(page.Number.Length > 0 ? $"Chapter {page.Number}" : "")}</span>{download}</p>
            {page.Body}
            <nav class="neighbours" aria-label="Neighbouring pages">{Neighbour(index - 1, "prev", "Previous")}{Neighbour(index + 1, "next", "Next")}</nav>
            </main>
            </body>
            </html>

            """;
    }

    private string Typesetter =>
        $"""<link rel="stylesheet" href="{katex.Address}/katex.min.css"><script defer src="{katex.Address}/katex.min.js"></script>""";

    private static string Entry(Page page, bool isCurrent)
    {
        var link = $"""<a href="{page.Address}"{(isCurrent ? " aria-current=\"page\"" : "")}><b>{page.Number}</b><span>{page.Title}</span></a>""";
        var outline = Html.Each(page.Sections, section => $"""<li><a href="#{Html.Text(section.Id)}">{section.Text}</a></li>""");
        return isCurrent ? $"""<li>{link}<ol class="outline">{outline}</ol></li>""" : $"<li>{link}</li>";
    }

    private string Neighbour(int index, string relation, string label) =>
        pages.ElementAtOrDefault(index) is { } page ? $"""<a rel="{relation}" href="{page.Address}"><small>{label}</small>{page.Title}</a>""" : "";

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tag();
}
