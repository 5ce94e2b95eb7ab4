using System.Text.Json.Nodes;

namespace Renkou.Cli;

/// <summary>
/// A view of one cell of a <see cref="NotebookFile"/>. Cells are numbered from 1, text cells included.
/// </summary>
internal sealed class Cell(int number, JsonObject json, string defaultLanguage)
{
    private readonly string?[] tags = [.. json["metadata"]?["tags"]?.AsArray().Select(tag => (string?)tag) ?? []];

    public int Number => number;

    public string Kind { get; } = (string?)json["cell_type"]
        ?? throw new FormatException($"Cell {number} has no cell_type.");

    public string Source { get; } = Joined(json["source"]);

    /// <summary>The name of the kernel that runs the cell.</summary>
    public string Language { get; } =
        (string?)(json["metadata"]?["polyglot_notebook"]?["kernelName"]
            ?? json["metadata"]?["dotnet_interactive"]?["language"]) ?? defaultLanguage;

    public bool IsSolution => tags.Contains("solution");

    /// <summary>It checks the numbers that the text quotes, so it runs but is not for reading.</summary>
    public bool IsCheck => tags.Contains("check");

    /// <summary>A check may quote a solution or use its variables, so students get neither.</summary>
    public bool IsForStudents => !IsSolution && !IsCheck;

    public bool IsCode => Kind == "code";

    public bool IsMarkdown => Kind == "markdown";

    /// <summary>JavaScript runs in an editor's own page, and not in the kernel.</summary>
    public bool NeedsEditor => IsCode
        && (Language is "javascript" or "js"
            || Source.TrimStart().Split('\n')[0].TrimEnd() is "#!javascript" or "#!js");

    public JsonArray Outputs => json["outputs"] as JsonArray ?? [];

    /// <summary>Pictures pasted into a text cell: name, then media type, then base64.</summary>
    public JsonObject? Attachments => json["attachments"] as JsonObject;

    /// <summary>nbformat stores text whole or as a list of lines.</summary>
    public static string Joined(JsonNode? text) =>
        text is JsonArray lines ? string.Concat(lines.Select(line => (string?)line)) : (string?)text ?? "";

    /// <summary>Drops whatever an editor saved of an earlier run.</summary>
    public void Clear() => (json["outputs"], json["execution_count"]) = (new JsonArray(), null);

    public void MarkRun(int executionCount) => json["execution_count"] = executionCount;

    public void Remove() => json.Parent!.AsArray().Remove(json);
}
