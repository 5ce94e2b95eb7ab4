using System.Diagnostics;

namespace Renkou.Tests;

/// <summary>The renkou tool as a user runs it: a process of its own, in a folder.</summary>
internal sealed class RunningTool : IDisposable
{
    private readonly Process process;
    private readonly Task<string> output, messages;

    public RunningTool(string folder, params string[] arguments)
    {
        var tool = Path.Combine(AppContext.BaseDirectory, "Renkou.Cli.dll");
        process = Process.Start(new ProcessStartInfo("dotnet", [tool, .. arguments])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        (output, messages) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
    }

    public int Id => process.Id;

    public bool HasExited => process.HasExited;

    public static async Task<Outcome> RunAsync(string folder, params string[] arguments)
    {
        using var tool = new RunningTool(folder, arguments);
        return await tool.FinishAsync();
    }

    public async Task<Outcome> FinishAsync()
    {
        await process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(10));
        return new(process.ExitCode, await output, await messages);
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.Dispose();
    }

    internal sealed record Outcome(int Status, string Output, string Messages)
    {
        public Outcome Expect(int status)
        {
            Assert.True(Status == status, $"The exit status is {Status}, not {status}.\n{Messages}");
            return this;
        }
    }
}
