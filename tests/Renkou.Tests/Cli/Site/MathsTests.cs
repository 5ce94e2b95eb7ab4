using System.Net;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using CsCheck;
using Renkou.Cli;

namespace Renkou.Tests;

public class MathsTests
{
    public static TheoryData<string> Notebooks => [.. new Workspace(Checkout.Root).Select([]).Select(path => Path.GetFileName(path))];

    [Theory]
    [InlineData(@"x_{t+1}^2", "msubsup(x t + 1 2)")]
    [InlineData(@"\frac12 0.25^10", "mfrac(1 2) msup(0.25 1) 0")]
    [InlineData(@"\sum_{x=0}^\omega \ell_x", "munderover(∑ x = 0 ω) msub(ℓ x)")]
    [InlineData(@"{}_nq_x \cdot f'", "msub(n) msub(q x) ⋅ msup(f ′)")]
    [InlineData(@"\sqrt[3]{\hat\beta} \le \ln 5\%", "mroot(mover(β ^) 3) ≤ ln 5 %")]
    [InlineData(@"\left(-\epsilon\right. % a comment", "( − ϵ")]
    [InlineData(@"\text{人口 if $x$}", "人口\u00a0if\u00a0 x")]
    [InlineData(@"\begin{pmatrix}a&b\\[2pt]c&\ddots\\\end{pmatrix}", "( mtable(mtr(mtd(a) mtd(b)) mtr(mtd(c) mtd(⋱))) )")]
    [InlineData(@"\underbrace{a}_{b}", "munder(munder(a ⏟) b)")]
    public void Tex_becomes_the_mathml_that_it_means(string tex, string outline) =>
        Assert.Equal(outline, Outline(XElement.Parse(MathMl.Of(tex, isDisplay: false))));

    [Theory]
    [InlineData(@"\frac{a}")]
    [InlineData(@"{a")]
    [InlineData(@"a}")]
    [InlineData(@"a_b_c")]
    [InlineData(@"\left(a")]
    [InlineData(@"\text{a")]
    [InlineData(@"\begin{cases}a\end{matrix}")]
    public void Malformed_tex_is_refused(string tex) => Assert.Throws<FormatException>(() => MathMl.Of(tex, isDisplay: false));

    [Fact]
    public void Any_run_of_tokens_is_refused_or_gives_well_formed_mathml()
    {
        var tokens = @"{ } _ ^ & \\ \ < ' $ 1 x 人 [ ] \frac \sqrt \left \right \text \begin \end {cases} {array} \tag \not \bf \big"
            .Split();
        Gen.Int[0, tokens.Length - 1].Array[0, 7].ForAll(
            drawn =>
            {
                var tex = string.Join(' ', drawn.Select(i => tokens[i]));
                Assert.True(Record.Exception(() => XElement.Parse(MathMl.Of(tex, isDisplay: true))) is null or FormatException, tex);
            },
            cases: 2000);
    }

    [Fact]
    public void Equations_are_numbered_as_latex_numbers_them_and_references_may_look_ahead()
    {
        var notebook = new NotebookFile("a.ipynb", ScratchStudy.Notebook(
            @"md:See \eqref{last} and $\ref{own}$.",
            @"md:\begin{eqnarray}a &=& \mbox{one}\\ b &=& \begin{matrix}1\\2\end{matrix} \nonumber\end{eqnarray}",
            @"md:$$c \tag{A} \label{own}$$ $$d$$ $$\begin{equation}e \label{last}\end{equation}$$"));

        var body = new Chapter(notebook, new("", "", new HashSet<string>())).Body;

        Assert.Equal(
            [
                @"\text{(2)}", @"\text{A}", @"\begin{align*}a&=\text{one}\tag{1}\\b&=\begin{matrix}1\\2\end{matrix}\end{align*}",
                @"c\tag{A}", "d", @"\begin{equation*}e\tag{2}\end{equation*}",
            ],
            Regex.Matches(body, "data-tex=\"([^\"]*)").Select(tex => Regex.Replace(WebUtility.HtmlDecode(tex.Groups[1].Value), @"\s", "")));
        Assert.Empty(notebook.Warnings);
    }

    [Theory]
    [MemberData(nameof(Notebooks))]
    public void Our_notebooks_need_no_katex_and_will_run_for_students(string name)
    {
        var notebook = NotebookFile.Read(Path.Combine(Checkout.Root, "notebooks", name));
        _ = new Chapter(notebook, new(notebook.Folder, notebook.Folder, new HashSet<string>()));
        StudentEdition.WarnOfLostNames(notebook);

        // Files that a run attaches are not there to link to.
        Assert.All(notebook.Warnings, warning => Assert.Contains("The link's target", warning));
    }

    [Fact]
    public void A_formula_beyond_mathml_is_left_for_katex_and_reported_with_its_reason()
    {
        var notebook = new NotebookFile("a.ipynb", ScratchStudy.Notebook("md:$a$", @"md:$\color{red} a$"));

        var body = new Chapter(notebook, new("", "", new HashSet<string>())).Body;

        Assert.Contains(@"data-tex=""\color{red} a""><code>", body);
        Assert.Matches(@"^a.ipynb, cell 2: .*unless KaTeX .*\\color is not known", Assert.Single(notebook.Warnings));
    }

    [SkippableFact]
    public async Task Katex_is_restored_with_its_script_styles_and_licence()
    {
        using var deadline = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        var katex = await Katex.RestoreAsync(Path.Combine(Checkout.Root, "artifacts"), deadline.Token);
        Skip.If(katex.Trouble is not null, katex.Trouble);

        Assert.All(["katex.min.js", "katex.min.css", "LICENSE"],
            name => Assert.NotEmpty(katex.Files[$"{Katex.Folder}/{name}"]));
    }

    private static string Outline(XElement element)
    {
        var inner = element.HasElements
            ? string.Join(' ', element.Elements().Select(Outline).Where(part => part.Length > 0))
            : element.Value;
        return element.Name.LocalName is "math" or "mrow" or "mi" or "mn" or "mo" or "mtext" ? inner : $"{element.Name}({inner})";
    }
}
