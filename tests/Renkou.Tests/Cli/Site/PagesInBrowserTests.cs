using System.Collections.Concurrent;
using PuppeteerSharp;
using Renkou.Cli;
using Renkou.Notebook;

namespace Renkou.Tests;

/// <summary>
/// Loads a book's pages from disk, on a desk and on a phone. <c>RENKOU_BOOK</c> names the book; by default it is a new study's.
/// </summary>
public class PagesInBrowserTests
{
    private const string Drawn = """
        () => [...document.querySelectorAll(".renkou-chart")].every((chart) => chart.querySelector(".main-svg"))
        """;

    private const string Faults = """
        () => {
          const all = (selector) => [...document.querySelectorAll(selector)];
          const marks = ".scatterlayer .js-line[d], .scatterlayer .js-fill[d], .scatterlayer .point, .barlayer .point, .heatmaplayer image";
          const typeset = window.katex ? ".katex-html" : "math";
          const target = (link) => document.getElementById(decodeURIComponent(link.hash.slice(1)));
          return [
            ...all(".renkou-chart").filter((chart) => !chart.querySelector(marks)).map((chart) => `empty chart: ${chart.innerText}`),
            ...all(".math").filter((math) => !math.querySelector(typeset)).map((math) => `not typeset: ${math.dataset.tex}`),
            ...all("a[href^='#']").filter((link) => !target(link)).map((link) => `no anchor: ${link.hash}`),
            ...all(".missing").map((note) => `missing: ${note.textContent}`),
            ...(document.documentElement.scrollWidth > innerWidth ? ["wider than the screen"] : []),
          ];
        }
        """;

    [SkippableFact]
    public async Task Every_page_draws_its_charts_and_maths_with_no_error_and_no_network()
    {
        Browsers.SkipIfNone();
        using var study = new ScratchStudy();
        var book = Environment.GetEnvironmentVariable("RENKOU_BOOK");
        if (book is null)
        {
            (await study.BookAsync()).Expect(ExitStatus.Done);
            book = study.In("artifacts/book");
        }

        var pages = Directory.GetFiles(book, "*.html");
        Assert.Contains(pages, page => File.ReadAllText(page).Contains("class=\"renkou-chart\""));
        Assert.Contains(pages, page => File.ReadAllText(page).Contains("class=\"math"));
        var faults = (await Task.WhenAll(FaultsAsync(pages, 1280), FaultsAsync(pages, 390))).SelectMany(found => found).ToList();
        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    [SkippableFact]
    public async Task A_faulty_page_is_caught()
    {
        Browsers.SkipIfNone();
        using var folder = new TableFolder();
        await File.WriteAllTextAsync(folder.Path("bad.html"), """
            <div class="renkou-chart"><svg class="main-svg"></svg></div><span class="math">x</span><a href="#gone">gone</a>
            <img src="https://renkou.invalid/a.png" width="900"><div style="width:900px">wide</div><script>oops()</script>
            <span class="missing">a.png</span>
            """);
        await using var browser = await Puppeteer.LaunchAsync(LocalBrowser.Launch());

        var faults = await FaultsAsync(browser, folder.Path("bad.html"), 390);

        Assert.All(
            ["empty chart", "not typeset", "no anchor", "missing", "wider", "network", "console", "script"],
            kind => Assert.Contains(faults, fault => fault.StartsWith(kind, StringComparison.Ordinal)));
    }

    private static async Task<List<string>> FaultsAsync(string[] pages, int width)
    {
        await using var browser = await Puppeteer.LaunchAsync(LocalBrowser.Launch());
        List<string> faults = [];
        foreach (var page in pages)
        {
            faults.AddRange((await FaultsAsync(browser, page, width)).Select(fault => $"{Path.GetFileName(page)} at {width} px: {fault}"));
        }

        return faults;
    }

    private static async Task<string[]> FaultsAsync(IBrowser browser, string file, int width)
    {
        ConcurrentQueue<string> faults = [];
        await using var page = await browser.NewPageAsync();
        await page.SetViewportAsync(new() { Width = width, Height = 900 });
        page.PageError += (_, error) => faults.Enqueue($"script: {error.Message}");
        page.Console += (_, logged) => Note(logged.Message.Type == ConsoleType.Error, $"console: {logged.Message.Text}");
        page.Request += (_, sent) =>
            Note(sent.Request.Url.Split(':')[0] is not ("file" or "data" or "blob"), $"network: {sent.Request.Url}");
        await page.GoToAsync(new Uri(file).AbsoluteUri, timeout: 120_000);
        await page.EvaluateExpressionAsync("document.querySelectorAll('main details').forEach((folded) => (folded.open = true))");
        await page.WaitForFunctionAsync(Drawn, new WaitForFunctionOptions { Timeout = 120_000 });
        return [.. await page.EvaluateFunctionAsync<string[]>(Faults), .. faults];

        void Note(bool isFault, string fault)
        {
            if (isFault)
            {
                faults.Enqueue(fault);
            }
        }
    }
}
