using System.Text.Json.Nodes;
using Renkou.Cli;

namespace Renkou.Tests;

public sealed class ChapterTests : IDisposable
{
    private readonly TableFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("md:$a_1 < b_1$", """<span class="math" data-tex="a_1 &lt; b_1"><math>""")]
    [InlineData("md:$$x\n= 1$$", "<span class=\"math display\" data-tex=\"x\n= 1\">")]
    [InlineData("md:From $5 to $6, and `$x$`.", "From $5 to $6, and <code>$x$</code>.")]
    [InlineData("md:[Next](02-next.ipynb#part)", """<a href="02-next.html#part">Next</a>""")]
    [InlineData("md:<A class=x HREF='02-next.dib'>Next</A>", """<A class=x HREF="02-next.html">Next""")]
    [InlineData("md:![A](%E5%9B%BE%201.png)", """<img src="data:image/png;base64,AQID" alt="A" />""")]
    [InlineData("md:<img alt='a > b' src='图 1.png' width=90>", """<img alt='a > b' src="data:image/png;base64,AQID" width=90>""")]
    [InlineData("md:`<img src=gone.png>` <!-- <img src=gone.png> -->", "<code>&lt;img src=gone.png&gt;</code>")]
    [InlineData("md:**总和生育率（TFR）**是", "<strong>总和生育率（TFR）</strong>是")]
    [InlineData("md:## 人口 结构", """<h2 id="人口-结构">""")]
    [InlineData("var a = \"<b>\";", """<span class="keyword">var</span>""")]
    [InlineData("var a = \"<b>\";", "&lt;b&gt;")]
    public void A_cell_becomes_html(string cell, string html)
    {
        File.WriteAllBytes(folder.Path("图 1.png"), [1, 2, 3]);
        var notebook = Notebook(cell);
        Assert.Contains(html, Render(notebook).Body);
        Assert.Empty(notebook.Warnings);
    }

    [Theory]
    [InlineData("[Left out](03-absent.ipynb).", "<a>Left out</a>.", "The link's target '03-absent.ipynb' is missing.")]
    [InlineData("![](丢失.png)", "Missing picture: 丢失.png", "The picture '丢失.png' is missing.")]
    [InlineData("<img src=\"attachment:a.png\">", "Missing picture", "The picture 'attachment:a.png' is missing.")]
    [InlineData("![](https://renkou.invalid/a.png)", "<img loading=lazy", "'https://renkou.invalid/a.png' is on the network")]
    [InlineData(@"$\nosuch{x}$", @"<code>\nosuch{x}</code>", @"The formula '\nosuch{x}' does not typeset")]
    [InlineData(@"$\eqref{gone}$", "(??)", "No equation has the label 'gone'.")]
    public void What_a_page_cannot_show_is_reported_with_its_cell(string markdown, string shown, string warning)
    {
        var notebook = Notebook("1", $"md:{markdown}");
        Assert.Contains(shown, Render(notebook).Body);
        Assert.StartsWith($"01-first.ipynb, cell 2: {warning}", Assert.Single(notebook.Warnings));
    }

    [Fact]
    public void Pasted_pictures_and_raw_cells_are_shown()
    {
        var body = Render(new(folder.Path("a.ipynb"), """
            {"cells": [{"cell_type": "raw", "source": "<raw>"},
              {"cell_type": "markdown", "source": "<img src='attachment:a.png'>", "attachments": {"a.png": {"image/png": ["AQ", "ID"]}}}]}
            """)).Body;
        Assert.Contains("&lt;raw&gt;", body);
        Assert.Contains("data:image/png;base64,AQID", body);
    }

    [Theory]
    [InlineData("image/jpeg", "AQID", """src="data:image/jpeg;base64,AQID">""", false)]
    [InlineData("text/plain", "\e[31;1mred\e[0m <", "<pre>red &lt;</pre>", false)]
    [InlineData("text/latex", "x^2", """data-tex="x^2"><math display""", false)]
    [InlineData("text/html", """<span class="math">\(a&lt;b\)</span>""", """data-tex="a&lt;b"><math>""", false)]
    [InlineData("text/html", "<div class=\"math\">\n\\[\nx\n\\]</div>", """class="math display" data-tex="x">""", false)]
    [InlineData("text/html", "<script>s = '<img src=a.png>'</script>", "'<img src=a.png>'", false)]
    [InlineData("application/pdf", "AQID", "Not shown: application/pdf", true)]
    public void An_output_is_shown_or_reported(string type, string content, string html, bool isReported)
    {
        var notebook = Notebook("x");
        notebook.Cells[0].Outputs.Add(StagedBook.Shown(type, content));
        Assert.Contains(html, Render(notebook).Body);
        Assert.Equal(isReported, notebook.Warnings.Any());
    }

    [Fact]
    public void Printed_text_loses_its_colour_codes()
    {
        var notebook = Notebook("x");
        notebook.Cells[0].Outputs.Add(new JsonObject { ["output_type"] = "stream", ["name"] = "stdout", ["text"] = "\e[32m好\e[m\n" });
        Assert.Contains("""<pre class="output stdout">好</pre>""", Render(notebook).Body);
    }

    [Fact]
    public void Neighbouring_solutions_fold_together_and_a_check_is_absent()
    {
        var body = Render(Notebook("solution:first", "check:quoted", "solution:second", "after")).Body;
        Assert.Matches("""(?s)<details class="solution">((?!details).)*first((?!details).)*second.*</details>.*after""", body);
        Assert.DoesNotContain("quoted", body);
    }

    [Fact]
    public void A_check_that_displays_something_is_reported_and_one_that_threw_is_shown()
    {
        var notebook = Notebook("check:shows", "check:throws");
        notebook.Cells[0].Outputs.Add(StagedBook.Shown("text/plain", "a table"));
        notebook.Cells[1].Outputs.Add(CellOutputs.Error("no luck"));
        Assert.Contains("no luck", Render(notebook).Body);
        Assert.Contains("cell 1: It is tagged `check`", Assert.Single(notebook.Warnings));
    }

    [Fact]
    public void Headings_give_the_title_and_distinct_anchors()
    {
        var chapter = Render(Notebook("md:# Births & deaths\n\nThe question.", "md:## Data", "md:## Data"));
        Assert.Equal(("1", "Births &amp; deaths", "The question."), (chapter.Number, chapter.Title, chapter.Opening));
        Assert.Equal(["data", "data-1"], chapter.Sections.Select(section => section.Id));
    }

    private static Chapter Render(NotebookFile notebook) =>
        new(notebook, new(notebook.Folder, notebook.Folder, new HashSet<string> { "02-next.html" }));

    private NotebookFile Notebook(params string[] cells) => new(folder.Path("01-first.ipynb"), ScratchStudy.Notebook(cells));
}
