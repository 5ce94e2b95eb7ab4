using System.Text;
using Renkou.Cli;

namespace Renkou.Tests;

public sealed class NotebookFileTests : IDisposable
{
    private readonly TableFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("{}", "csharp")]
    [InlineData("""{"polyglot_notebook": {"kernelInfo": {"defaultKernelName": "fsharp"}}}""", "fsharp")]
    [InlineData("""{"dotnet_interactive": {"defaultKernelName": "pwsh"}}""", "pwsh")]
    [InlineData("""{"kernelspec": {"name": ".net-fsharp"}}""", "fsharp")]
    public void A_cell_without_a_language_has_its_notebooks(string metadata, string language)
    {
        var notebook = new NotebookFile("a.ipynb", """
            {"cells": [{"cell_type": "code"}, {"cell_type": "code", "metadata": {"polyglot_notebook": {"kernelName": "html"}}}],
             "metadata":
            """ + metadata + "}");
        Assert.Equal([language, "html"], notebook.Cells.Select(cell => cell.Language));
    }

    [Theory]
    [InlineData("x\r\n#!md\r\n# T\r\n#!f#\r\n#!time\r\ny", "csharp x|text # T|fsharp #!time\ny")]
    [InlineData("""
        #!meta

        {"kernelInfo": {"defaultKernelName": "fsharp", "items": [{"name": "fsharp"}, {"name": "sql"}]}}

        #!sql

        x
        """, "sql x")]
    public void A_dib_file_has_the_same_cells_as_in_an_editor(string dib, string cells)
    {
        var read = new NotebookFile("a.dib", dib).Cells.Select(cell => $"{(cell.IsCode ? cell.Language : "text")} {cell.Source}");
        Assert.Equal(cells, string.Join('|', read));
    }

    [Fact]
    public void A_notebook_saved_in_the_chinese_code_page_is_read_and_reported()
    {
        File.WriteAllText(folder.Path("a.dib"), "#!markdown\n黑龙江", CodePagesEncodingProvider.Instance.GetEncoding(936)!);
        var notebook = NotebookFile.Read(folder.Path("a.dib"));
        Assert.Equal("黑龙江", notebook.Prose);
        Assert.StartsWith("a.dib: It is not UTF-8", Assert.Single(notebook.Warnings));
    }

    [Fact]
    public void A_dib_file_is_a_chapter_unless_it_is_imported_or_its_page_is_taken()
    {
        var study = new Workspace(folder.Path(""));
        Directory.CreateDirectory(study.Notebooks);
        File.WriteAllText(folder.Path("notebooks/1-a.ipynb"), ScratchStudy.Notebook("#!import \"./公用.dib\""));
        foreach (var stem in (string[])["setup", "公用", "1-a", "1-b", "index"])
        {
            File.WriteAllText(folder.Path($"notebooks/{stem}.dib"), "1");
        }

        Assert.Equal(["1-a.ipynb", "1-b.dib"], study.Select([]).Select(Path.GetFileName));
        Assert.Equal(["1-a.ipynb", "1-b.dib"], study.Select(["1", "1-b"]).Select(Path.GetFileName));
        Assert.Equal(["1-a.dib", "index.dib", "公用.dib"], study.PassedOver().Select(note => note.Split(' ')[0]));
    }

    [Theory]
    [InlineData("rate * 2", true)]
    [InlineData("Grow(1)", true)]
    [InlineData("new Row(1)", true)]
    [InlineData("kept + local + year", false)]
    [InlineData("var rate = 3; rate", false)]
    [InlineData("all.Select(rate => rate).Grow(rate: 1)", false)]
    public void A_cell_that_leans_on_a_solution_is_reported(string code, bool isReported)
    {
        var notebook = new NotebookFile("a.ipynb", ScratchStudy.Notebook(
            "var kept = 1;",
            "solution:var (rate, kept) = (1, 2); int Grow(int year) { var local = 1; return local; } record Row(int Age);",
            code));
        StudentEdition.WarnOfLostNames(notebook);
        Assert.Equal(isReported, notebook.Warnings.Any(warning => warning.Contains("a.ipynb, cell 3: It uses")));
    }
}
