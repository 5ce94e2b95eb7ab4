using System.Globalization;
using System.Text.RegularExpressions;

namespace Renkou.Cli;

/// <summary>
/// Lifts formulas out of Markdown and puts them back into the HTML, as Jupyter does. Markdig's own maths extension
/// misses forms that notebooks use, such as a display formula that starts on the line of its dollar signs.
/// </summary>
internal sealed partial class MathSpans
{
    private readonly List<(string Tex, bool IsDisplay)> formulas = [];

    public string Lift(string markdown) => Formula().Replace(markdown, match =>
    {
        var (display, inline) = (match.Groups["display"], match.Groups["inline"]);
        if (!display.Success && !inline.Success)
        {
            return match.Value;
        }

        formulas.Add(display.Success ? (display.Value, true) : (inline.Value, false));
        return $"\uE000{formulas.Count - 1}\uE001";
    });

    public string Restore(string html) => Placeholder().Replace(html, match =>
    {
        var (tex, isDisplay) = formulas[int.Parse(match.Groups["index"].Value, CultureInfo.InvariantCulture)];
        return $"""<span class="math{(isDisplay ? " display" : "")}">{Html.Text(tex.Trim())}</span>""";
    });

    // Code and escaped dollars match first, and are left alone. As in Pandoc, "$5 and $6" is not a formula.
    [GeneratedRegex(
        """
        (?<ticks>`+).+?\k<ticks> | \\\$
        | \$\$(?<display>.+?)\$\$
        | (?<display>\\begin\{(?<name>[a-z]+\*?)\}.+?\\end\{\k<name>\})
        | \$(?!\s)(?<inline>(\\.|[^$`\\\n]|\n(?!\s*\n))+)(?<!\s)\$(?!\d)
        """,
        RegexOptions.Singleline | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Formula();

    [GeneratedRegex("\uE000(?<index>[0-9]+)\uE001")]
    private static partial Regex Placeholder();
}
