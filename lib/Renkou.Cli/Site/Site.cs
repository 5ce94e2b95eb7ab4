using System.Text;
using Renkou.Data;
using Renkou.Notebook;

namespace Renkou.Cli;

/// <summary>The files of a book. Its own pages load nothing from outside its folder.</summary>
internal sealed class Site(Workspace workspace, string folder, IReadOnlyList<NotebookRun> runs, Katex katex)
{
    public const string Home = "index.html";

    private const string Reference = "Reference";

    private const string Welcome =
        "A workbook for population projection. Each chapter is a C# notebook that derives a model, runs it on China's "
        + "census figures, and checks the result against what was published and what happened.";

    private static readonly string[] Assets = ["book.css", "book.js", "search.js", "icon.svg"];

    public BookFigures Figures { get; init; } = BookFigures.None;

    /// <summary>The names of the pages that a book of these notebooks takes.</summary>
    public static HashSet<string> PagesOf(IEnumerable<string> notebooks) => new(
        [Home, ClaimsPage.FileName, .. notebooks.Select(path => $"{Path.GetFileNameWithoutExtension(path)}.html")],
        StringComparer.OrdinalIgnoreCase);

    /// <summary>Refuses notebooks whose pages would write over each other, on any file system.</summary>
    public static void CheckNames(IEnumerable<NotebookFile> notebooks)
    {
        var taken = PagesOf([]);
        if (notebooks.FirstOrDefault(notebook => !taken.Add($"{notebook.Stem}.html")) is { } clash)
        {
            throw new UsageException(
                $"{clash.FilePath}: the book already has a page called {clash.Stem}.html. Rename the notebook.");
        }
    }

    /// <summary>The contents of each file, by its path within the book.</summary>
    public Dictionary<string, byte[]> Files()
    {
        ClaimResult[] claims = [.. runs.SelectMany(run => run.Claims).DistinctBy(result => result.Claim)];
        var texts = runs.SelectMany(run => run.Attachments).DistinctBy(file => file.Key).ToDictionary();
        string[] downloads = [.. texts.Keys];
        texts[ClaimsCsv.FileName] = ClaimsCsv.Of(claims);

        HashSet<string> linkable =
            [Home, "gallery.html", .. texts.Keys, .. runs.Select(run => $"{run.Notebook.Stem}.html")];
        linkable.UnionWith(claims.Length > 0 ? [ClaimsPage.FileName] : []);
        Chapter[] chapters =
        [
            .. runs.Select(run => run.Notebook).GroupBy(notebook => notebook.Part).SelectMany(part => part)
                .Select(notebook => new Chapter(notebook, new(notebook.Folder, folder, linkable))),
        ];
        var pages = Pages(chapters, claims.Length > 0 ? new(claims, chapters) : null, downloads);
        var frame = new PageFrame(Title, pages, katex);
        foreach (var run in runs)
        {
            Figures.PutPicturesIn(run.Notebook);
        }

        return new(
        [
            .. texts.Select(text => Utf8(text.Key, text.Value)),
            .. pages.Select((page, i) => Utf8(page.FileName, frame.Around(i))),
            .. runs.Select(run => Utf8($"{run.Notebook.Stem}.ipynb", run.Notebook.ToJson())),
            .. Assets.Select(name => Utf8($"assets/{name}", EmbeddedText.Read(name))),
            Utf8(SearchIndex.FileName, SearchIndex.Of(pages.Skip(1))),
            Utf8("assets/plotly.min.js", PlotlyJs.Script()),
            Utf8("assets/plotly.LICENSE.txt", PlotlyJs.Licence()),
            .. katex.Files,
            .. Figures.Files,
        ]);
    }

    private bool IsStudy => StudyFormat.IsStudy(workspace.Root);

    private string Title => IsStudy ? Html.Text(Path.GetFileName(workspace.Root)) : "Renkou 人口";

    private static KeyValuePair<string, byte[]> Utf8(string name, string text) =>
        new(name, Encoding.UTF8.GetBytes(text));

    private List<Page> Pages(Chapter[] chapters, ClaimsPage? audit, string[] downloads)
    {
        // A notebook may be called "gallery" too.
        var taken = PagesOf(runs.Select(run => run.Notebook.FilePath));
        var galleryName = Enumerable.Range(1, taken.Count).Select(n => n == 1 ? "gallery.html" : $"gallery-{n}.html")
            .First(taken.Add);
        var gallery = new Gallery(chapters, Figures) is { IsEmpty: false } figures
            ? new Page(galleryName, "", Html.Text(Gallery.Title), figures.Body, figures.Sections) { Part = Reference }
            : null;
        var contents = new ContentsPage(Title, IsStudy ? "A population study, made with Renkou." : Welcome, chapters)
        {
            Audit = audit,
            Gallery = gallery,
            Downloads = downloads,
        };
        Page?[] pages =
        [
            new(Home, "", "Contents", contents.Body, []),
            .. chapters.Select(PageOf),
            gallery,
            audit is null
                ? null
                : new(ClaimsPage.FileName, "", ClaimsPage.Title, audit.Body, audit.Sections) { Part = Reference },
        ];
        return [.. pages.OfType<Page>()];
    }

    private Page PageOf(Chapter chapter) =>
        new($"{chapter.Stem}.html", chapter.Number, chapter.Title, Figures.WithPictures(chapter.Body), chapter.Sections)
        {
            Notebook = $"{chapter.Stem}.ipynb",
            Part = chapter.Part,
        };
}
