namespace Renkou.Cli;

/// <summary>
/// On a terminal, one line that counts up and is then wiped; elsewhere, a line for each quarter of a stage.
/// </summary>
internal sealed class ForecastProgress(TextWriter messages, bool onTerminal) : IDisposable
{
    private readonly Lock gate = new();
    private (string Stage, int Percent) shown;
    private int lineLength;

    public IProgress<double> Stage(string name) => new Reporter(share => Show(name, (int)(100 * share)));

    public void Dispose()
    {
        if (lineLength > 0)
        {
            messages.Write($"\r{new string(' ', lineLength)}\r");
            lineLength = 0;
        }
    }

    private void Show(string stage, int percent)
    {
        lock (gate)
        {
            var step = onTerminal ? 1 : 25;
            if (stage == shown.Stage && percent / step <= shown.Percent / step)
            {
                return;
            }

            shown = (stage, percent);
            var line = $"{stage}: {percent}%";
            messages.Write(onTerminal ? $"\r{line.PadRight(lineLength)}" : line + messages.NewLine);
            lineLength = onTerminal ? line.Length : 0;
        }
    }

    // Progress<T> would report later, on another thread.
    private sealed class Reporter(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }
}
