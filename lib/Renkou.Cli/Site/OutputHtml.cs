using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Renkou.Cli;

/// <summary>One of a cell's outputs, in the richest form that a page can show.</summary>
internal static partial class OutputHtml
{
    private static readonly string[] Pictures = ["image/png", "image/jpeg", "image/gif", "image/webp", "image/bmp"];

    public static string Of(
        JsonNode output, PageText text, Action<string> warn) => (string?)output["output_type"] switch
        {
            "stream" => $"""<pre class="output {output["name"]}">{Printed(output["text"])}</pre>""",
            "error" => $"""<pre class="output error">{Printed(output["evalue"])}</pre>""",
            _ => $"""<div class="output">{Richest(output["data"]!.AsObject(), text, warn)}</div>""",
        };

    private static string Richest(JsonObject data, PageText text, Action<string> warn)
    {
        var shown = (data["text/html"] ?? data["image/svg+xml"]) is { } html ? text.Adopt(html.ToString(), warn)
            : Array.Find(Pictures, data.ContainsKey) is { } type
                ? $"""<img alt="" src="data:{type};base64,{Html.Text($"{data[type]}")}">"""
            : data["text/markdown"] is { } markdown ? text.Render(markdown.ToString(), null, warn)
            : data["text/latex"]?.ToString() is { } tex
                ? text.Render(tex.Contains('$') ? tex : $"$${tex}$$", null, warn)
            : null;
        if (shown is not null)
        {
            return shown;
        }

        var unknown = string.Join(", ", data.Select(form => form.Key).Where(form => !IsText(form)));
        if (unknown.Length > 0)
        {
            warn($"A page cannot show {unknown}. The executed notebook holds it.");
        }

        return (data["text/plain"] ?? data.FirstOrDefault(form => IsText(form.Key)).Value) is { } plain
            ? $"<pre>{Printed(plain)}</pre>"
            : $"""<span class="missing">Not shown: {Html.Text(unknown)}</span>""";
    }

    private static bool IsText(string type) =>
        type.StartsWith("text/", StringComparison.Ordinal) || type == "application/json";

    private static string Printed(JsonNode? text) =>
        Html.Text(TerminalCode().Replace(text?.ToString() ?? "", "").TrimEnd());

    // Colours and cursor moves, then titles and links.
    [GeneratedRegex(@"\e\[[0-?]*[ -/]*[@-~]|\e\][^\a\e]*(\a|\e\\)")]
    private static partial Regex TerminalCode();
}
