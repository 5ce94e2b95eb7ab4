using System.IO.Compression;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using Renkou.Cli;

namespace Renkou.Tests;

public sealed class EditorCommandTests : IDisposable
{
    private readonly TableFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_extension_holds_every_file_that_its_manifest_names_and_plotly()
    {
        var file = folder.Path("扩展 here/renkou.vsix");
        Assert.Equal(file, Commands.Run(EditorCommand.Create(), "--out", file).Output.Trim());

        using var vsix = ZipFile.OpenRead(file);
        var package = JsonNode.Parse(vsix.GetEntry("extension/package.json")!.Open())!;
        var contributes = package["contributes"]!;
        JsonNode?[] paths =
        [
            package["main"], contributes["languages"]![0]!["configuration"], contributes["grammars"]![0]!["path"],
            contributes["notebookRenderer"]![0]!.At("entrypoint.path"),
        ];
        Assert.All(paths, path => Assert.NotNull(vsix.GetEntry($"extension{((string)path!)[1..]}")));
        Assert.True(vsix.GetEntry("extension/renderer/plotly.min.js")!.Length > 3_000_000);
        var identity = XElement.Load(vsix.GetEntry("extension.vsixmanifest")!.Open()).Descendants().Single(x => x.Name.LocalName == "Identity");
        Assert.Equal((string?)package["version"], (string?)identity.Attribute("Version"));
    }

    [Fact]
    public void Another_kind_of_file_is_not_overwritten()
    {
        var notes = folder.Add("notes.txt", "mine");
        Assert.Contains(".vsix", Assert.Throws<UsageException>(() => Commands.Run(EditorCommand.Create(), "--out", notes)).Message);
        Assert.StartsWith("mine", File.ReadAllText(notes));
    }

    [Fact]
    public void The_editor_is_found_on_the_path_or_not_at_all()
    {
        Assert.Null(EditorCommand.FindEditor(folder.Path("")));
        var code = folder.Add(OperatingSystem.IsWindows() ? "code.cmd" : "code", "");
        Assert.Equal(code, EditorCommand.FindEditor($"relative{Path.PathSeparator}{folder.Path("")}"));
    }

    [Fact]
    public async Task A_study_gets_its_library_back()
    {
        using var study = new ScratchStudy();
        Directory.Delete(study.In("artifacts"), recursive: true);

        (await RunningTool.RunAsync(study.In("notebooks"), "editor", "--library")).Expect(ExitStatus.Done);

        Assert.True(File.Exists(study.In("artifacts/library/Renkou.Notebook.dll")));
    }
}
