using System.Text;
using System.Text.Json.Nodes;

namespace Renkou.Cli;

/// <summary>An executed notebook as HTML.</summary>
internal sealed class Chapter
{
    private readonly PageText text;

    public Chapter(NotebookFile notebook, PageLinks links)
    {
        (Stem, text) = (notebook.Stem, new(links));
        var body = new StringBuilder();
        var folded = false;
        foreach (var cell in notebook.Cells)
        {
            if (cell.IsSolution != folded)
            {
                folded = cell.IsSolution;
                body.AppendLine(folded ? """<details class="solution"><summary>Solution</summary>""" : "</details>");
            }

            body.AppendLine(cell.IsMarkdown ? text.Render(cell.Source, cell.Attachments) : cell.IsCode ? Code(cell) : "");
        }

        var title = text.Headings.FirstOrDefault(heading => heading.Level == 1);
        Title = title?.Text ?? Html.Text(Stem);
        Body = (title is null ? $"<h1>{Title}</h1>\n" : "") + body.Append(folded ? "</details>" : "");
    }

    public string Stem { get; }

    /// <summary>The number that starts the file's name, if one does.</summary>
    public string Number => int.TryParse(Stem.Split('-')[0], out var number) ? $"{number}" : "";

    /// <summary>HTML, as are <see cref="Opening"/> and <see cref="Body"/>.</summary>
    public string Title { get; }

    public string Opening => text.Opening ?? "";

    public string Body { get; }

    public IEnumerable<PageText.Heading> Sections => text.Headings.Where(heading => heading.Level == 2);

    private string Code(Cell cell) => string.IsNullOrWhiteSpace(cell.Source)
        ? ""
        : $"""<section class="cell" id="cell-{cell.Number}">{CodeHtml.Of(cell.Source, cell.Language)}{Html.Each(cell.Outputs, Output)}</section>""";

    private string Output(JsonNode? output) => (string?)output!["output_type"] switch
    {
        "stream" => $"""<pre class="output {output["name"]}">{Html.Text(((string?)output["text"])?.TrimEnd())}</pre>""",
        "error" => $"""<pre class="output error">{Html.Text((string?)output["evalue"])}</pre>""",
        _ => $"""<div class="output">{Richest(output["data"]!.AsObject())}</div>""",
    };

    private string Richest(JsonObject data) =>
        data["text/html"] is { } html ? html.ToString()
        : data["image/svg+xml"] is { } svg ? svg.ToString()
        : data["image/png"] is { } png ? $"""<img alt="" src="data:image/png;base64,{Html.Text(png.ToString())}">"""
        : (data["text/markdown"] ?? data["text/latex"]) is { } markdown ? text.Render(markdown.ToString())
        : $"<pre>{Html.Text((data["text/plain"] ?? data.First().Value)?.ToString())}</pre>";
}
