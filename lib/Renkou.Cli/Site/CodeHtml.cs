using ColorCode;

namespace Renkou.Cli;

internal static class CodeHtml
{
    public static string Of(string code, string? language)
    {
        var grammar = language?.ToLowerInvariant() switch
        {
            _ when code.StartsWith("#!fsharp", StringComparison.Ordinal) => Languages.FSharp,
            "csharp" or "cs" or "c#" => Languages.CSharp,
            "fsharp" or "fs" or "f#" => Languages.FSharp,
            _ => null,
        };
        var body = grammar is null
            ? $"<pre>{Html.Text(code)}</pre>"
            : new HtmlClassFormatter().GetHtmlString(code, grammar);
        return $"""<div class="code">{body}</div>""";
    }
}
