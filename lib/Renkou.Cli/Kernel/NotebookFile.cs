using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Renkou.Cli;

/// <summary>
/// A notebook, held as its JSON so that running it changes the outputs and nothing else.
/// The kernel's own document model has no place for cell ids or attachments.
/// </summary>
internal sealed class NotebookFile
{
    private static readonly JsonSerializerOptions AsJupyterWrites =
        new() { WriteIndented = true, IndentSize = 1, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private readonly JsonNode json;

    public NotebookFile(string path, string text)
    {
        FilePath = path;
        try
        {
            json = JsonNode.Parse(text) ?? throw new FormatException("It is empty.");
            var cells = json["cells"] as JsonArray ?? throw new FormatException("It has no list of cells.");
            Cells = [.. cells.Select(
                (cell, i) => new Cell(i + 1, cell as JsonObject ?? throw new FormatException($"Cell {i + 1} is not an object.")))];
        }
        catch (Exception error) when (error is JsonException or FormatException or InvalidOperationException or ArgumentException)
        {
            throw new UsageException($"{path} is not a Jupyter notebook. {error.Message}");
        }

        foreach (var cell in Cells.Where(cell => cell.IsCode))
        {
            cell.Clear();
        }
    }

    public string FilePath { get; }

    public string Folder => Path.GetDirectoryName(FilePath)!;

    public string Stem => Path.GetFileNameWithoutExtension(FilePath);

    public IReadOnlyList<Cell> Cells { get; }

    public string Prose => string.Join("\n\n", Cells.Where(cell => cell.IsMarkdown).Select(cell => cell.Source));

    public static NotebookFile Read(string path) => new(path, File.ReadAllText(path));

    public string ToJson() => json.ToJsonString(AsJupyterWrites) + "\n";
}
