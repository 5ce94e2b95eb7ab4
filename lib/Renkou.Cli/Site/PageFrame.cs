namespace Renkou.Cli;

/// <summary>
/// What surrounds each page: the head, the contents with the page's own outline, and the way to its neighbours.
/// </summary>
internal sealed class PageFrame(string bookTitle, IReadOnlyList<Page> pages, Katex katex)
{
    public string Around(int index)
    {
        var page = pages[index];
        var contents = Html.Each(pages.Skip(1).GroupBy(entry => entry.Part), part =>
            (part.Key.Length > 0 ? $"""<p class="part">{Html.Text(part.Key)}</p>""" : "")
            + $"<ol>{Html.Each(part, entry => Entry(entry, ReferenceEquals(entry, page)))}</ol>");
        var title = index == 0 ? bookTitle : $"{Html.Text(Html.Plain(page.Title))} · {bookTitle}";
        var download = page.Notebook is null
            ? ""
            : $"""<a href="{Uri.EscapeDataString(page.Notebook)}" download>Notebook</a>""";
        return $"""
            <!DOCTYPE html>
            <html lang="{(IsChinese(Html.Plain(page.Title)) ? "zh" : "en")}">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{title}</title>
            <link rel="icon" href="assets/icon.svg">
            <link rel="stylesheet" href="assets/book.css">
            {(katex.Trouble is null && (contents + page.Body).Contains("class=\"math", StringComparison.Ordinal) ? Typesetter : "")}
            {(page.HasCharts ? """<script defer src="assets/plotly.min.js"></script>""" : "")}
            <script defer src="assets/book.js"></script>
            <script defer src="assets/search.js"></script>
            </head>
            <body>
            <header class="top">
            <a class="brand" href="{Site.Home}"><img src="assets/icon.svg" alt="">{bookTitle}</a>
            <button class="find" type="button" title="Search the book ( / )" hidden>Search</button>
            <details class="menu"><summary>Contents</summary><nav aria-label="Contents">{contents}</nav></details>
            </header>
            <dialog class="search" aria-label="Search the book">
            <form method="dialog"><input type="search" aria-label="Words to find" placeholder="Search the book, in English or 中文">
            <button>Close</button></form><p role="status"></p><ol></ol>
            </dialog>
            <nav class="side" aria-label="Contents">{contents}</nav>
            <main>
            <p class="eyebrow"><span>{(page.Number.Length > 0 ? $"Chapter {page.Number}" : "")}</span>{download}</p>
            {page.Body}
            <nav class="neighbours" aria-label="Neighbouring pages">
            {Neighbour(index - 1, "prev", "Previous")}{Neighbour(index + 1, "next", "Next")}
            </nav>
            </main>
            </body>
            </html>

            """;
    }

    private static string Typesetter =>
        $"""<link rel="stylesheet" href="{Katex.Folder}/katex.min.css"><script defer src="{Katex.Folder}/katex.min.js"></script>""";

    // The page's language decides whether a browser draws Han characters in Chinese or Japanese forms.
    private static bool IsChinese(string title) =>
        title.Count(letter => letter is >= '一' and <= '鿿') > title.Count(char.IsAsciiLetter);

    private static string Entry(Page page, bool isCurrent)
    {
        var current = isCurrent ? " aria-current=\"page\"" : "";
        var link = $"""<a href="{page.Address}"{current}><b>{page.Number}</b><span>{page.Title}</span></a>""";
        var outline =
            Html.Each(page.Sections, section => $"""<li><a href="#{Html.Text(section.Id)}">{section.Text}</a></li>""");
        return isCurrent ? $"""<li>{link}<ol class="outline">{outline}</ol></li>""" : $"<li>{link}</li>";
    }

    private string Neighbour(int index, string relation, string label) => pages.ElementAtOrDefault(index) is { } page
        ? $"""<a rel="{relation}" href="{page.Address}"><small>{label}</small>{page.Title}</a>"""
        : "";
}
