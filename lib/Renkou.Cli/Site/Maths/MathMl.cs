using System.Text.RegularExpressions;

namespace Renkou.Cli;

/// <summary>
/// Turns everyday TeX into MathML, which browsers show with no script and no download. KaTeX looks better and knows
/// more, but only npm has it.
/// </summary>
internal sealed partial class MathMl
{
    private const string Sign = """<mo lspace="0" rspace="0">""";

    private readonly TexReader tex;
    private string font = "";

    private MathMl(string source) => tex = new(source);

    /// <exception cref="FormatException">
    /// The formula is malformed, or uses a command that is not known here.
    /// </exception>
    public static string Of(string source, bool isDisplay) =>
        $"<math{(isDisplay ? " display=\"block\"" : "")}>{new MathMl(source).Whole()}</math>";

    private static string Row(string content) => $"<mrow>{content}</mrow>";

    private static string Space(string em) => $"""<mspace width="{em}em"></mspace>""";

    private static string Fence(string symbol) =>
        symbol == "." ? "" : $"""<mo fence="true" stretchy="true">{Html.Text(symbol)}</mo>""";

    private static string Function(string name, bool hasLimits) => hasLimits
        ? $"""<mo movablelimits="true" lspace=".17em" rspace=".17em">{Html.Text(name)}</mo>"""
        : $"""<mo lspace=".17em" rspace=".17em">{Html.Text(name)}</mo>""";

    // Dollar signs within text go back into maths.
    private static string Text(string text, string font) =>
        Row(string.Concat(Dollar().Split(text).Select((part, i) => i % 2 == 1
            ? new MathMl(part).Whole()
            : $"""<mtext class="{font}">{Html.Text(Escape().Replace(part, EscapedText).Replace(' ', '\u00a0'))}</mtext>""")));

    private static string EscapedText(Match escape) => escape.Groups["kept"] is { Success: true } kept ? kept.Value
        : escape.Value is "{" or "}" ? ""
        : escape.Value is "~" or @"\," or @"\;" ? " "
        : throw new FormatException($"{escape.Value} is not known in text.");

    private string Whole()
    {
        var rows = Rows();
        tex.Expect("");
        return rows is [[var only]] ? only : Table(rows, "c", isDisplay: true);
    }

    private List<List<string>> Rows()
    {
        List<List<string>> rows = [];
        do
        {
            tex.SkipLength();
            rows.Add([Sequence()]);
            while (tex.Skip("&"))
            {
                rows[^1].Add(Sequence());
            }
        }
        while (tex.Skip(@"\\"));

        return rows is [_, .., ["<mrow></mrow>"]] ? rows[..^1] : rows;
    }

    private string Sequence(string end = "}")
    {
        List<string> items = [];
        while (tex.Peek != end && tex.Peek is not ("" or "}" or "&" or @"\\" or @"\right" or @"\end"))
        {
            var item = Scripted();

            // A sign with nothing to its left is not spaced as a subtraction.
            var isSign = item is "<mo>−</mo>" or "<mo>+</mo>"
                && (items is not [.., var last] || BeforeSign().IsMatch(last));
            items.Add(isSign ? item.Replace("<mo>", Sign) : item);
        }

        return Row(string.Concat(items));
    }

    private string Scripted()
    {
        var nucleus = tex.Peek is "_" or "^" ? Row("") : Atom(isArgument: false);
        var stacked = Stacked().IsMatch(nucleus);
        stacked = tex.Skip(@"\limits") || (!tex.Skip(@"\nolimits") && stacked);
        var (below, above, primes) = ((string?)null, (string?)null, "");
        while (tex.Peek is "_" or "^" or "'")
        {
            switch (tex.Next())
            {
                case "'": primes += "′"; break;
                case "_" when below is null: below = Argument(); break;
                case "^" when above is null: above = Argument(); break;
                default: throw new FormatException("A symbol has two subscripts or two superscripts.");
            }
        }

        above = primes.Length > 0 ? Row($"<mo>{primes}</mo>{above}") : above;
        var tag = (below, above) switch
        {
            (null, null) => null,
            (_, null) => stacked ? "munder" : "msub",
            (null, _) => stacked ? "mover" : "msup",
            _ => stacked ? "munderover" : "msubsup",
        };
        return tag is null ? nucleus : $"<{tag}>{nucleus}{below}{above}</{tag}>";
    }

    private string Argument() => Atom(isArgument: true);

    private string Atom(bool isArgument) => tex.Next() switch
    {
        "" or "}" or "&" or "_" or "^" => throw new FormatException("An argument is missing."),
        "{" => Until("}"),
        "~" => Space(".3"),
        ['\\', .. var name] => Command(name),
        [>= '0' and <= '9'] digit => $"<mn{Style}>{digit}{(isArgument ? "" : tex.Digits())}</mn>",
        var other => Symbol(other switch { "-" => "−", "*" => "∗", _ => other }),
    };

    private string Style => font.Length == 0 ? "" : $" class=\"{font}\" mathvariant=\"normal\"";

    private string Until(string end)
    {
        var content = Sequence(end);
        tex.Expect(end);
        return content;
    }

    private string Symbol(string symbol) => symbol switch
    {
        [>= 'Α' and <= 'Ω'] when font.Length == 0 => $"""<mi mathvariant="normal">{symbol}</mi>""",
        _ when char.IsLetter(symbol, 0) || symbol is "∞" or "∂" or "%" or "⊤" or "/" or "." =>
            $"<mi{Style}>{symbol}</mi>",
        "|" or "‖" => $"""<mo stretchy="false" lspace="0" rspace="0">{symbol}</mo>""",
        _ when "()[]{}⟨⟩⌊⌋⌈⌉".Contains(symbol, StringComparison.Ordinal) => $"""<mo stretchy="false">{symbol}</mo>""",
        _ => $"<mo>{Html.Text(symbol)}</mo>",
    };

    private string Delimiter() => tex.Next() switch
    {
        ['\\', .. var name] => TexSymbols.Of(name) ?? throw new FormatException($"\\{name} is not a bracket."),
        "" => throw new FormatException("A bracket is missing."),
        var symbol => symbol,
    };

    private string InFont(string name, Func<string> read)
    {
        (var outer, font) = (font, name);
        var content = read();
        font = outer;
        return content;
    }

    [GeneratedRegex(@"(?<!\\)\$")]
    private static partial Regex Dollar();

    [GeneratedRegex(@"\\(?<kept>[%$&#_{} ])|\\[a-zA-Z]+|\\.|[{}~]")]
    private static partial Regex Escape();

    [GeneratedRegex(@"^<mo[^>]*>([=(\[,≈≤≥×⋅]|&[lg]t;)</mo>$")]
    private static partial Regex BeforeSign();

    [GeneratedRegex("^<mo movablelimits|^<m(under|over)[^>]*>.*[⏞⏟]</mo></m(under|over)>$")]
    private static partial Regex Stacked();
}
