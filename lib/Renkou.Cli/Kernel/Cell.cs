using System.Text.Json.Nodes;

namespace Renkou.Cli;

/// <summary>A view of one cell of a <see cref="NotebookFile"/>. Cells are numbered from 1, text cells included.</summary>
internal sealed class Cell(int number, JsonObject json)
{
    public int Number => number;

    public string Kind { get; } = (string?)json["cell_type"] ?? throw new FormatException($"Cell {number} has no cell_type.");

    public string Source { get; } = json["source"] is JsonArray lines
        ? string.Concat(lines.Select(line => (string?)line))
        : (string?)json["source"] ?? "";

    /// <summary>The name of the kernel that runs the cell.</summary>
    public string Language { get; } =
        (string?)(json["metadata"]?["polyglot_notebook"]?["kernelName"]
            ?? json["metadata"]?["dotnet_interactive"]?["language"]) ?? "csharp";

    public bool IsSolution { get; } = json["metadata"]?["tags"]?.AsArray().Any(tag => (string?)tag == "solution") ?? false;

    public bool IsCode => Kind == "code";

    public bool IsMarkdown => Kind == "markdown";

    public JsonArray Outputs => json["outputs"] as JsonArray ?? [];

    /// <summary>Pictures pasted into a text cell: name, then media type, then base64.</summary>
    public JsonObject? Attachments => json["attachments"] as JsonObject;

    /// <summary>Drops whatever an editor saved of an earlier run.</summary>
    public void Clear() => (json["outputs"], json["execution_count"]) = (new JsonArray(), null);

    public void MarkRun(int executionCount) => json["execution_count"] = executionCount;
}
