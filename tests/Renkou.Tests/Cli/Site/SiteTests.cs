using System.Text.Json.Nodes;
using PuppeteerSharp;
using Renkou.Cli;
using Renkou.Data;
using Renkou.Notebook;

namespace Renkou.Tests;

public sealed class SiteTests : IDisposable
{
    private static readonly PaperRecord Paper = PaperRecord.Open("age-groups");
    private static readonly Exhibit Figure = Paper.Exhibit("Figure 3");
    private static readonly WaitForFunctionOptions Patiently = new() { Timeout = 120_000 };

    private readonly StagedBook book = new();

    private static string ChartHtmlOf(string title) =>
        ChartHtml.Of(Plot.Lines(title, "年份", "人口", Layer.Line("城市", [2020, 2030], [1, 2]), Layer.Line("乡村", [2020, 2030], [2, 1])))
            .Html;

    public void Dispose() => book.Dispose();

    [Fact]
    public void The_contents_lead_with_the_tally_then_the_course_then_the_parts()
    {
        var claim = new ClaimResult(Paper.Claims.First(one => one.Kind == ClaimKind.Model), 1);
        book.Add("1-a", ["md:# Alpha"], """{"renkou": {"part": "Tools & more", "course": true}}""", claim);
        book.Add("2-b", ["md:# Beta"], """{"renkou": {"part": "Papers"}}""");
        book.Add("3-c", ["md:# Gamma"], """{"renkou": {"part": "Tools & more", "course": true}}""");
        book.Add("4-d", ["md:# Delta"], """{"renkou": 7}""");
        book.Write();

        Assert.Matches(
            "computed from data.* A short course [^0-9]* 1Alpha 3Gamma Tools & more 1Alpha 3Gamma Papers 2Beta Other chapters 4Delta",
            Html.Plain(book.Read("index.html").Split("<main>")[1]));
    }

    [Fact]
    public void A_notebook_called_gallery_keeps_its_page()
    {
        AddFigure();
        book.Add("Gallery", ["md:# Mine"]);
        book.Write();

        Assert.Contains(">Mine</h1>", book.Read("Gallery.html"));
        Assert.Contains(Figure.Anchor, book.Read("gallery-2.html"));
    }

    [SkippableFact]
    public async Task A_reader_finds_a_figure_by_the_gallery_and_a_passage_by_searching_in_either_language()
    {
        Browsers.SkipIfNone();
        AddFigure();
        book.Add("03-模型", ["md:# 模型", "md:## Fertility\n\n人口的总和生育率下降了。", "var fertility = \"<img src=x onerror=alert(1)>\";"]);
        book.Write();
        await using var browser = await Puppeteer.LaunchAsync(LocalBrowser.Launch());
        var page = await browser.NewPageAsync();

        await page.GoToAsync(book.Address("gallery.html"), timeout: 120_000);
        await page.WaitForFunctionAsync("() => decodeURIComponent(document.querySelector('.picture img')?.src).includes('城市')", Patiently);
        Assert.EndsWith($"{Figure.Notebook}.html#{Figure.Anchor}", await Js("document.querySelector('.gallery a:has(img)').href"));

        await page.Keyboard.PressAsync("/");
        var chapter = Html.PageOf("03-模型");
        Assert.Equal([$"{chapter}#fertility"], await FindAsync("生育率"));
        Assert.Equal([$"{chapter}#fertility"], await FindAsync("下降人口"));
        Assert.Equal([$"{chapter}#fertility", $"{chapter}#cell-3"], (await FindAsync("ＦＥＲＴＩＬＩＴＹ")).Where(hit => hit.Contains(chapter)));
        Assert.Equal([$"{Figure.Notebook}.html#cell-1"], await FindAsync("妇女人数"));
        Assert.Equal([$"{chapter}#cell-3"], await FindAsync("alert(1"));
        Assert.Null(await page.QuerySelectorAsync(".search img"));
        Assert.Empty(await FindAsync("nowhere"));

        Task<string> Js(string expression) => page.EvaluateExpressionAsync<string>(expression);

        async Task<string[]> FindAsync(string words)
        {
            await page.EvaluateFunctionAsync("""
                (value) => {
                  document.querySelector(".search[open] p").textContent = "";
                  Object.assign(document.querySelector(".search input"), { value }).dispatchEvent(new Event("input"));
                }
                """, words);
            await page.WaitForFunctionAsync("() => document.querySelector('.search p').textContent", Patiently);
            return await page.EvaluateExpressionAsync<string[]>(
                "[...document.querySelectorAll('.search a')].map((link) => link.getAttribute('href'))");
        }
    }

    [SkippableFact]
    public async Task With_figures_results_show_where_no_script_runs()
    {
        Browsers.SkipIfNone();
        var notebook = AddFigure();
        notebook.Cells[0].Outputs.Add(StagedBook.Shown("text/html", $"<h4>Both</h4>{ChartHtmlOf("甲")}{ChartHtmlOf("乙")}"));
        book.Write(await BookFigures.DrawAsync([notebook], TextWriter.Null, default));
        await using var browser = await Puppeteer.LaunchAsync(LocalBrowser.Launch());
        var page = await browser.NewPageAsync();
        await page.SetJavaScriptEnabledAsync(false);

        await page.GoToAsync(book.Address($"{Figure.Notebook}.html"), timeout: 120_000);

        var widths = await page.EvaluateExpressionAsync<int[]>("[...document.querySelectorAll('main img')].map((img) => img.naturalWidth)");
        Assert.Equal([900, 900, 900], widths);
        Assert.Contains("乡村", await page.EvaluateExpressionAsync<string>("document.querySelector('.renkou-chart').innerText"));
        Assert.True(await page.EvaluateExpressionAsync<bool>("document.querySelector('mfrac').getBoundingClientRect().height > 25"));
        Assert.Contains("乡村", book.Read($"figures/{Figure.Notebook}/01-妇女人数.svg"));
        Assert.Contains(Html.AddressOf("01-妇女人数.svg"), book.Read("gallery.html"));
        var outputs = JsonNode.Parse(book.Read($"{Figure.Notebook}.ipynb"))!["cells"]![0]!["outputs"]!.AsArray();
        Assert.Equal(
            ["text/html", "image/png", "text/html", "image/png", "image/png"],
            outputs.Select(output => output!["data"]!.AsObject().Single(form => form.Key is "text/html" or "image/png").Key));
    }

    [SkippableFact]
    public async Task A_page_shows_while_a_server_that_its_notebook_names_stalls()
    {
        Browsers.SkipIfNone();
        using var server = new StalledServer();
        var notebook = book.Add("a", [$"md:<link rel=stylesheet href={server.Address}/a.css>\n\n![]({server.Address}/a.png)", "md:$x^2$"]);
        book.Write();
        var launch = LocalBrowser.Launch();
        launch.Args = [.. launch.Args.Select(argument => argument.Replace("~NOTFOUND", "~NOTFOUND, EXCLUDE 127.0.0.1"))];
        await using var browser = await Puppeteer.LaunchAsync(launch);
        var page = await browser.NewPageAsync();

        await page.GoToAsync(book.Address("a.html"), timeout: 120_000, [WaitUntilNavigation.DOMContentLoaded]);
        await server.CalledAsync(giveUp: () => page.EvaluateExpressionAsync<bool>("document.readyState === 'complete'").Result);
        await page.WaitForFunctionAsync("() => performance.getEntriesByName('first-contentful-paint').length", Patiently);

        Assert.Equal("interactive", await page.EvaluateExpressionAsync<string>("document.readyState"));
        Assert.Equal(2, notebook.Warnings.Count(warning => warning.Contains("is on the network")));
    }

    [SkippableFact]
    public async Task On_a_phone_a_chinese_title_fits_and_the_chart_offers_its_numbers()
    {
        Browsers.SkipIfNone();
        const string Title = "全面二孩政策实施以后，中国城市、镇和乡村的劳动年龄人口（十五至六十四岁）";
        book.Add("a", ["chart", "md:# 人口"]).Cells[0].Outputs.Add(StagedBook.Shown("text/html", ChartHtmlOf(Title)));
        book.Write();
        await using var browser = await Puppeteer.LaunchAsync(LocalBrowser.Launch());
        var page = await browser.NewPageAsync();
        await page.SetViewportAsync(new() { Width = 390, Height = 800 });

        await page.GoToAsync(book.Address("a.html"), timeout: 120_000);
        await page.WaitForFunctionAsync("() => document.querySelector('.renkou-csv')", Patiently);

        var seen = await page.EvaluateFunctionAsync<string[]>("""
            async () => {
              const [title, link] = [".gtitle", ".renkou-csv"].map((selector) => document.querySelector(selector));
              link.onclick = (event) => event.preventDefault();
              link.click();
              const fits = title.getBoundingClientRect().right < innerWidth - 16;
              return [document.documentElement.lang, fits ? title.textContent : "cut off", await (await fetch(link.href)).text()];
            }
            """);
        Assert.Equal(["zh", Title], seen[..2]);
        Assert.Matches("乡村.*2030,1", seen[2]);
    }

    private NotebookFile AddFigure()
    {
        var notebook = book.Add(Figure.Notebook, ["paper.Show()", @"md:$$\frac{a}{b}$$"]);
        notebook.Cells[0].Outputs.Add(StagedBook.Shown("text/html", $"""<p class="renkou-caption" id="{Figure.Anchor}">A caption</p>"""));
        notebook.Cells[0].Outputs.Add(StagedBook.Shown("text/html", ChartHtmlOf("妇女人数")));
        return notebook;
    }
}
