using System.Diagnostics;
using Renkou.Data;

namespace Renkou.Cli;

/// <summary>Runs a notebook in a kernel of its own, as far as its first failing cell, and audits its claims.</summary>
internal sealed class NotebookRunner(Workspace workspace, TimeSpan cellLimit, BookProgress progress)
{
    private static readonly TimeSpan StartLimit = TimeSpan.FromMinutes(5);

    public async Task<NotebookRun> RunAsync(NotebookFile notebook, CancellationToken cancellation)
    {
        var scratch = Directory.CreateTempSubdirectory("renkou-");
        try
        {
            var started = Stopwatch.GetTimestamp();
            var runFolder = scratch.CreateSubdirectory("run").FullName;
            var (error, overhead) =
                await RunCellsAsync(notebook, runFolder, new(Path.Combine(scratch.FullName, "compiled")), cancellation);
            var audit = new NotebookAudit(notebook.Stem, runFolder, notebook.Prose);
            var name = Path.GetFileName(notebook.FilePath);
            return new(notebook)
            {
                // After a failed cell the later claims go unchecked, which would only bury the cause.
                Failures = error is null
                    ? [.. audit.Failures.Select(failure => $"{name}: {failure}")]
                    : [$"{name}, {error}"],
                Error = error,
                Claims = audit.Claims,
                Attachments = audit.Attachments,
                Elapsed = Stopwatch.GetElapsedTime(started),
                StartUpAndCompilation = overhead,
            };
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private async Task<(string? Error, TimeSpan Overhead)> RunCellsAsync(
        NotebookFile notebook, string runFolder, CompileClock clock, CancellationToken cancellation)
    {
        Cell[] cells = [.. notebook.Cells.Where(cell => cell.IsCode && !string.IsNullOrWhiteSpace(cell.Source))];
        progress.Running(notebook.Stem, 0, cells.Length);
        var started = Stopwatch.GetTimestamp();
        var environment = new Dictionary<string, string>
        {
            [RunLog.FolderVariable] = runFolder,
            [NotebookLibrary.FolderVariable] = NotebookLibrary.Folder,
        };
        using var kernel = new KernelProcess(workspace.Root, WorkingFolder(notebook), environment);
        var error = await WithinAsync(StartLimit, StartAsync, cancellation);
        var overhead = Stopwatch.GetElapsedTime(started);
        if (error is not null)
        {
            return ($"starting the kernel: {error}", overhead);
        }

        var outputs = new CellOutputs();
        foreach (var (index, cell) in cells.Index())
        {
            var (count, submitted) = (index + 1, Stopwatch.GetTimestamp());
            progress.Running(notebook.Stem, count, cells.Length);
            if (cell.NeedsEditor)
            {
                notebook.Warn(
                    cell, "JavaScript runs only in an editor, so the page shows this cell without running it.");
                continue;
            }

            cell.MarkRun(count);
            error = await WithinAsync(
                cellLimit, token => kernel.SubmitAsync(cell.Source, cell.Language,
                    next => outputs.Add(next, cell.Outputs, count), token), cancellation);
            if (error is not null)
            {
                error = CellError.Explained(error);
                cell.Outputs.Add(CellOutputs.Error(error));
                return ($"cell {cell.Number} ({cell.Source.Trim().Split('\n')[0].TrimEnd()}):\n{error}", overhead);
            }

            overhead += clock.Since(submitted);
        }

        return (null, overhead);

        async Task<string?> StartAsync(CancellationToken token)
        {
            await kernel.WaitUntilReadyAsync(token);
            return await kernel.SubmitAsync(clock.Probe, "csharp", _ => { }, token);
        }
    }

    // An editor runs a notebook in its own folder. One that lies elsewhere and imports the setup script can only run
    // beside that.
    private string WorkingFolder(NotebookFile notebook) =>
        !File.Exists(Path.Combine(notebook.Folder, Workspace.SetupScript))
        && notebook.Cells.Any(
            cell => cell.IsCode && cell.Source.Contains($"#!import {Workspace.SetupScript}", StringComparison.Ordinal))
            ? workspace.Notebooks
            : notebook.Folder;

    private static async Task<string?> WithinAsync(
        TimeSpan limit, Func<CancellationToken, Task<string?>> step, CancellationToken cancellation)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(limit);
        try
        {
            return await step(deadline.Token);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            return $"Timed out after {limit.TotalSeconds} s. --timeout sets the limit for a cell.";
        }
        catch (IOException stopped)
        {
            // Ctrl-C at a terminal reaches the kernel too.
            cancellation.ThrowIfCancellationRequested();
            return stopped.Message;
        }
    }
}
