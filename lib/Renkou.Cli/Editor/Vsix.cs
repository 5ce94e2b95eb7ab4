using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using Renkou.Notebook;

namespace Renkou.Cli;

/// <summary>
/// The extension as VS Code installs it: a zip of the files of lib/Renkou.Editor, plotly.js and a manifest.
/// </summary>
internal static class Vsix
{
    private const string Package = "extension/package.json";

    public static string Version { get; } = typeof(Vsix).Assembly.GetName().Version!.ToString(3);

    public static void Write(Stream target)
    {
        var tool = typeof(Vsix).Assembly;
        var files =
            tool.GetManifestResourceNames().Where(name => name.StartsWith("extension/", StringComparison.Ordinal))
                .ToDictionary(name => name, EmbeddedText.Read);
        var package = JsonNode.Parse(files[Package])!;
        package["version"] = Version;
        files[Package] = package.ToJsonString();
        files["extension/tool.txt"] = tool.Location;

        // With `define` hidden, plotly.js cannot mistake another extension's RequireJS for its loader.
        files["extension/renderer/plotly.min.js"] = $"(function (define) {{{PlotlyJs.Script()}\n}}).call(window);";
        files["extension/renderer/plotly.min.js.LICENSE.txt"] = PlotlyJs.Licence();
        files["extension.vsixmanifest"] = Manifest(package).ToString();
        files["[Content_Types].xml"] = ContentTypes().ToString();

        using var zip = new ZipArchive(target, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var (name, text) in files)
        {
            using var entry = zip.CreateEntry(name).Open();
            entry.Write(Encoding.UTF8.GetBytes(text));
        }
    }

    private static XElement Manifest(JsonNode package) => XElement.Parse($"""
        <PackageManifest Version="2.0.0" xmlns="http://schemas.microsoft.com/developer/vsx-schema/2011">
          <Metadata>
            <Identity Language="en-US" Id="{package["name"]}" Version="{Version}" Publisher="{package["publisher"]}" />
            <DisplayName>{package["displayName"]}</DisplayName>
            <Description>{package["description"]}</Description>
          </Metadata>
          <Installation><InstallationTarget Id="Microsoft.VisualStudio.Code" /></Installation>
          <Dependencies />
          <Assets><Asset Type="Microsoft.VisualStudio.Code.Manifest" Path="{Package}" Addressable="true" /></Assets>
        </PackageManifest>
        """);

    private static XElement ContentTypes() => XElement.Parse("""
        <Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
          <Default Extension=".js" ContentType="application/javascript" />
          <Default Extension=".json" ContentType="application/json" />
          <Default Extension=".jsonc" ContentType="text/plain" />
          <Default Extension=".csx" ContentType="text/plain" />
          <Default Extension=".txt" ContentType="text/plain" />
          <Default Extension=".vsixmanifest" ContentType="text/xml" />
        </Types>
        """);
}
