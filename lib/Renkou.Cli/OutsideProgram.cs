using System.ComponentModel;
using System.Diagnostics;

namespace Renkou.Cli;

internal static class OutsideProgram
{
    /// <summary>Runs a program to its end. Returns null if it succeeded, or else what went wrong.</summary>
    public static async Task<string?> RunAsync(
        string program, string[] arguments, string folder, TimeSpan limit, CancellationToken cancellation)
    {
        using var process = new Process();
        process.StartInfo =
            new(program, arguments)
            {
                WorkingDirectory = folder,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            };
        try
        {
            process.Start();
        }
        catch (Win32Exception)
        {
            return $"{program} is not on the PATH.";
        }

        try
        {
            var printed =
                Task.WhenAll(
                    process.StandardOutput.ReadToEndAsync(cancellation),
                    process.StandardError.ReadToEndAsync(cancellation));
            await process.WaitForExitAsync(cancellation).WaitAsync(limit, cancellation);
            return process.ExitCode == 0 ? null : $"{program} failed: {string.Concat(await printed).Trim()}";
        }
        catch (TimeoutException)
        {
            return $"{program} did not finish in {limit.TotalSeconds} s.";
        }
        finally
        {
            process.Kill(entireProcessTree: true);
        }
    }
}
