using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;

namespace Renkou.Cli;

/// <summary>
/// Lifts a page's formulas out of its Markdown and puts them back into the HTML, as Jupyter does. Markdig's own maths
/// extension misses forms that notebooks use, such as a display formula that starts on the line of its dollar signs.
/// </summary>
internal sealed partial class MathSpans
{
    private readonly EquationNumbers numbers = new();
    private readonly List<Lazy<string>> formulas = [];

    public string Lift(string markdown, Action<string> warn) => Formula().Replace(markdown, match =>
        match.Groups["display"] is { Success: true } display ? Placeholder(display.Value, isDisplay: true, warn)
        : match.Groups["inline"] is { Success: true } inline ? Placeholder(inline.Value, isDisplay: false, warn)
        : match.Value);

    /// <summary>Lifts the formulas that the kernel has wrapped in the HTML of a <c>#!markdown</c> cell.</summary>
    public string LiftWrapped(string html, Action<string> warn) => Wrapped().Replace(html, match =>
        Placeholder(
            WebUtility.HtmlDecode(match.Groups["tex"].Value), isDisplay: match.Groups["tag"].Value == "div", warn));

    /// <summary>Call it once all of the page is lifted, since a formula may refer to a later one.</summary>
    public string Restore(string html) => Lifted().Replace(html, match =>
        formulas.ElementAtOrDefault(int.Parse(match.Groups["index"].Value, CultureInfo.InvariantCulture))?.Value
            ?? match.Value);

    private string Placeholder(string source, bool isDisplay, Action<string> warn)
    {
        var tex = Box().Replace(source.Trim(), @"\text");
        tex = isDisplay ? numbers.Numbered(tex) : tex;
        formulas.Add(new(() => Typeset(numbers.Resolved(tex, warn), isDisplay, warn)));
        return $"\uE000{formulas.Count - 1}\uE001";
    }

    // The page's script puts KaTeX's version in place of the MathML wherever it can.
    private static string Typeset(string tex, bool isDisplay, Action<string> warn)
    {
        string shown;
        try
        {
            shown = MathMl.Of(tex, isDisplay);
        }
        catch (FormatException unknown)
        {
            shown = $"<code>{Html.Text(tex)}</code>";
            warn($"The formula {Html.Brief(tex)} does not typeset as MathML, so the page shows its TeX "
                + $"unless KaTeX can typeset it. {unknown.Message}");
        }

        return $"""<span class="math{(isDisplay ? " display" : "")}" data-tex="{Html.Text(tex)}">{shown}</span>""";
    }

    // Code and escaped dollars match first, and are left alone. As in Pandoc, "$5 and $6" is not a formula.
    [GeneratedRegex(
        """
        (?<ticks>`+).+?\k<ticks> | \\\$
        | \$\$(?<display>.+?)\$\$
        | (?<display>\\begin\{(?<name>[a-zA-Z]+\*?)\}.+?\\end\{\k<name>\})
        | \\\\\[(?<display>.+?)\\\\\] | \\\\\((?<inline>.+?)\\\\\)
        | (?<inline>\\(eq)?ref\{[^}]*\})
        | \$(?!\s)(?<inline>(\\.|[^$`\\\n]|\n(?!\s*\n))+)(?<!\s)\$(?!\d)
        """,
        RegexOptions.Singleline | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Formula();

    [GeneratedRegex("""<(?<tag>span|div) class="math">\s*\\[(\[](?<tex>.*?)\\[)\]]\s*</\k<tag>>""",
        RegexOptions.Singleline)]
    private static partial Regex Wrapped();

    [GeneratedRegex(@"\\mbox\b")]
    private static partial Regex Box();

    [GeneratedRegex("\uE000(?<index>[0-9]{1,9})\uE001")]
    private static partial Regex Lifted();
}
