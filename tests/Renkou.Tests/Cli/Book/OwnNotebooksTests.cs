using System.Text.Json.Nodes;
using Renkou.Cli;

namespace Renkou.Tests;

/// <summary>Runs the real tool and kernel on notebooks that users bring, in a folder and a language of their own.</summary>
public sealed class OwnNotebooksTests : IDisposable
{
    private readonly ScratchStudy study = new("人口 研究");

    public OwnNotebooksTests() => File.Delete(study.In("notebooks/01-projection.ipynb"));

    public void Dispose() => study.Dispose();

    [Fact]
    public async Task Failures_are_named_in_plain_words_with_their_chinese()
    {
        await File.WriteAllTextAsync(
            study.In("notebooks/出错.dib"), "#!markdown\n\n# 出错\n\n#!csharp\n\nthrow new Exception(\"黑龙\" + \"江\");");
        study.Add("asks", "check:await Microsoft.DotNet.Interactive.Kernel.GetInputAsync(\"Year?\")");

        var messages = (await study.BookAsync()).Expect(ExitStatus.Failed).Messages;

        Assert.Matches(@"出错.dib, cell 2 .*\s.*黑龙江", messages);
        Assert.Matches(@"asks.ipynb, cell 1 .*\sThe cell asks for input", messages);
        Assert.DoesNotContain("   at ", messages);
    }

    [Fact]
    public async Task A_students_book_holds_no_trace_of_a_solution()
    {
        study.Add("习题", "md:# 习题", "#!javascript\nalert(1)", "#!markdown\n$a<b$",
            "solution:\"SEC\" + \"RET\" // SECRET", "check:// SECRET", "6 * 7");

        var messages = (await study.BookAsync("--student")).Expect(ExitStatus.Done).Messages;

        var files = Directory.GetFiles(study.In("artifacts/book"), "*", SearchOption.AllDirectories)
            .ToDictionary(file => Path.GetFileName(file), File.ReadAllText);
        Assert.Empty(files.Where(file => file.Value.Contains("SECRET")).Select(file => file.Key));
        Assert.All(["习题.html", "习题.ipynb", "search-index.js"], name => Assert.Contains("42", files[name]));
        Assert.Contains("""data-tex="a&lt;b">""", files["习题.html"]);
        Assert.Contains("Warning: 习题.ipynb, cell 2: JavaScript runs only in an editor", messages);
    }

    [Fact]
    public async Task An_updated_display_is_shown_once_and_in_its_place()
    {
        study.Add("updates",
            """var (a, b, c) = (display("a0"), "b0".Display(), "c0".DisplayAs("text/plain"));""",
            """
            using Microsoft.DotNet.Interactive;
            KernelInvocationContext.Current.Display("d0").Update("d1");
            c.Update("c1"); b.Update("b1"); b.Update("b2");
            """,
            """
            #!fsharp
            let e, f = display "e0", "f0".Display()
            e.Update "e1"; f.Update "f1"
            """);

        (await study.BookAsync()).Expect(ExitStatus.Done);

        var executed = JsonNode.Parse(await File.ReadAllTextAsync(study.In("artifacts/book/updates.ipynb")))!;
        var shown = executed["cells"]!.AsArray()
            .Select(cell => cell!["outputs"]!.AsArray().Select(output => Cell.Joined(output!["data"]!["text/plain"])));
        Assert.Equal(["a0 b2 c1", "d1", "e1 f1"], shown.Select(texts => string.Join(' ', texts)));
    }

    [SkippableFact]
    public async Task A_stalled_npm_does_not_hold_the_book_and_an_fsharp_notebook_runs_as_fsharp()
    {
        var noNpm = await OutsideProgram.RunAsync("npm", ["--version"], study.Root, TimeSpan.FromMinutes(2), default);
        Skip.If(noNpm is not null, noNpm);
        await File.WriteAllTextAsync(study.In("notebooks/f.ipynb"), """
            {"metadata": {"polyglot_notebook": {"kernelInfo": {"defaultKernelName": "fsharp"}}}, "cells": [
              {"cell_type": "markdown", "source": "$\\frac{a}{b}$"},
              {"cell_type": "code", "source": "while not (System.IO.File.Exists \"called\") do System.Threading.Thread.Sleep 50"}]}
            """);
        using var registry = new StalledServer();
        var settings = new Dictionary<string, string>
        {
            ["npm_config_registry"] = registry.Address,
            ["npm_config_noproxy"] = "127.0.0.1",
            ["npm_config_cache"] = study.In("npm"),
        };
        using var tool = new RunningTool(study.Root, settings, "book");
        await registry.CalledAsync(giveUp: () => tool.HasExited);
        await File.WriteAllTextAsync(study.In("notebooks/called"), "");

        Assert.Contains("npm had not fetched it", (await tool.FinishAsync()).Expect(ExitStatus.Done).Messages);
        var page = await File.ReadAllTextAsync(study.In("artifacts/book/f.html"));
        Assert.Contains("<mfrac>", page);
        Assert.DoesNotMatch("katex|https?:", page);
    }
}
