using System.Diagnostics;
using Renkou.Data;

namespace Renkou.Cli;

/// <summary>
/// One run of <c>renkou book</c>. Nothing touches the previous book until every notebook and claim has passed.
/// </summary>
internal sealed class BookBuild(Workspace workspace, TextWriter messages)
{
    private const int KernelsAtOnce = 2;

    private static readonly TimeSpan LongestWaitForNpm = TimeSpan.FromSeconds(2);

    public required BookFolder Output { get; init; }

    public required TimeSpan CellLimit { get; init; }

    public bool WithFigures { get; init; }

    public bool ForStudents { get; init; }

    public async Task<int> RunAsync(IReadOnlyList<string> names, TextWriter results, CancellationToken cancellation)
    {
        var started = Stopwatch.GetTimestamp();
        if (StudyFormat.IsStudy(workspace.Root))
        {
            StudyFormat.Check(workspace.Root);
            NotebookLibrary.CopyTo(workspace);
        }

        NotebookFile[] notebooks = [.. workspace.Select(names).Select(NotebookFile.Read)];
        Site.CheckNames(notebooks);
        if (WithFigures)
        {
            BookFigures.RequireBrowser();
        }

        var (runs, katex) = await RunWhileFetchingKatexAsync(notebooks, cancellation);
        foreach (var notebook in notebooks)
        {
            StudentEdition.WarnOfLostNames(notebook);
        }

        string[] failures =
            [.. runs.SelectMany(run => run.Failures), .. Clashes(runs), .. names.Count == 0 ? Missing(notebooks) : []];
        if (failures.Length > 0)
        {
            var draft = new BookFolder(Path.Combine(workspace.Artifacts, "failed"));
            draft.Replace(new Site(workspace, draft.Root, runs, katex).Files());
            ReportWarnings(notebooks, isWholeBook: names.Count == 0);
            Array.ForEach(failures, failure => messages.WriteLine($"\n{failure}"));
            messages.WriteLine(
                $"\nThe book failed, and {Output.Root} is as it was. The pages so far are in {draft.Root}.");
            return ExitStatus.Failed;
        }

        if (ForStudents)
        {
            Array.ForEach(notebooks, notebook => notebook.KeepForStudents());
        }

        var figures = WithFigures ? await BookFigures.DrawAsync(notebooks, messages, cancellation) : BookFigures.None;
        var files = new Site(workspace, Output.Root, runs, katex) { Figures = figures }.Files();
        cancellation.ThrowIfCancellationRequested();
        Output.Replace(files);
        ReportWarnings(notebooks, isWholeBook: names.Count == 0);
        if (katex.Trouble is not null)
        {
            messages.WriteLine($"The pages work offline, with plainer maths than KaTeX would give: {katex.Trouble}");
        }

        messages.WriteLine(Timing(Stopwatch.GetElapsedTime(started), runs));
        results.WriteLine(Path.Combine(Output.Root, Site.Home));
        return ExitStatus.Done;
    }

    // Kernels run side by side, so their summed time is shared out before it is set against the clock.
    internal static string Timing(TimeSpan wall, IReadOnlyList<NotebookRun> runs)
    {
        var lanes = Math.Min(KernelsAtOnce, runs.Count);
        var summed = runs.Sum(run => run.StartUpAndCompilation.TotalSeconds);
        return $"Built in {wall.TotalSeconds:F1} s, {wall.TotalSeconds * lanes / summed:F2} times the {summed / lanes:F1} s "
            + "of kernel start-up and cell compilation"
            + (lanes > 1 ? $" ({summed:F1} s in all, {lanes} kernels at a time)." : ".");
    }

    private static IEnumerable<string> Missing(NotebookFile[] notebooks) =>
        NotebookAudit.MissingFrom([.. notebooks.Select(notebook => notebook.Stem)])
            .Select(stem => $"{stem}.ipynb is missing, so its claims went unchecked.");

    private static IEnumerable<string> Clashes(NotebookRun[] runs) =>
        runs.SelectMany(run => run.Attachments.Keys, (run, file) => (run.Notebook.Stem, File: file))
            .GroupBy(attached => attached.File, attached => attached.Stem, StringComparer.OrdinalIgnoreCase)
            .Where(file => file.Count() > 1)
            .Select(file => $"{string.Join(" and ", file)} each attach {file.Key}. Give the files different names.");

    private void ReportWarnings(NotebookFile[] notebooks, bool isWholeBook)
    {
        foreach (var warning in notebooks.SelectMany(notebook => notebook.Warnings)
            .Concat(isWholeBook ? workspace.PassedOver() : []))
        {
            messages.WriteLine($"Warning: {warning}");
        }
    }

    private async Task<(NotebookRun[], Katex)> RunWhileFetchingKatexAsync(
        NotebookFile[] notebooks, CancellationToken cancellation)
    {
        using var giveUp = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var fetching = Katex.RestoreAsync(workspace.Artifacts, giveUp.Token);
        try
        {
            await KernelProcess.RestoreAsync(workspace.Root, cancellation);
            var runs = await RunAllAsync(notebooks, cancellation);
            giveUp.CancelAfter(LongestWaitForNpm);
            var katex = await fetching;
            cancellation.ThrowIfCancellationRequested();
            return (runs, katex);
        }
        finally
        {
            // npm must not outlive a build that stops early.
            await giveUp.CancelAsync();
            await fetching;
        }
    }

    private async Task<NotebookRun[]> RunAllAsync(NotebookFile[] notebooks, CancellationToken cancellation)
    {
        var progress = new BookProgress(
            messages, notebooks.Length, onTerminal: messages == Console.Error && !Console.IsErrorRedirected);
        var runner = new NotebookRunner(workspace, CellLimit, progress);
        var runs = new NotebookRun[notebooks.Length];
        var options = new ParallelOptions { MaxDegreeOfParallelism = KernelsAtOnce, CancellationToken = cancellation };
        await Parallel.ForAsync(0, notebooks.Length, options, async (i, token) =>
        {
            runs[i] = await runner.RunAsync(notebooks[i], token);
            progress.Finished(runs[i]);
        });
        return runs;
    }
}
