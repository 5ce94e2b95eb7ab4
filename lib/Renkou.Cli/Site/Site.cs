using System.Text;
using Renkou.Data;

namespace Renkou.Cli;

/// <summary>The files of a book. Pages load nothing from outside the book's folder, unless KaTeX could not be restored.</summary>
internal sealed class Site(Workspace workspace, string folder, IReadOnlyList<NotebookRun> runs, Katex katex)
{
    public const string Home = "index.html";

    private const string Welcome =
        "A workbook for population projection. Each chapter is a C# notebook that derives a model, runs it on China's "
        + "census figures, and checks the result against what was published and what happened.";

    /// <summary>Refuses notebooks whose pages would write over each other, on any file system.</summary>
    public static void CheckNames(IEnumerable<NotebookFile> notebooks)
    {
        var taken = new HashSet<string>([Home, ClaimsPage.FileName], StringComparer.OrdinalIgnoreCase);
        if (notebooks.FirstOrDefault(notebook => !taken.Add($"{notebook.Stem}.html")) is { } clash)
        {
            throw new UsageException($"{clash.FilePath}: the book already has a page called {clash.Stem}.html. Rename the notebook.");
        }
    }

    /// <summary>The contents of each file, by its path within the book.</summary>
    public Dictionary<string, byte[]> Files()
    {
        ClaimResult[] claims = [.. runs.SelectMany(run => run.Claims).DistinctBy(result => result.Claim)];
        var texts = runs.SelectMany(run => run.Attachments).DistinctBy(file => file.Key).ToDictionary();
        string[] downloads = [.. texts.Keys];
        texts[ClaimsCsv.FileName] = ClaimsCsv.Of(claims);

        HashSet<string> linkable = [Home, .. texts.Keys, .. runs.Select(run => $"{run.Notebook.Stem}.html")];
        linkable.UnionWith(claims.Length > 0 ? [ClaimsPage.FileName] : []);
        Chapter[] chapters = [.. runs.Select(run => new Chapter(run.Notebook, new(run.Notebook.Folder, folder, linkable)))];
        var pages = Pages(chapters, claims.Length > 0 ? new(claims, chapters) : null, downloads);
        var frame = new PageFrame(Title, pages, katex);
        return new(
        [
            .. texts.Select(text => Utf8(text.Key, text.Value)),
            .. pages.Select((page, i) => Utf8(page.FileName, frame.Around(i))),
            .. runs.Select(run => Utf8($"{run.Notebook.Stem}.ipynb", run.Notebook.ToJson())),
            .. ((string[])["book.css", "book.js", "icon.svg"]).Select(name => Utf8($"assets/{name}", EmbeddedText.Read(name))),
            FromPlotly("", "assets/plotly.min.js"),
            FromPlotly(".LICENSE.txt", "assets/plotly.LICENSE.txt"),
            .. katex.Files,
        ]);
    }

    private bool IsStudy => StudyFormat.IsStudy(workspace.Root);

    private string Title => IsStudy ? Html.Text(Path.GetFileName(workspace.Root)) : "Renkou 人口";

    private static KeyValuePair<string, byte[]> Utf8(string name, string text) => new(name, Encoding.UTF8.GetBytes(text));

    private static KeyValuePair<string, byte[]> FromPlotly(string suffix, string name)
    {
        var resource = $"Plotly.NET.plotly-{Globals.PLOTLYJS_VERSION}.min.js{suffix}";
        using var stream = typeof(Plotly.NET.GenericChart).Assembly.GetManifestResourceStream(resource)!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return new(name, bytes);
    }

    private List<Page> Pages(Chapter[] chapters, ClaimsPage? audit, string[] downloads)
    {
        var links = downloads.Select(name => $"""<a href="{Uri.EscapeDataString(name)}">{Html.Text(name)}</a>""");
        var home = $"""
            <h1 class="cover">{Title}</h1>
            <p class="welcome">{(IsStudy ? "A population study, made with Renkou." : Welcome)}</p>
            <ol class="chapters">{Html.Each(chapters, chapter => $"""
                <li><a href="{Html.PageOf(chapter.Stem)}"><b>{chapter.Number}</b><strong>{chapter.Title}</strong><span>{chapter.Opening}</span></a></li>
                """)}</ol>
            {(audit is null ? "" : $"<h2>{ClaimsPage.Title}</h2>{audit.Tally}")}
            {(downloads.Length == 0 ? "" : $"<h2>Files</h2><p>{string.Join(", ", links)}</p>")}
            """;
        return
        [
            new(Home, "", "Contents", home, []),
            .. chapters.Select(chapter =>
                new Page($"{chapter.Stem}.html", chapter.Number, chapter.Title,
                    chapter.Body, chapter.Sections) { Notebook = $"{chapter.Stem}.ipynb" }),
            .. audit is null ? [] : (Page[])[new(ClaimsPage.FileName, "", ClaimsPage.Title, audit.Body, audit.Sections)],
        ];
    }
}
