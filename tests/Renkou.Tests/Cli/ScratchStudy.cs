using System.Text.Json;
using Renkou.Cli;

namespace Renkou.Tests;

/// <summary>A new study in a temporary folder.</summary>
internal sealed class ScratchStudy : IDisposable
{
    private readonly TableFolder folder = new();

    public ScratchStudy(string name = "study") => Root = NewStudy.Write(folder.Path(name)).Root;

    public string Root { get; }

    /// <summary>Code cells; one that starts with <c>md:</c> is text, and <c>solution:</c> or <c>check:</c> is a tag.</summary>
    public static string Notebook(params string[] cells) => JsonSerializer.Serialize(new
    {
        cells = cells.Select(cell => cell.Split(':', 2) switch
        {
            ["md", var text] => Cell("markdown", text),
            [("solution" or "check") and var tag, var code] => Cell("code", code, tag),
            _ => Cell("code", cell),
        }),
    });

    /// <summary>Every file below a folder with its contents, to see that nothing changed.</summary>
    public static (string Name, string Contents)[] Snapshot(string root) =>
    [
        .. Directory.GetFiles(root, "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal)
            .Select(file => (file, Convert.ToHexString(System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes(file))))),
    ];

    public string In(string path) => Path.GetFullPath(path, Root);

    public void Add(string stem, params string[] cells) => File.WriteAllText(In($"notebooks/{stem}.ipynb"), Notebook(cells));

    public Task<RunningTool.Outcome> BookAsync(params string[] arguments) => RunningTool.RunAsync(Root, ["book", .. arguments]);

    public void Dispose() => folder.Dispose();

    private static object Cell(string kind, string source, params string[] tags) =>
        new { cell_type = kind, source, metadata = new { tags } };
}
