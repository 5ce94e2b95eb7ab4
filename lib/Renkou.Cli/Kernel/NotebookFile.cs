using System.Text;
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
        new()
        {
            WriteIndented = true,
            IndentSize = 1,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };

    private readonly JsonNode json;
    private readonly List<Cell> cells;
    private readonly List<(int Cell, string Text)> warnings = [];

    public NotebookFile(string path, string text)
    {
        FilePath = path;
        try
        {
            json = DibFile.Is(path)
                ? DibFile.ToNotebook(text)
                : JsonNode.Parse(text) ?? throw new FormatException("It is empty.");
            var listed = json["cells"] as JsonArray ?? throw new FormatException("It has no list of cells.");
            cells = [.. listed.Select((cell, i) =>
                new Cell(
                    i + 1, cell as JsonObject ?? throw new FormatException($"Cell {i + 1} is not an object."),
                    DefaultLanguage))];
        }
        catch (Exception error)
            when (error is JsonException or FormatException or InvalidOperationException or ArgumentException)
        {
            throw new UsageException(
                $"{path} is not a {(DibFile.Is(path) ? ".dib" : "Jupyter")} notebook. {error.Message}");
        }

        foreach (var cell in cells.Where(cell => cell.IsCode))
        {
            cell.Clear();
        }
    }

    public string FilePath { get; }

    public string Folder => Path.GetDirectoryName(FilePath)!;

    public string Stem => Path.GetFileNameWithoutExtension(FilePath);

    public IReadOnlyList<Cell> Cells => cells;

    public string Prose => string.Join("\n\n", cells.Where(cell => cell.IsMarkdown).Select(cell => cell.Source));

    /// <summary>The group of chapters that it belongs to, or an empty string.</summary>
    public string Part => Setting("part")?.ToString() ?? "";

    /// <summary>Whether it is on the path of a short course.</summary>
    public bool IsInCourse => Setting("course")?.GetValueKind() == JsonValueKind.True;

    /// <summary>
    /// What the book could not run or show as written, each with the notebook's name and the cell's number.
    /// </summary>
    public IEnumerable<string> Warnings => warnings.Distinct().OrderBy(warning => warning.Cell).Select(warning =>
        $"{Path.GetFileName(FilePath)}{(warning.Cell > 0 ? $", cell {warning.Cell}" : "")}: {warning.Text}");

    private string DefaultLanguage =>
        Metadata("polyglot_notebook", "kernelInfo", "defaultKernelName")?.ToString()
        ?? Metadata("dotnet_interactive", "defaultKernelName")?.ToString()
        ?? Metadata("kernelspec", "name")?.ToString() switch
        {
            ".net-fsharp" => "fsharp",
            ".net-powershell" => "pwsh",
            _ => "csharp",
        };

    public static NotebookFile Read(string path)
    {
        try
        {
            return new(path, File.ReadAllText(path, new UTF8Encoding(false, throwOnInvalidBytes: true)));
        }
        catch (DecoderFallbackException)
        {
            var notebook = new NotebookFile(
                path, File.ReadAllText(path, CodePagesEncodingProvider.Instance.GetEncoding("GB18030")!));
            notebook.Warn(null, "It is not UTF-8, so it was read as GB18030. Save it as UTF-8, which editors expect.");
            return notebook;
        }
    }

    public void Warn(Cell? cell, string text) => warnings.Add((cell?.Number ?? 0, text));

    /// <summary>Takes out the solutions and the checks. The other cells keep their numbers.</summary>
    public void KeepForStudents()
    {
        foreach (var cell in cells.FindAll(cell => !cell.IsForStudents))
        {
            cell.Remove();
            cells.Remove(cell);
        }
    }

    public string ToJson() => json.ToJsonString(AsJupyterWrites) + "\n";

    private JsonNode? Setting(string name) => Metadata("renkou", name) ?? Metadata($"renkou.{name}");

    private JsonNode? Metadata(params string[] path) =>
        path.Aggregate(json["metadata"], (node, key) => (node as JsonObject)?[key]);
}
