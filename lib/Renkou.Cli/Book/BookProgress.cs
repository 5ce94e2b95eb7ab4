using Renkou.Notebook;

namespace Renkou.Cli;

/// <summary>A line for each finished notebook and, on a terminal, a last line that follows the running cells.</summary>
internal sealed class BookProgress(TextWriter messages, int notebooks, bool onTerminal)
{
    private readonly Lock gate = new();
    private readonly SortedDictionary<string, string> running = new(StringComparer.Ordinal);
    private int finished;
    private int statusWidth;

    public void Running(string notebook, int cell, int cells)
    {
        lock (gate)
        {
            if (!onTerminal && cell == 0)
            {
                messages.WriteLine($"Running {notebook}");
            }

            running[notebook] = $"{notebook} {cell}/{cells}";
            ShowStatus(string.Join("   ", running.Values));
        }
    }

    public void Finished(NotebookRun run)
    {
        lock (gate)
        {
            running.Remove(run.Notebook.Stem);
            ShowStatus("");
            var claims = run.Claims.Count > 0 ? $", claims: {run.Claims.Count}" : "";
            var outcome = run.Failures.Count == 0 ? "done" : "FAILED";
            messages.WriteLine(
                $"[{++finished}/{notebooks}] {run.Notebook.Stem} {outcome} in {run.Elapsed.TotalSeconds:F1} s{claims}");
            ShowStatus(string.Join("   ", running.Values));
        }
    }

    private void ShowStatus(string status)
    {
        if (onTerminal)
        {
            // A line that wrapped could not be written over.
            while (TextWidth.Of(status) > Math.Max(Console.WindowWidth - 1, 0))
            {
                status = status[..^1];
            }

            messages.Write($"\r{status}{new string(' ', Math.Max(statusWidth - TextWidth.Of(status), 0))}\r");
            statusWidth = TextWidth.Of(status);
        }
    }
}
