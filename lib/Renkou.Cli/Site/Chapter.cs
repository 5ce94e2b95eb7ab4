using System.Text;

namespace Renkou.Cli;

/// <summary>An executed notebook as HTML. What it cannot show goes to the notebook's warnings.</summary>
internal sealed class Chapter
{
    private readonly NotebookFile notebook;
    private readonly PageText text;

    public Chapter(NotebookFile notebook, PageLinks links)
    {
        (this.notebook, text) = (notebook, new(links));
        var body = new StringBuilder();
        var folded = false;
        foreach (var cell in notebook.Cells.Where(IsShown))
        {
            if (cell.IsSolution != folded)
            {
                folded = cell.IsSolution;
                body.AppendLine(folded ? """<details class="solution"><summary>Solution</summary>""" : "</details>");
            }

            // A solution in words has a fold of its own for editors, which here would be the second.
            var shown = Render(cell, warning => notebook.Warn(cell, warning));
            body.AppendLine(folded
                ? shown.Replace("<details><summary>Solution<", "<details open><summary hidden>Solution<")
                : shown);
        }

        var html = text.Finish(body.Append(folded ? "</details>" : "").ToString());
        var title = text.Headings.FirstOrDefault(heading => heading.Level == 1);
        Title = title?.Text ?? Html.Text(Stem);
        Body = (title is null ? $"<h1>{Title}</h1>\n" : "") + html;
    }

    public string Stem => notebook.Stem;

    /// <summary>The number that starts the file's name, if one does.</summary>
    public string Number => int.TryParse(Stem.Split('-')[0], out var number) ? $"{number}" : "";

    public string Part => notebook.Part;

    public bool IsInCourse => notebook.IsInCourse;

    /// <summary>HTML, as are <see cref="Opening"/> and <see cref="Body"/>.</summary>
    public string Title { get; }

    public string Opening => text.Opening;

    public string Body { get; }

    public IEnumerable<PageText.Heading> Sections => text.Headings.Where(heading => heading.Level == 2);

    // A check that threw is shown, so that the draft of a failed book says where it stopped.
    private bool IsShown(Cell cell)
    {
        if (!cell.IsCheck || cell.Outputs.Any(output => (string?)output!["output_type"] == "error"))
        {
            return !string.IsNullOrWhiteSpace(cell.Source);
        }

        if (cell.Outputs.Any(output => output!["data"] is not null))
        {
            notebook.Warn(cell, "It is tagged `check`, so the page leaves out what it displays.");
        }

        return false;
    }

    private string Render(Cell cell, Action<string> warn)
    {
        if (cell.IsMarkdown)
        {
            return $"""<span id="cell-{cell.Number}"></span>{text.Render(cell.Source, cell.Attachments, warn)}""";
        }

        var code = CodeHtml.Of(cell.Source, cell.IsCode ? cell.Language : null);
        var outputs = Html.Each(cell.Outputs, output => OutputHtml.Of(output!, text, warn));
        return $"""<section class="cell" id="cell-{cell.Number}">{code}{outputs}</section>""";
    }
}
