using System.Text.Json.Nodes;
using Renkou.Cli;
using Renkou.Data;

namespace Renkou.Tests;

/// <summary>A book written without a kernel or KaTeX, from notebooks whose outputs the test supplies.</summary>
internal sealed class StagedBook : IDisposable
{
    private readonly TableFolder folder = new();
    private readonly List<NotebookRun> runs = [];

    public static JsonObject Shown(string type, string content) =>
        new() { ["output_type"] = "display_data", ["data"] = new JsonObject { [type] = content }, ["metadata"] = new JsonObject() };

    public NotebookFile Add(string stem, string[] cells, string metadata = "{}", params ClaimResult[] claims)
    {
        var json = JsonNode.Parse(ScratchStudy.Notebook(cells))!;
        json["metadata"] = JsonNode.Parse(metadata);
        runs.Add(new(new(folder.Path($"{stem}.ipynb"), json.ToJsonString())) { Claims = claims });
        return runs[^1].Notebook;
    }

    public void Write(BookFigures? figures = null) => new BookFolder(In("")).Replace(
        new Site(new(folder.Path("")), In(""), runs, Katex.Absent("")) { Figures = figures ?? BookFigures.None }.Files());

    public string In(string name) => folder.Path(Path.Combine("书", name));

    public string Read(string name) => File.ReadAllText(In(name));

    public string Address(string name) => new Uri(In(name)).AbsoluteUri;

    public void Dispose() => folder.Dispose();
}
