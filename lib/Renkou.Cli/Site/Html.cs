using System.Net;
using System.Text.RegularExpressions;

namespace Renkou.Cli;

internal static partial class Html
{
    public static string Text(string? text) => WebUtility.HtmlEncode(text ?? "");

    public static string Each<T>(IEnumerable<T> items, Func<T, string> html) => string.Join('\n', items.Select(html));

    /// <summary>The address of a notebook's page.</summary>
    public static string PageOf(string stem) => Uri.EscapeDataString(stem) + ".html";

    /// <summary>The address of a file, from its path with either kind of slash.</summary>
    public static string AddressOf(string path) => string.Join('/', path.Split('/', '\\').Select(Uri.EscapeDataString));

    /// <summary>What a reader sees of some HTML, as one line of plain text.</summary>
    public static string Plain(string html) =>
        Spaces().Replace(
            WebUtility.HtmlDecode(Markup().Replace(html, tag => tag.Groups["apart"].Success ? " " : "")), " ").Trim();

    /// <summary>The start of some text, quoted for a message.</summary>
    public static string Brief(string text) =>
        $"'{Spaces().Replace(text.Length > 60 ? text[..57] + "..." : text, " ")}'";

    [GeneratedRegex(
        @"<(?<unseen>script|style|noscript)\b.*?</\k<unseen>>"
        + @"|</?(?<apart>p|div|li|t[dh]|h[1-6]|br|pre|summary|caption|small)\b[^>]*>|<[^>]*>",
        RegexOptions.Singleline)]
    private static partial Regex Markup();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
