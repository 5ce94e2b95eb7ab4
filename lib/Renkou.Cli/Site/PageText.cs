using System.Text.Json.Nodes;
using Markdig;
using Markdig.Helpers;
using Markdig.Renderers;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace Renkou.Cli;

/// <summary>Renders the Markdown of one page, cell by cell, and collects its headings.</summary>
internal sealed class PageText(PageLinks links)
{
    private static readonly MarkdownPipeline Pipeline =
        new MarkdownPipelineBuilder().UsePipeTables().UseAutoLinks().UseTaskLists().UseEmphasisExtras(
            Markdig.Extensions.EmphasisExtras.EmphasisExtraOptions.Strikethrough).Build();

    private readonly MathSpans maths = new();
    private readonly List<Heading> headings = [];

    public IReadOnlyList<Heading> Headings => headings;

    /// <summary>The page's first paragraph without links, as HTML.</summary>
    public string? Opening { get; private set; }

    public string Render(string markdown, JsonObject? attachments = null)
    {
        var document = Markdown.Parse(maths.Lift(markdown), Pipeline);
        foreach (var link in document.Descendants<LinkInline>().ToList())
        {
            link.Url = link.IsImage ? links.Picture(link.Url ?? "", attachments) : links.Target(link.Url ?? "");
            if (link.Url is null)
            {
                link.ReplaceBy(new ContainerInline());
            }
        }

        foreach (var heading in document.Descendants<HeadingBlock>())
        {
            headings.Add(new(heading.Level, heading.GetAttributes().Id = UniqueId(heading), ToHtml(heading.Inline!, tags: false)));
        }

        Opening ??= document.OfType<ParagraphBlock>().Select(paragraph => ToHtml(paragraph.Inline!, tags: false)).FirstOrDefault();
        return ToHtml(document, tags: true).Replace("<table>", """<div class="scroll"><table>""").Replace("</table>", "</table></div>");
    }

    private string UniqueId(HeadingBlock heading)
    {
        var words = string.Concat(
            heading.Inline!.Descendants().Select(part => (part as CodeInline)?.Content ?? (part as LiteralInline)?.ToString()));
        var id = LinkHelper.UrilizeAsGfm(words) is { Length: > 0 } slug ? slug : "section";
        return Enumerable.Range(0, headings.Count + 1).Select(n => n == 0 ? id : $"{id}-{n}")
            .First(free => headings.All(other => other.Id != free));
    }

    private string ToHtml(MarkdownObject markdown, bool tags)
    {
        using var writer = new StringWriter();
        var renderer = new HtmlRenderer(writer) { EnableHtmlForInline = tags };
        Pipeline.Setup(renderer);
        renderer.ObjectRenderers.Replace<CodeBlockRenderer>(new Highlighter());
        renderer.Render(markdown);
        return maths.Restore(writer.ToString());
    }

    /// <summary>The text is HTML with no tags but those of formulas.</summary>
    internal sealed record Heading(int Level, string Id, string Text);

    private sealed class Highlighter : HtmlObjectRenderer<CodeBlock>
    {
        protected override void Write(HtmlRenderer renderer, CodeBlock obj) =>
            renderer.Write(CodeHtml.Of(obj.Lines.ToString(), (obj as FencedCodeBlock)?.Info));
    }
}
