using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Markdig;
using Markdig.Helpers;
using Markdig.Renderers;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace Renkou.Cli;

/// <summary>Renders the Markdown of one page, cell by cell, and collects its headings.</summary>
internal sealed partial class PageText(PageLinks links)
{
    private static readonly MarkdownPipeline Pipeline =
        new MarkdownPipelineBuilder().UsePipeTables().UseAutoLinks().UseTaskLists().UseCjkFriendlyEmphasis()
            .UseEmphasisExtras(
                Markdig.Extensions.EmphasisExtras.EmphasisExtraOptions.Strikethrough).Build();

    private readonly MathSpans maths = new();
    private readonly List<Heading> headings = [];
    private string? opening;

    public IEnumerable<Heading> Headings => headings.Select(heading => heading with { Text = Finish(heading.Text) });

    /// <summary>The page's first paragraph without links, as HTML.</summary>
    public string Opening => Finish(opening ?? "");

    public string Render(string markdown, JsonObject? attachments, Action<string> warn)
    {
        var document = Markdown.Parse(maths.Lift(markdown, warn), Pipeline);
        foreach (var heading in document.Descendants<HeadingBlock>())
        {
            headings.Add(new(
                heading.Level, heading.GetAttributes().Id = UniqueId(heading), ToHtml(heading.Inline!, tags: false)));
        }

        opening ??= document.OfType<ParagraphBlock>().Select(paragraph => ToHtml(paragraph.Inline!, tags: false))
            .FirstOrDefault();
        return links.Rewrite(
            Table().Replace(ToHtml(document, tags: true), """<div class="scroll">$0</div>"""), attachments, warn);
    }

    /// <summary>Takes in HTML that a cell displayed.</summary>
    public string Adopt(string html, Action<string> warn) => links.Rewrite(maths.LiftWrapped(html, warn), null, warn);

    /// <summary>Typesets the formulas in what the other methods returned. Call it after the last cell.</summary>
    public string Finish(string html) => maths.Restore(html);

    private string UniqueId(HeadingBlock heading)
    {
        var words = string.Concat(
            heading.Inline!.Descendants()
                .Select(part => (part as CodeInline)?.Content ?? (part as LiteralInline)?.ToString()));
        var id = LinkHelper.UrilizeAsGfm(words) is { Length: > 0 } slug ? slug : "section";
        return Enumerable.Range(0, headings.Count + 1).Select(n => n == 0 ? id : $"{id}-{n}")
            .First(free => headings.All(other => other.Id != free));
    }

    private static string ToHtml(MarkdownObject markdown, bool tags)
    {
        using var writer = new StringWriter();
        var renderer = new HtmlRenderer(writer) { EnableHtmlForInline = tags };
        Pipeline.Setup(renderer);
        renderer.ObjectRenderers.Replace<CodeBlockRenderer>(new Highlighter());
        renderer.Render(markdown);
        return writer.ToString();
    }

    [GeneratedRegex("<table[ >](?:(?!<table[ >]).)*?</table>", RegexOptions.Singleline)]
    private static partial Regex Table();

    /// <summary>The text is HTML with no tags but those of formulas.</summary>
    internal sealed record Heading(int Level, string Id, string Text);

    private sealed class Highlighter : HtmlObjectRenderer<CodeBlock>
    {
        protected override void Write(HtmlRenderer renderer, CodeBlock obj) =>
            renderer.Write(CodeHtml.Of(obj.Lines.ToString(), (obj as FencedCodeBlock)?.Info));
    }
}
