using System.Buffers.Binary;
using System.Xml.Linq;
using Plotly.NET.CSharp;
using Renkou.Notebook;

namespace Renkou.Tests;

public sealed class FigureFilesTests : IDisposable
{
    private const string Awkward = "</script> (a) $1 & 城市";

    private readonly string folder = Directory.CreateTempSubdirectory().FullName;

    private static Plotly.NET.GenericChart Chart => Plot.Lines(
        "Total", "Year", "Persons", Layer.Line(Awkward, [2020, 2030], [1e9, 1.4e9]), Layer.Points("Observed", [2020], [1e9]));

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [SkippableFact]
    public async Task One_figure_and_a_batch_give_the_same_readable_images()
    {
        Browsers.SkipIfNone();
        await File.WriteAllTextAsync(In("one.svg"), "old");
        Chart.Save(In("one.svg")).Save(In("new/one.PNG"), 400, 300);
        var batch = await FigureFiles.DrawAllAsync(
            [(ChartHtml.Json(Chart), "all.svg"), (ChartHtml.Json(Chart.WithSize(500, 200)), "all.png")]);
        await Task.WhenAll(batch.Select(file => File.WriteAllBytesAsync(In(file.Key), file.Value)));

        Assert.Contains(Awkward, Texts("one.svg"));
        Assert.Contains("1.4 billion", Texts("one.svg"));
        Assert.Equal(Texts("one.svg"), Texts("all.svg"));
        Assert.Equal([(800, 600), (1000, 400)], [PngSize("new/one.PNG"), PngSize("all.png")]);
        Assert.Equal(4, Directory.GetFiles(folder, "*", SearchOption.AllDirectories).Length);
    }

    [Fact]
    public void A_bad_name_or_size_is_refused_and_the_old_file_stays()
    {
        File.WriteAllText(In("a.svg"), "old");

        Assert.Contains("a.pdf", Assert.Throws<ArgumentException>(() => Chart.Save(In("a.pdf"))).Message);
        Assert.Contains("from 100", Assert.Throws<ArgumentException>(() => Chart.Save(In("a.svg"), width: 0)).Message);
        Assert.Equal("old", File.ReadAllText(In("a.svg")));
    }

    [Fact]
    public void The_setting_comes_before_the_path_and_a_missing_browser_is_explained()
    {
        var onPath = In(OperatingSystem.IsWindows() ? "chrome.exe" : "chrome");
        Assert.Contains(LocalBrowser.Setting, Assert.Throws<FileNotFoundException>(() => LocalBrowser.Find(null, folder, [])).Message);
        File.WriteAllText(onPath, "");
        File.WriteAllText(In("mine"), "");

        Assert.Equal([onPath, In("mine")], [LocalBrowser.Find("", folder, []), LocalBrowser.Find(In("mine"), folder, [])]);
        Assert.Contains("no such file",
            Assert.Throws<FileNotFoundException>(() => LocalBrowser.Find(In("absent"), folder, [])).Message);
    }

    [Fact]
    public void Only_root_goes_without_the_sandbox() =>
        Assert.Equal(["--no-sandbox"], LocalBrowser.Arguments(isRoot: true).Except(LocalBrowser.Arguments(isRoot: false)));

    private string In(string name) => Path.Combine(folder, name);

    private string[] Texts(string name) =>
        [.. XDocument.Load(In(name)).Descendants().Where(node => node.Name.LocalName == "text").Select(node => node.Value)];

    private (int, int) PngSize(string name)
    {
        var png = File.ReadAllBytes(In(name));
        return (BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(16)), BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(20)));
    }
}
