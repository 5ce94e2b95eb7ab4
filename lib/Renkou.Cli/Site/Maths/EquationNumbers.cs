using System.Text.RegularExpressions;

namespace Renkou.Cli;

/// <summary>Numbers a page's equations as LaTeX does, and resolves references to them. KaTeX has no labels.</summary>
internal sealed partial class EquationNumbers
{
    private readonly Dictionary<string, string> labels = [];
    private int last;

    /// <summary>
    /// A displayed formula with a <c>\tag</c> on each numbered line, and no labels. Call it in reading order.
    /// </summary>
    public string Numbered(string tex)
    {
        if (Environment().Match(tex) is not { Success: true } whole)
        {
            return Line(tex, isNumbered: Label().IsMatch(tex));
        }

        var (name, body) = (whole.Groups["name"].Value, whole.Groups["body"].Value);
        var lines = Lines(body).Where(line => !string.IsNullOrWhiteSpace(line))
            .Select(line => Line(
                name == "eqnarray" ? SecondTab().Replace(line, "$1 ") : line,
                isNumbered: !whole.Groups["star"].Success));
        var starred = name switch { "eqnarray" => "align*", "multline" => "gather*", _ => name + "*" };
        return $@"\begin{{{starred}}}{string.Join(@"\\", lines)}\end{{{starred}}}";
    }

    /// <summary>Puts numbers in place of references, once the whole page is numbered.</summary>
    public string Resolved(string tex, Action<string> warn) => Reference().Replace(tex, reference =>
    {
        var label = reference.Groups["label"].Value;
        if (!labels.TryGetValue(label, out var number))
        {
            warn($"No equation has the label '{label}'.");
        }

        return reference.Groups["eq"].Success ? $@"\text{{({number ?? "??"})}}" : $@"\text{{{number ?? "??"}}}";
    });

    // A line break inside braces or an inner environment, such as a matrix, does not end the line.
    private static IEnumerable<string> Lines(string body)
    {
        var (start, depth) = (0, 0);
        foreach (var mark in Nesting().Matches(body).ToList())
        {
            depth += mark.Value switch { "{" or @"\begin" => 1, "}" or @"\end" => -1, _ => 0 };
            if (depth == 0 && mark.Value == @"\\")
            {
                yield return body[start..mark.Index];
                start = mark.Index + 2;
            }
        }

        yield return body[start..];
    }

    private string Line(string line, bool isNumbered)
    {
        var own = Tag().Match(line);
        var number = own.Success
            ? own.Groups["text"].Value
            : isNumbered && !NoNumber().IsMatch(line) ? $"{++last}" : null;
        if (Label().Match(line) is { Success: true } label && number is not null)
        {
            labels[label.Groups["label"].Value] = number;
        }

        return Label().Replace(NoNumber().Replace(line, ""), "")
            + (own.Success || number is null ? "" : $"\n\\tag{{{number}}}");
    }

    [GeneratedRegex(
        @"^\s*\\begin\{(?<name>equation|align|gather|multline|eqnarray)(?<star>\*)?\}(?<body>.*)\\end\{\k<name>\*?\}\s*$",
        RegexOptions.Singleline)]
    private static partial Regex Environment();

    [GeneratedRegex(@"\\begin|\\end|\\.|[{}]")]
    private static partial Regex Nesting();

    [GeneratedRegex("^([^&]*&[^&]*)&")]
    private static partial Regex SecondTab();

    [GeneratedRegex(@"\\label\{(?<label>[^}]*)\}")]
    private static partial Regex Label();

    [GeneratedRegex(@"\\tag\*?\{(?<text>[^}]*)\}")]
    private static partial Regex Tag();

    [GeneratedRegex(@"\\(nonumber|notag)\b")]
    private static partial Regex NoNumber();

    [GeneratedRegex(@"\\(?<eq>eq)?ref\{(?<label>[^}]*)\}")]
    private static partial Regex Reference();
}
