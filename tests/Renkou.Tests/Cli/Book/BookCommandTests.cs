using System.Diagnostics;
using System.Globalization;
using Renkou.Cli;

namespace Renkou.Tests;

/// <summary>Runs <c>renkou book</c> and the real kernel.</summary>
public sealed class BookCommandTests : IDisposable
{
    private const string Hangs = """
        System.IO.File.WriteAllText("pid.tmp", $"{Environment.ProcessId}");
        System.IO.File.Move("pid.tmp", "pid");
        System.Threading.Thread.Sleep(-1);
        """;

    private readonly ScratchStudy study = new();

    private string Book => study.In("artifacts/book");

    public void Dispose() => study.Dispose();

    [Fact]
    public async Task A_changed_input_changes_a_verdict_and_fails_the_book_which_stays_whole()
    {
        const string Leslie = "notebooks/02-leslie-model.ipynb";
        var notebook = await File.ReadAllTextAsync(Path.Combine(Checkout.Root, Leslie));
        await File.WriteAllTextAsync(study.In(Leslie), notebook);
        var passed = (await study.BookAsync("2")).Expect(ExitStatus.Done);
        Assert.Equal(Path.Combine(Book, "index.html"), passed.Output.Trim());
        var claims = await File.ReadAllLinesAsync(Path.Combine(Book, "claims.csv"));
        Assert.Equal("paper,id,where,published,computed,verdict,reason,kind,result", claims[0]);
        Assert.Contains(claims,
            row => row.StartsWith("age-groups,women-2060,Figure 3,6.58e8,654", StringComparison.Ordinal) && row.Contains(",close,"));
        var before = ScratchStudy.Snapshot(Book);

        await File.WriteAllTextAsync(study.In(Leslie), notebook.Replace("China.Census(2010)", "China.Census(2000).AsOf(2010)"));
        var failed = (await study.BookAsync("2")).Expect(ExitStatus.Failed);

        Assert.Contains("age-groups/women-2060 (Figure 3) changed from close to differs", failed.Messages);
        Assert.Equal(before, ScratchStudy.Snapshot(Book));
    }

    [Fact]
    public async Task A_failing_cell_is_named_with_its_notebook_and_error()
    {
        study.Add("02-throws", "md:# Title", "var x = 0;", "throw new Exception(\"no \" + \"luck\");", "x");
        study.Add("03-typo", "Math.Sqrtt(2)");
        study.Add("04-imports", "#!import broken.csx");
        await File.WriteAllTextAsync(study.In("notebooks/broken.csx"), "Math.Sqrtt(2);");
        var (_, output, messages) = (await study.BookAsync("2", "3", "4")).Expect(ExitStatus.Failed);

        Assert.Matches(@"02-throws.ipynb, cell 3 .*\s.*no luck", messages);
        Assert.Matches(@"03-typo.ipynb, cell 1 .*\s.*CS0117", messages);
        Assert.Matches(@"04-imports.ipynb, cell 1 .*\s.*CS0117", messages);
        Assert.Empty(output);
        Assert.False(Directory.Exists(Book));
    }

    [Fact]
    public async Task A_hung_cell_times_out()
    {
        study.Add("02-hangs", "System.Threading.Thread.Sleep(-1);");
        var messages = (await study.BookAsync("2", "--timeout", "2")).Expect(ExitStatus.Failed).Messages;
        Assert.Matches(@"02-hangs.ipynb, cell 1 .*\s+Timed out after 2 s", messages);
    }

    [SkippableFact]
    public async Task Ctrl_C_leaves_no_kernel_running()
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows cannot send Ctrl-C to one process.");
        study.Add("02-hangs", Hangs);
        using var tool = new RunningTool(study.Root, "book", "2");
        var kernel = await KernelIdAsync(tool);
        Assert.True(await IsRunningAsync(kernel));

        // A test host started in the background ignores SIGINT, and so do its children. The tool treats both signals alike.
        await OutsideProgram.RunAsync("sh", ["-c", $"kill -TERM {tool.Id}"], study.Root, TimeSpan.FromMinutes(1), default);

        Assert.Contains("Interrupted", (await tool.FinishAsync()).Messages);
        Assert.False(await IsRunningAsync(kernel));
        Assert.False(Directory.Exists(Book));
    }

    [Fact]
    public async Task The_setup_cell_says_what_to_run_when_the_library_is_missing()
    {
        Directory.Delete(study.In("artifacts"), recursive: true);
        using var deadline = new CancellationTokenSource(TimeSpan.FromMinutes(5));
        await KernelProcess.RestoreAsync(study.Root, deadline.Token);
        using var kernel = new KernelProcess(study.Root, study.In("notebooks"), new Dictionary<string, string>());
        await kernel.WaitUntilReadyAsync(deadline.Token);

        var error = await kernel.SubmitAsync("#!import setup.dib", "csharp", _ => { }, deadline.Token);

        Assert.StartsWith("The Renkou library is not built yet. Run `renkou book`", error);
        NotebookLibrary.CopyTo(new(study.Root));
        Assert.Null(await kernel.SubmitAsync("#!import setup.dib", "csharp", _ => { }, deadline.Token));
        Assert.Null(await kernel.SubmitAsync("Plot.Pyramid(\"Again\", China.Census(2020))", "csharp", _ => { }, deadline.Token));
    }

    [Theory]
    [InlineData("There is no notebook '9'", "9")]
    [InlineData("holds files and is not a book", "--out", "inputs")]
    [InlineData("--timeout takes from 1", "--timeout", "0")]
    [InlineData("is not a Jupyter notebook", "inputs/population.csv")]
    public async Task Bad_usage_is_explained(string message, params string[] arguments) =>
        Assert.Contains(message, (await study.BookAsync(arguments)).Expect(ExitStatus.BadInput).Messages);

    // A killed process that nobody has reaped yet is listed in the state Z.
    private static async Task<bool> IsRunningAsync(int id)
    {
        using var ps = Process.Start(new ProcessStartInfo("ps", ["-o", "stat=", "-p", $"{id}"]) { RedirectStandardOutput = true })!;
        return (await ps.StandardOutput.ReadToEndAsync()).Trim() is [not 'Z', ..];
    }

    private async Task<int> KernelIdAsync(RunningTool tool)
    {
        var file = study.In("notebooks/pid");
        while (!File.Exists(file) && !tool.HasExited)
        {
            await Task.Delay(100);
        }

        return int.Parse(await File.ReadAllTextAsync(file), CultureInfo.InvariantCulture);
    }
}
