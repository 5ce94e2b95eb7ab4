using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Renkou.Cli;

/// <summary>
/// The text of the pages, cut at their anchors. It is a script, because a page opened from disk may not fetch data.
/// </summary>
internal static partial class SearchIndex
{
    public const string FileName = "assets/search-index.js";

    private static readonly JsonSerializerOptions Compact =
        new(JsonSerializerDefaults.Web) { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static string Of(IEnumerable<Page> pages) =>
        $"window.renkouPassages = {JsonSerializer.Serialize(pages.SelectMany(PassagesOf), Compact)};\n";

    private static IEnumerable<Passage> PassagesOf(Page page)
    {
        var (title, section) = ($"{page.Number} {Html.Plain(page.Title)}".Trim(), "");
        foreach (var html in Anchor().Split(page.Body))
        {
            section = Heading().Match(html) is { Success: true } heading ? Html.Plain(heading.Value) : section;
            if (Html.Plain(Displayed().Replace(html, " [formula] ")) is { Length: > 0 } text)
            {
                var id = Id().Match(html) is { Success: true } found ? $"#{found.Groups["id"].Value}" : "";
                var isProse = page.Notebook is not null && !html.StartsWith("<section", StringComparison.Ordinal);
                yield return new(page.Address + id, title, section, text, isProse);
            }
        }
    }

    [GeneratedRegex("""(?=<(?:h[1-6] id="|(?:span|section class="cell") id="cell-))""")]
    private static partial Regex Anchor();

    [GeneratedRegex("""^<[^>]* id="(?<id>[^"]*)""")]
    private static partial Regex Id();

    [GeneratedRegex("^<h[2-6].*?</h[2-6]>", RegexOptions.Singleline)]
    private static partial Regex Heading();

    // Flattened into a line, a fraction would read as a product.
    [GeneratedRegex("""<math display="block">.*?</math>""", RegexOptions.Singleline)]
    private static partial Regex Displayed();

    private sealed record Passage(string Address, string Page, string Section, string Text, bool IsProse);
}
