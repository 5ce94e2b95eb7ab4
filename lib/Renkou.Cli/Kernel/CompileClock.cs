using System.Diagnostics;
using System.Globalization;

namespace Renkou.Cli;

/// <summary>
/// Tells a cell's compilation from its run. The kernel reports neither, but it loads a cell's assembly between the two,
/// so a probe in the kernel notes the time of each such load. Stopwatch timestamps are the same across processes.
/// </summary>
internal sealed class CompileClock(string logFile)
{
    /// <summary>C# to run before the first cell. It declares nothing, so the notebook cannot see it.</summary>
    public string Probe => $$"""
        AppDomain.CurrentDomain.AssemblyLoad += (_, loaded) =>
        {
            if (loaded.LoadedAssembly.FullName is ['\u211B', '*', ..] or ['F', 'S', 'I', '-', ..])
            {
                System.IO.File.AppendAllText(@"{{logFile.Replace("\"", "\"\"")}}", System.Diagnostics.Stopwatch.GetTimestamp() + "\n");
            }
        };
        """;

    /// <summary>The time from a cell's submission to the load of its last assembly.</summary>
    public TimeSpan Since(long submitted)
    {
        var loaded = File.Exists(logFile) && File.ReadAllLines(logFile) is [.., var last]
            ? long.Parse(last, CultureInfo.InvariantCulture)
            : 0;
        return loaded > submitted ? Stopwatch.GetElapsedTime(submitted, loaded) : TimeSpan.Zero;
    }
}
