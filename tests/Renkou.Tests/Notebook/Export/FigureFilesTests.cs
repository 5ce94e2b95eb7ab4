using System.Buffers.Binary;
using System.Xml.Linq;
using Plotly.NET.CSharp;
using PuppeteerSharp;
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

    [SkippableFact]
    public async Task A_long_chinese_title_fits_its_picture()
    {
        Browsers.SkipIfNone();
        const string Title = "全面二孩政策实施以后，中国城市、镇和乡村的劳动年龄人口（十五至六十四岁）";
        Plot.Lines(Title, "年份", "人口", Layer.Line("城市", [2020, 2030], [1, 2])).Save(In("人口.svg"), width: 500);
        await using var browser = await Puppeteer.LaunchAsync(LocalBrowser.Launch());
        var page = await browser.NewPageAsync();
        await page.GoToAsync(new Uri(In("人口.svg")).AbsoluteUri, timeout: 120_000);

        Assert.Contains(Title, Texts("人口.svg"));
        var right = await page.EvaluateExpressionAsync<double>("document.querySelector('.gtitle').getBoundingClientRect().right");
        Assert.InRange(right, 250, 500);
    }

    [Theory]
    [InlineData("one two three", "one two|three")]
    [InlineData("城市人口，乡村（镇）", "城市人|口，乡村|（镇）")]
    [InlineData("2020年人口普查", "2020年人|口普查")]
    [InlineData("a &amp; b &lt; c<br>d", "a &amp; b &lt;|c|d")]
    public void A_title_breaks_at_spaces_and_between_chinese_characters(string title, string lines) =>
        Assert.Equal(lines, string.Join('|', TextWidth.Wrapped(title, columns: 8)));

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
