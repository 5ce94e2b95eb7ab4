using System.Net;

namespace Renkou.Cli;

internal static class Html
{
    public static string Text(string? text) => WebUtility.HtmlEncode(text ?? "");

    public static string Each<T>(IEnumerable<T> items, Func<T, string> html) => string.Join('\n', items.Select(html));

    /// <summary>The address of a notebook's page.</summary>
    public static string PageOf(string stem) => Uri.EscapeDataString(stem) + ".html";
}
