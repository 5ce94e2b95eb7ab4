using System.Text.Json.Nodes;
using Microsoft.DotNet.Interactive.Documents;

namespace Renkou.Cli;

/// <summary>The kernel's own plain-text notebook format.</summary>
internal static class DibFile
{
    public static bool Is(string path) => Path.GetExtension(path).Equals(".dib", StringComparison.OrdinalIgnoreCase);

    /// <summary>The same cells in nbformat 4.</summary>
    public static JsonObject ToNotebook(string text)
    {
        KernelInfoCollection kernels =
        [
            new("csharp", "C#", ["c#", "C#"]), new("fsharp", "F#", ["f#", "F#"]),
            new("pwsh", "PowerShell", ["powershell"]),
            new("javascript", "JavaScript", ["js"]), new("html", "HTML"), new("mermaid", "Mermaid"),
        ];
        kernels.DefaultKernelName = "csharp";
        return new()
        {
            ["cells"] = new JsonArray([.. CodeSubmission.Parse(text, kernels).Elements.Select(ToCell)]),
            ["metadata"] = new JsonObject
            {
                ["kernelspec"] =
                    new JsonObject { ["display_name"] = ".NET (C#)", ["language"] = "C#", ["name"] = ".net-csharp" },
                ["language_info"] = new JsonObject { ["name"] = "polyglot-notebook" },
            },
            ["nbformat"] = 4,
            ["nbformat_minor"] = 4,
        };
    }

    private static JsonObject ToCell(InteractiveDocumentElement element) => element.KernelName is "markdown" or "md"
        ? new() { ["cell_type"] = "markdown", ["metadata"] = new JsonObject(), ["source"] = element.Contents }
        : new()
        {
            ["cell_type"] = "code",
            ["metadata"] =
                new JsonObject { ["polyglot_notebook"] = new JsonObject { ["kernelName"] = element.KernelName } },
            ["source"] = element.Contents,
        };
}
