using Renkou.Cli;

namespace Renkou.Tests;

public class ChapterTests
{
    [Theory]
    [InlineData("md:$a_1 < b_1$", """<span class="math" data-tex="a_1 &lt; b_1"><math>""")]
    [InlineData("md:$$x\n= 1$$", "<span class=\"math display\" data-tex=\"x\n= 1\">")]
    [InlineData("md:From $5 to $6, and `$x$`.", "From $5 to $6, and <code>$x$</code>.")]
    [InlineData("md:[Next](02-next.ipynb#part)", """<a href="02-next.html#part">Next</a>""")]
    [InlineData("md:[Left out](03-absent.ipynb).", "<p><a>Left out</a>.</p>")]
    [InlineData("var a = \"<b>\";", """<span class="keyword">var</span>""")]
    [InlineData("var a = \"<b>\";", "&lt;b&gt;")]
    public void A_cell_becomes_html(string cell, string html) => Assert.Contains(html, Render(cell).Body);

    [Fact]
    public void Neighbouring_solution_cells_fold_together() =>
        Assert.Matches("""(?s)^[^?]*<details class="solution">.*first.*second.*</details>.*after""", Render("solution:first", "solution:second", "after").Body);

    [Fact]
    public void Headings_give_the_title_and_distinct_anchors()
    {
        var chapter = Render("md:# Births & deaths\n\nThe question.", "md:## Data", "md:## Data");
        Assert.Equal(("1", "Births &amp; deaths", "The question."), (chapter.Number, chapter.Title, chapter.Opening));
        Assert.Equal(["data", "data-1"], chapter.Sections.Select(section => section.Id));
    }

    private static Chapter Render(params string[] cells) => new(
        new(Path.Combine(AppContext.BaseDirectory, "01-first.ipynb"), ScratchStudy.Notebook(cells)),
        new(AppContext.BaseDirectory, AppContext.BaseDirectory, new HashSet<string> { "02-next.html" }));
}
