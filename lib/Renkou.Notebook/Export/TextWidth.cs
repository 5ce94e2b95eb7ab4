using System.Net;
using System.Text.RegularExpressions;

namespace Renkou.Notebook;

/// <summary>The room that text takes, in columns: two for a Chinese character, one for a Latin letter.</summary>
internal static partial class TextWidth
{
    private const string Wide = @"\u2E80-\uA4CF\uAC00-\uD7A3\uF900-\uFAFF\uFE30-\uFE4F\uFF00-\uFF60";
    private const string Closing = "，。、；：？！）》」』】”’";

    public static int Of(string text) => text.Length + WideLetter().Count(text);

    /// <summary>Breaks a plotly.js label at spaces and between Chinese characters. Its own line breaks stay.</summary>
    public static List<string> Wrapped(string label, int columns)
    {
        List<string> lines = [];
        foreach (var paragraph in label.Split("<br>"))
        {
            lines.Add("");
            foreach (var word in Break().Split(paragraph))
            {
                if (lines[^1].Length > 0
                    && Of(WebUtility.HtmlDecode(Tag().Replace(lines[^1] + word, "")).TrimEnd()) > columns)
                {
                    lines.Add("");
                }

                lines[^1] += word;
            }
        }

        return lines.ConvertAll(line => line.TrimEnd());
    }

    [GeneratedRegex($"[{Wide}]")]
    private static partial Regex WideLetter();

    // No line starts with closing punctuation, or ends with opening punctuation.
    [GeneratedRegex($"(?:(?<=[ {Wide}])|(?=[{Wide}]))(?<![（《「『【“‘(])(?![ {Closing},.)])(?![^<]*>)")]
    private static partial Regex Break();

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tag();
}
