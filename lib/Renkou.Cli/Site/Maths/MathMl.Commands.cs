namespace Renkou.Cli;

/// <summary>TeX's commands and environments.</summary>
internal sealed partial class MathMl
{
    private static string Table(List<List<string>> rows, string columns, bool isDisplay)
    {
        string Cell(string content, int i) => columns == "rl" && i % 2 == 1
            ? $"""<mtd class="l joined">{Continued(content)}</mtd>"""
            : $"""<mtd class="{columns[i % columns.Length]}{(columns == "rl" ? " joined" : "")}">{content}</mtd>""";
        var body = string.Concat(rows.Select(row => $"<mtr>{string.Concat(row.Select(Cell))}</mtr>"));
        return $"""<mtable displaystyle="{(isDisplay ? "true" : "false")}">{body}</mtable>""";
    }

    // An aligned column continues the one before it, so an operator at its start has something to its left.
    private static string Continued(string row) => row.StartsWith($"<mrow>{Sign}", StringComparison.Ordinal)
        ? $"<mrow><mi></mi><mo>{row[$"<mrow>{Sign}".Length..]}"
        : row.Insert("<mrow>".Length, "<mi></mi>");

    private static string Stack(string tag, string script, string nucleus) => $"<{tag}>{nucleus}{script}</{tag}>";

    private string Command(string name) => name switch
    {
        "frac" => $"<mfrac>{Argument()}{Argument()}</mfrac>",
        "tfrac" or "dfrac" =>
            $"""<mfrac displaystyle="{(name == "dfrac" ? "true" : "false")}">{Argument()}{Argument()}</mfrac>""",
        "binom" => Row($"""{Fence("(")}<mfrac linethickness="0">{Argument()}{Argument()}</mfrac>{Fence(")")}"""),
        "sqrt" => tex.Skip("[") ? Stack("mroot", Until("]"), Argument()) : $"<msqrt>{Argument()}</msqrt>",
        "overset" or "stackrel" => Stack("mover", Argument(), Argument()),
        "underset" => Stack("munder", Argument(), Argument()),
        "xrightarrow" when tex.Peek != "[" => Stack("mover", Argument(), "<mo>⟶</mo>"),
        "underbrace" => $"<munder>{Argument()}<mo>⏟</mo></munder>",
        "overline" or "underline" or "boxed" => $"""<mrow class="{name}">{Argument()}</mrow>""",
        "phantom" => $"<mphantom>{Argument()}</mphantom>",
        "substack" => new MathMl(tex.Verbatim()).Whole(),
        "mathbin" or "mathrel" or "mathop" or "mathord" => Argument(),
        "not" => $"<mo>{Html.Text(Delimiter())}\u0338</mo>",
        "left" => Row(Fence(Delimiter()) + Until(@"\right") + Fence(Delimiter())),
        "middle" => Fence(Delimiter()),
        _ when name.TrimEnd('l', 'r', 'm') is "big" or "Big" or "bigg" or "Bigg" =>
            Delimiter() is not "." and var big ? Symbol(big) : Row(""),
        "begin" => Environment(tex.Verbatim()),
        "tag" => Row(Space("2") + Text(tex.Skip("*") ? tex.Verbatim() : $"({tex.Verbatim()})", "rm")),
        "operatorname" => tex.Skip("*") is var hasLimits ? Function(tex.Verbatim().Replace(@"\,", " "), hasLimits) : "",
        "displaystyle" or "textstyle" =>
            $"""<mstyle displaystyle="{(name == "textstyle" ? "false" : "true")}">{Sequence()}</mstyle>""",
        "rm" or "bf" or "it" => InFont(name, () => Sequence()),
        "hline" or "nonumber" or "notag" => Row(""),
        _ when TexSymbols.Fonts.TryGetValue(name, out var style) =>
            name.StartsWith("text", StringComparison.Ordinal) || name == "emph"
                ? Text(tex.Verbatim(), style)
                : InFont(style, Argument),
        _ when TexSymbols.Accents.TryGetValue(name, out var accent) =>
            $"""<mover accent="true">{Argument()}<mo>{accent}</mo></mover>""",
        _ when TexSymbols.Spaces.TryGetValue(name, out var em) => Space(em),
        _ when TexSymbols.Functions.Contains(name) => Function(name, TexSymbols.WithLimits.Contains(name)),
        _ when TexSymbols.Of(name) is { } symbol =>
            TexSymbols.WithLimits.Contains(name) ? Function(symbol, hasLimits: true) : Symbol(symbol),
        _ => throw new FormatException($"\\{name} is not known."),
    };

    private string Environment(string name)
    {
        var kind = name.TrimEnd('*');
        var columns = kind switch
        {
            "array" or "darray" => string.Concat(tex.Verbatim().Where("lcr".Contains).DefaultIfEmpty('c')),
            "align" or "aligned" or "split" => "rl",
            "cases" or "dcases" => "l",
            _ when kind is "equation" or "gather" or "gathered" || TexSymbols.Fences.ContainsKey(kind) => "c",
            _ => throw new FormatException($"The environment {name} is not known."),
        };
        var rows = Rows();
        tex.Expect(@"\end");
        return tex.Verbatim() != name ? throw new FormatException($"\\end{{{name}}} is missing.")
            : TexSymbols.Fences.TryGetValue(kind, out var fences)
                ? Row(Fence(fences[..1]) + Table(rows, columns, isDisplay: false) + Fence(fences[1..]))
            : Table(rows, columns, isDisplay: true);
    }
}
